package cli

import (
	"strings"
	"testing"

	"github.com/hallplan/hallplan/internal/text"
)

func TestEveryCommandSpeaksGermanOnRequest(t *testing.T) {
	startWithExample(t, "paper")
	t.Cleanup(func() { _ = text.Use(defaultLanguage) })
	for line, want := range map[string]string{
		"solve in.hallplan --iterations 5 --language de": "Flächenauslastung",
		"solve in.hallplan --iterations 5":               "Floor utilisation",
		"--language=de check gone.hallplan":              "Diese Datei gibt es nicht",
		"solve --language de":                            "Aufruf: hallplan solve DATEI [Optionen]",
		"solve in.hallplan --sed 1 --language de":        "ist unbekannt",
		"solve in.hallplan --seed x --language de":       "--seed kann nicht",
		"solve in.hallplan --language de --seed":         "--seed braucht einen Wert",
		"scenario list --help --language de":             "Allgemeine Optionen:",
		"check in.hallplan --language xx":                "use one of de, en",
	} {
		var said strings.Builder
		_ = text.Use(defaultLanguage)
		Main(strings.Fields(line), &said, &said, nil)
		if !strings.Contains(said.String(), want) {
			t.Errorf("%s: %q lacks %q", line, said.String(), want)
		}
	}
}
