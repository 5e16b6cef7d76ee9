package phrases

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hallplan/hallplan/internal/text"
)

func TestEveryPhraseCanBeTranslatedAndIs(t *testing.T) {
	const module = "../../.."
	source, err := Scan(os.DirFS(module))
	must(t, err)
	if !source.Phrases[Phrase{"%d week", "%d weeks"}] {
		t.Error("the source was not read")
	}
	for _, fault := range source.Faults {
		t.Error(fault)
	}
	for _, language := range text.Languages() {
		if language != "en" {
			for _, gap := range source.Gaps(readCatalogue(t, filepath.Join(module, Folder, language+".json"))) {
				t.Errorf("%s: %s", language, gap)
			}
		}
	}
}
