package update

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/model"
)

// News is a remembered file that has changed, or a later edition of it.
type News struct {
	Path, Digest string
	Since        string // the remembered file, where Path is another
}

// Look returns the news of the sources, from the one that was read last. A later edition is a newer file in
// the same folder whose name differs only in its numbers. A file that is gone or unreadable is no news.
func Look(sources []model.Source) (news []News) {
	for _, source := range slices.Backward(sources) {
		path := latestEdition(source.Path)
		if path == "" {
			continue
		}
		file, err := Open(path)
		if err != nil || slices.ContainsFunc(sources, func(s model.Source) bool {
			return s.Digest == file.Digest() || path != source.Path && (s.Path == path || slices.Contains(s.Earlier, file.Digest()))
		}) {
			continue
		}
		if news = append(news, News{Path: path, Digest: file.Digest()}); path != source.Path {
			news[len(news)-1].Since = filepath.Base(source.Path)
		}
	}
	return news
}

func latestEdition(path string) (latest string) {
	var newest os.FileInfo
	consider := func(path string) {
		if info, err := os.Stat(path); err == nil && safefile.Ordinary(info) && (newest == nil || info.ModTime().After(newest.ModTime())) {
			latest, newest = path, info
		}
	}
	consider(path)
	entries, _ := os.ReadDir(filepath.Dir(path)) // without them there is no later edition
	for _, entry := range entries {
		if series(entry.Name()) == series(path) {
			consider(filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
	return latest
}

// series returns a file's name without the numbers in which its editions differ.
func series(path string) string {
	name := path[strings.LastIndexAny(path, `/\`)+1:] // a project may come from another system
	return strings.ToLower(strings.Join(strings.FieldsFunc(name, unicode.IsDigit), "#"))
}
