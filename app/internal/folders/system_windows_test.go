package folders

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

func TestAJunctionIsAFolder(t *testing.T) {
	dir, plans := t.TempDir(), t.TempDir()
	junction := filepath.Join(dir, "plans")
	out, _ := exec.CommandContext(t.Context(), "cmd", "/c", "mklink", "/J", junction, plans).CombinedOutput()
	if _, err := os.Lstat(junction); err != nil {
		t.Skipf("no junction can be made here: %s", out)
	}
	err := os.WriteFile(filepath.Join(plans, "a.xlsx"), nil, 0o600)
	outer, outerErr := List(dir, nil)
	inner, innerErr := List(junction, nil)
	if err := errors.Join(err, outerErr, innerErr); err != nil || !slices.Equal(slices.Concat(outer, inner), []Item{{"plans", true}, {"a.xlsx", false}}) {
		t.Errorf("got %v and %v: %v", outer, inner, err)
	}
}
