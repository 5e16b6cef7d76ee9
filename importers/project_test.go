package importers

import (
	"reflect"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

const projectHead = `{"format": "hallplan", "version": 1, `

func TestDecodeNamesThePlaceOfAFault(t *testing.T) {
	for text, want := range map[string]string{
		``:               "the file is empty",
		`id;product`:     "not a Hallplan project",
		`{"version": 1}`: "not a Hallplan project",
		`{"format": "hallplan", "version": 3, "floor": 7}`:                     "newer Hallplan (format version 3",
		projectHead + "\n  \"name\": oops}":                                    "line 2, column 11",
		projectHead + `"assembly": {"orders": [{"due": 1}, {"due": "soon"}]}}`: `assembly.orders[1].due: expected a whole number, found "soon"`,
		projectHead + `"floor": {"doors": [{"rect": [1, 2]}]}}`:                "floor.doors[0].rect: expected [x, y, width, height]",
		projectHead + `"floor": {"rows": ["..", "."]}}`:                        "row 2 has 1 cells",
	} {
		if _, err := Decode([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\nwant %s\ngot  %v", text, want, err)
		}
	}
}

func TestUnknownKeyIsNoted(t *testing.T) {
	project, notes, err := decode([]byte("\ufeff" + projectHead + `"assembly": {"orders": [{"id": "A", "dew": 3}]}}`))
	if err != nil || project.Assembly.Orders[0].ID != "A" || len(notes) != 1 || !strings.HasPrefix(notes[0], "assembly.orders[0].dew") {
		t.Errorf("got %q, %v", notes, err)
	}
}

func TestAwkwardTextSurvivesTheProjectFile(t *testing.T) {
	want := model.NewProject(`a\", [b: {c} <&> 変圧器\`)
	want.Notes = strings.Repeat(`null, "\`, 40)
	data, err := Encode(want)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Decode(data); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v from\n%s", got, err, data)
	}
}
