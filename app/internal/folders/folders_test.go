package folders

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestFoldersComeFirstAndLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	err := os.Mkdir(filepath.Join(dir, "plans"), 0o700)
	for _, name := range []string{"a.XLSX", "~$a.XLSX", ".b.xlsx", "c.txt"} {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
	}
	want := []Item{{"plans", true}, {"a.XLSX", false}}
	_ = os.Symlink("plans", filepath.Join(dir, "link")) // not everyone may on Windows
	if _, err := os.Lstat(filepath.Join(dir, "link")); err == nil {
		want = slices.Insert(want, 0, Item{"link", true})
	}
	if got, listErr := List(dir, []string{".xlsx"}); errors.Join(err, listErr) != nil || !slices.Equal(got, want) {
		t.Errorf("got %v: %v, %v", got, err, listErr)
	}
}

func TestEveryFolderIsOnAListedDrive(t *testing.T) {
	dir := strings.ToUpper(t.TempDir())
	if places := Places(); !slices.ContainsFunc(places, func(p Place) bool { return p.Kind == Drive && strings.HasPrefix(dir, p.Path) }) {
		t.Errorf("%s is on none of %v", dir, places)
	} else if runtime.GOOS == "windows" && !slices.ContainsFunc(places, func(p Place) bool { return p.Name == "Documents" && filepath.IsAbs(p.Path) }) {
		t.Errorf("there are no documents in %v", places)
	}
}

func TestTypedPaths(t *testing.T) {
	folder, meanings := "/plant", map[string]string{"a.xlsx": "/plant/a.xlsx", ` "/b/a.xlsx"`: "/b/a.xlsx", "..": "/"}
	if runtime.GOOS == "windows" {
		folder, meanings = `C:\plant`, map[string]string{"a.xlsx": `C:\plant\a.xlsx`, "D:": `D:\`, `"D:\b\a.xlsx"`: `D:\b\a.xlsx`, `\b`: `C:\b`,
			`\\server\share`: `\\server\share\`, "//server/share/a.xlsx": `\\server\share\a.xlsx`}
	}
	for typed, want := range meanings {
		if got := Resolve(folder, typed); got != want {
			t.Errorf("%s means %s, want %s", typed, got, want)
		}
	}
}
