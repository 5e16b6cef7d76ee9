//go:build !windows

package folders

import (
	"os"
	"path/filepath"

	"github.com/hallplan/hallplan/internal/text"
)

func usualFolders() (paths [3]string) {
	home, _ := os.UserHomeDir() // without one nothing is found
	//text:data the folders' names on disk
	for i, name := range []string{"Desktop", "Documents", "Downloads"} {
		if info, err := os.Stat(filepath.Join(home, name)); err == nil && info.IsDir() && home != "" {
			paths[i] = filepath.Join(home, name)
		}
	}
	return paths
}

func drives() []Place { return []Place{{Drive, text.T("Computer"), "/"}} }

func hidden(os.DirEntry) bool { return false }
