package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestThePackagesAndTheCodeShareOneIDAndVersion(t *testing.T) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	setting := func(key string) string {
		return regexp.MustCompile(`(?m)^` + key + ` = "(.+)"`).FindStringSubmatch(read("FyneApp.toml"))[1]
	}
	id := setting("ID")
	for path, wanted := range map[string]string{
		"packaging/" + id + ".desktop": "Icon=" + id,
		"packaging/hallplan-mime.xml":  `"` + id + `"`,
		"app/internal/window/run.go":   `"` + id + `"`,
		"app/internal/cli/root.go":     `"` + setting("Version") + `"`,
	} {
		if !strings.Contains(read(path), wanted) {
			t.Errorf("%s lacks %s", path, wanted)
		}
	}
}
