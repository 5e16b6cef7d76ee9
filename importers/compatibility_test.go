package importers

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// The files of each version stand for what users saved with it. They are never written again.
func filesOf(version int) (project, workbook string) {
	name := fmt.Sprintf("testdata/version-%d", version)
	return name + ProjectExtension, name + WorkbookExtension
}

func compacted(data []byte) string {
	var text bytes.Buffer
	if err := json.Compact(&text, data); err != nil {
		panic(err)
	}
	return text.String()
}

func TestEveryVersionOpensWhole(t *testing.T) {
	for version := 1; version <= model.NewestFormatVersion; version++ {
		file, workbook := filesOf(version)
		want := compacted(must(os.ReadFile(file)))
		for _, path := range []string{file, workbook} {
			project, notes, err := LoadNoting(path)
			if err != nil || len(notes) > 0 {
				t.Fatalf("%s: %v %q", path, err, notes)
			}
			if got := compacted(must(Encode(project))); got != want {
				t.Errorf("%s opens as\n%s\nwant\n%s", path, got, want)
			}
			if faults := model.Check(project, &project.Plans[0]).Violations; len(faults) > 0 {
				t.Errorf("%s is not valid: %v", path, faults)
			}
		}
	}
}

// A key that a version's file lacks would be dropped by the release that reads it, so it needs a version of its own.
func TestEveryVersionUsesItsKeys(t *testing.T) {
	for version := 1; version <= model.NewestFormatVersion; version++ {
		file, _ := filesOf(version)
		used := map[string]bool{}
		collectKeys(reflect.ValueOf(must(Load(file))), strconv.Itoa(version), used)
		for key, set := range used {
			if !set {
				t.Errorf("%s does not use %s", file, key)
			}
		}
	}
}

// remarks describe a saved plan. A release that drops one still has the plan and its words, so they need no version.
var remarks = regexp.MustCompile(`_code$|^(Change\.(time|place)|Promise\.like)$`)

func collectKeys(v reflect.Value, version string, used map[string]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		collectKeys(v.Elem(), version, used)
	case reflect.Slice:
		for i := range v.Len() {
			collectKeys(v.Index(i), version, used)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if key != "" && key != "-" && cmp.Or(field.Tag.Get("since"), "1") == version && !remarks.MatchString(v.Type().Name()+"."+key) {
				key = v.Type().Name() + "." + key
				used[key] = used[key] || !value.IsZero()
			}
			if key != "" {
				collectKeys(value, version, used)
			}
		}
	}
}

// Release 1.0 finds its columns by their headers, and refuses a workbook of a later version.
func TestVersionOneIsWrittenWithItsOwnHeaders(t *testing.T) {
	file, workbook := filesOf(1)
	was, is := editExcel(must(os.ReadFile(workbook)), ""), editExcel(workbookOf(must(Load(file))), "")
	for _, sheet := range []string{"Orders", "Products", "Areas", "Pins", "Zones", "Doors", "Closures", "Departments", "Flows", "Routings", "Separations"} {
		assertSame(t, must(is.GetRows(sheet))[0], must(was.GetRows(sheet))[0])
	}
	assertSame(t, slices.Sorted(slices.Values(must(is.GetCols("Settings"))[0])), slices.Sorted(slices.Values(must(was.GetCols("Settings"))[0])))
	if slices.Contains(is.GetSheetList(), "Resources") {
		t.Error("there is a sheet that release 1.0 does not know")
	}
}
