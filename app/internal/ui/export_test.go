package ui

import (
	"strings"
	"testing"

	"github.com/hallplan/hallplan/app/internal/folders"
)

// Stall keeps a folder from answering the picker until the channel is closed.
func Stall(t *testing.T, folder string, answers <-chan struct{}) {
	wait := func(path string) {
		if strings.HasPrefix(path, folder) {
			<-answers
		}
	}
	listFolder = func(path string, extensions []string) ([]folders.Item, error) {
		wait(path)
		return folders.List(path, extensions)
	}
	lookAtPath = func(path string, extensions []string) (folders.Target, error) {
		wait(path)
		return folders.Look(path, extensions)
	}
	t.Cleanup(func() { listFolder, lookAtPath = folders.List, folders.Look })
}
