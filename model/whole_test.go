package model_test

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/hallplan/hallplan/internal/modeltest"
	"github.com/hallplan/hallplan/model"
)

func TestACloneAndItsJSONHoldEveryField(t *testing.T) {
	p := modeltest.Full()
	p.Plans[0] = p.Plans[0].Clone()
	if p = p.Clone(); !reflect.DeepEqual(p, modeltest.Full()) {
		t.Error("the clone differs")
	}
	var read model.Project
	written, err := json.Marshal(p)
	if err != nil || json.Unmarshal(written, &read) != nil {
		t.Fatalf("%v: %s", err, written)
	}
	got := modeltest.Leaves(&read)
	for path, want := range modeltest.Leaves(p) {
		if path != "Assembly.Products.Areas.NoClearance" && !reflect.DeepEqual(got[path].Interface(), want.Interface()) {
			t.Errorf("%s is read back as %v, not as %v", path, got[path], want)
		}
	}
}
