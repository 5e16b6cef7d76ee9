package window

import (
	"errors"
	"image"
	"image/png"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/window/xdrive"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

func TestMain(m *testing.M) {
	if !xdrive.IsChild() {
		os.Exit(m.Run())
	}
	if err := Run(Options{}); err != nil {
		log.Fatal(err)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func savedExample(t testing.TB, name, folder string) string {
	t.Helper()
	project, err := assets.Example(name)
	must(t, err)
	path := filepath.Join(folder, "plant.hallplan")
	must(t, importers.Save(path, project))
	return path
}

func wantValidPlan(t *testing.T, path string) {
	t.Helper()
	project, err := importers.Load(path)
	must(t, err)
	if len(project.Plans) != 1 {
		t.Fatalf("%s holds %d plans, want 1", path, len(project.Plans))
	}
	if report := model.Check(project, &project.Plans[0]); len(report.Violations) > 0 || report.Assembly.PlannedOrders != len(project.Assembly.Orders) {
		t.Errorf("%s plans %d orders; violations: %v", path, report.Assembly.PlannedOrders, report.Violations)
	}
}

// leaveScreenshot shows what a failed test last saw, in a file that outlasts it.
func leaveScreenshot(t *testing.T, display *xdrive.Display) {
	if !t.Failed() {
		return
	}
	file, err := os.CreateTemp("", "hallplan-window-*.png") //nolint:usetesting // the test's own folder is removed
	must(t, err)
	must(t, errors.Join(png.Encode(file, display.Screen()), file.Close()))
	t.Logf("the screen is in %s", file.Name())
}

// TestTheRealWindow opens a file, solves it, exports a workbook, is killed, recovers the plan and saves it.
func TestTheRealWindow(t *testing.T) {
	if _, err := exec.LookPath("Xvfb"); err != nil {
		t.Skip("Xvfb is not installed")
	}
	folder := t.TempDir()
	path := savedExample(t, "paper", folder)
	display, err := xdrive.Open(folder, image.Pt(1280, 720))
	must(t, err)
	defer display.Close()
	defer leaveScreenshot(t, display)

	must(t, display.Start())
	must(t, display.TypeAhead(path, "ctrl+o"))
	must(t, display.AwaitTitle("plant"))

	primary := ui.Theme{}.Color(theme.ColorNamePrimary, theme.VariantLight)
	solveButton, err := display.AwaitColour("the Solve button", image.Rect(1100, 25, 1280, 70), primary)
	must(t, err)
	must(t, display.Click(solveButton))
	must(t, display.AwaitTitle("* plant"))

	must(t, display.TypeAhead(filepath.Join(folder, "schedule"), "End", "Left", "ctrl+e", "Return"))
	must(t, display.AwaitFile("schedule.xlsx"))
	wantValidPlan(t, filepath.Join(folder, "schedule.xlsx"))

	must(t, display.AwaitFile("hallplan/drafts/*.draft"))
	display.Kill()
	must(t, display.Start())
	must(t, display.Await("the recovered work", func() bool {
		return strings.HasPrefix(display.Title(), "* plant") || display.Press("Return") != nil
	}))
	must(t, display.Press("ctrl+s"))
	must(t, display.AwaitTitle("plant"))
	wantValidPlan(t, path)

	must(t, display.Press("ctrl+q"))
	must(t, display.AwaitExit())
	if left, _ := filepath.Glob(filepath.Join(folder, "hallplan/drafts/*.draft")); len(left) > 0 {
		t.Errorf("drafts are left after a clean exit: %v", left)
	}
}

func TestWithoutADisplayTheWayOutIsNamed(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux can lack a display")
	}
	self, err := os.Executable()
	must(t, err)
	command := exec.CommandContext(t.Context(), self)
	command.Env = append(os.Environ(), xdrive.ChildVariable+"=1", "DISPLAY=", "WAYLAND_DISPLAY=", "XDG_CONFIG_HOME="+t.TempDir())
	out, err := command.CombinedOutput()
	if _, failed := errors.AsType[*exec.ExitError](err); !failed || !strings.Contains(string(out), "hallplan solve") || strings.Contains(string(out), "goroutine") {
		t.Errorf("%v:\n%s", err, out)
	}
}
