package importers

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// These files stand for what users saved with release 1.0. They are never written again.
const (
	versionOneProject  = "testdata/version-1.hallplan"
	versionOneWorkbook = "testdata/version-1.xlsx"
)

func compacted(data []byte) string {
	var text bytes.Buffer
	if err := json.Compact(&text, data); err != nil {
		panic(err)
	}
	return text.String()
}

func TestVersionOneOpensWhole(t *testing.T) {
	want := compacted(must(os.ReadFile(versionOneProject)))
	for _, path := range []string{versionOneProject, versionOneWorkbook} {
		project, notes, err := LoadNoting(path)
		if err != nil || len(notes) > 0 {
			t.Fatalf("%s: %v %q", path, err, notes)
		}
		if got := compacted(must(Encode(project))); got != want {
			t.Errorf("%s opens as\n%s\nwant\n%s", path, got, want)
		}
		if faults := model.Check(project, &project.Plans[0]).Violations; len(faults) > 0 {
			t.Errorf("%s: its plan is no longer valid: %v", path, faults)
		}
	}
}

// A key that this file lacks would be dropped by release 1.0, so it needs a new format version and a file of its own.
func TestVersionOneUsesEveryKey(t *testing.T) {
	used := map[string]bool{}
	collectKeys(reflect.ValueOf(must(Load(versionOneProject))), used)
	for key, set := range used {
		if !set {
			t.Errorf("%s is not used", key)
		}
	}
}

func collectKeys(v reflect.Value, used map[string]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		collectKeys(v.Elem(), used)
	case reflect.Slice:
		for i := range v.Len() {
			collectKeys(v.Index(i), used)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" && field.Tag.Get("since") == "" && !strings.HasSuffix(key, "_code") {
				key = v.Type().Name() + "." + key
				used[key] = used[key] || !value.IsZero()
				collectKeys(value, used)
			}
		}
	}
}
