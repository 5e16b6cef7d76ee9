package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/importers"
)

func TestAListIsRememberedOnRequestAndThenSparesARecordedDelay(t *testing.T) {
	f := newOutlookFile(t)
	project, _ := f.saved()
	path, id := filepath.Join(t.TempDir(), "orders.csv"), ""
	list := "Order;Product;Bereit\n"
	for _, o := range project.Assembly.Orders {
		list, id = list+o.ID+";"+o.Product+";1\n", o.ID
	}
	if err := os.WriteFile(path, []byte(list), 0o600); err != nil {
		t.Fatal(err)
	}
	bring := func(flags ...string) {
		root := newRoot(nil)
		root.SetOut(&strings.Builder{})
		root.SetErr(&strings.Builder{})
		root.SetArgs(append([]string{"import", path, "--map", "Bereit=release", "--into", f.path, "-o", f.path}, flags...))
		err := root.Execute()
		if err == nil {
			project, err = importers.Load(f.path)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if bring(); project.Version != 1 {
		t.Fatalf("the project has version %d", project.Version)
	}
	if bring("--remember", "--holidays", "2031-05-01", "--start", "2027-01-04"); len(project.Sources) != 1 || !strings.Contains(strings.Join(project.Calendar.Holidays, " "), "2031-05-01") {
		t.Fatalf("the sources are %v, and the calendar %+v", project.Sources, project.Calendar)
	}
	f.run(exitDone, "replan", "--late", id+"=9", "--iterations", "20", "-o", f.path)
	for flag, want := range map[string]int{"--skip": 9, "--take": 1} {
		out := filepath.Join(t.TempDir(), "out.hallplan")
		printed, _ := f.run(exitDone, "replan", "--orders", path, flag, id+":release", "--iterations", "20", "-o", out)
		after, err := importers.Load(out)
		if err != nil || edit.Listed(after, id).Release != want || !strings.Contains(printed, "Typed by hand") {
			t.Errorf("%s: %v, after\n%s", flag, err, printed)
		}
	}
	if _, stderr := f.run(exitBadInput, "replan", "--orders", path, "--skip", "nobody"); !strings.Contains(stderr, "--skip nobody") {
		t.Errorf("got %s", stderr)
	}
}
