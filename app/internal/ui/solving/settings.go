package solving

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// settings are the choices under Advanced.
type settings struct {
	time       time.Duration // 0 leaves it to the solver
	method     solve.Method
	seed       uint64
	iterations int
}

var defaultSettings = settings{method: solve.Auto, seed: 1}

// workers is how many searches run at once: one for each core, less one for the window where there are more than two.
var workers = min(max(min(2, runtime.GOMAXPROCS(0)), runtime.GOMAXPROCS(0)-1), solve.MaxWorkers)

// SpareTheWindow gives Go more threads than the solver uses. Otherwise the window would queue behind a search after
// each of its many calls to the graphics driver.
func SpareTheWindow() { runtime.GOMAXPROCS(workers + 2) }

var methods = []solve.Method{solve.Auto, solve.Search, solve.Exact, solve.MIP}

// keptSettings returns what was last chosen for a study, in this start or an earlier one.
func keptSettings(study model.Study) settings {
	var s settings
	_, err := fmt.Sscan(fyne.CurrentApp().Preferences().String(preferenceFor(study)), &s.time, &s.method, &s.seed)
	if err != nil || s.time < 0 || !slices.Contains(methods, s.method) {
		return defaultSettings
	}
	return s
}

func (s settings) keep(study model.Study) {
	fyne.CurrentApp().Preferences().SetString(preferenceFor(study), fmt.Sprintf("%d %s %d", s.time, s.method, s.seed))
}

func preferenceFor(study model.Study) string { return "advanced." + string(study) }

// automatic reports whether solving goes on until the gains dry up. A proof cannot be taken up again, so it does not.
func (s settings) automatic() bool {
	return s.time == 0 && s.iterations == 0 && (s.method == solve.Auto || s.method == solve.Search)
}

func (s settings) options(study model.Study) solve.Options {
	if s.time == 0 && s.iterations == 0 {
		s.time = solve.DefaultTime
	}
	return solve.Options{Study: study, Method: s.method, Time: s.time, Seed: s.seed, Iterations: s.iterations, Workers: workers}
}

// Options returns what the user chose under Advanced.
func (b *Bar) Options() solve.Options { return b.settings.options(b.study) }

// SetIterations gives each run a budget of search steps in place of the time limit, so that it can be repeated.
func (b *Bar) SetIterations(count int) { b.settings.time, b.settings.iterations = 0, count }

func (b *Bar) showAdvanced() {
	seconds := ui.NewEntry("")
	if seconds.PlaceHolder = text.T("until the gains dry up"); b.settings.time > 0 {
		seconds.Text = text.Plain(b.settings.time.Seconds())
	}
	seed := ui.NewEntry(strconv.FormatUint(b.settings.seed, 10))
	method := ui.NewChoice([]string{text.T("Automatic"), text.T("Search only"), text.T("Exact, for small cases"),
		text.T("External MIP solver (cbc or highs)")}, nil)
	method.SetIndex(slices.Index(methods, b.settings.method))
	form := ui.Column(6,
		ui.Form(ui.Row(text.T("Time limit in seconds"), seconds), ui.Row(text.T("Method"), method), ui.Row(text.T("Seed"), seed)),
		ui.Note(text.T("Solving ends early once a plan is proven best, and Stop keeps the best so far. Another seed tries other ways.")))
	b.ctx.AskForm(text.T("Advanced"), text.T("OK"), form, func() error {
		limit, err := ui.ParseNumber(seconds.Text, text.T("Time limit in seconds"), 0.1, 24*60*60)
		if strings.TrimSpace(seconds.Text) == "" {
			limit = 0
		} else if err != nil {
			return err
		}
		number, err := strconv.ParseUint(strings.TrimSpace(seed.Text), 10, 64)
		if err != nil {
			return text.Errorf("the seed must be a whole number, 0 or more")
		}
		b.settings = settings{time: time.Duration(limit * float64(time.Second)), method: methods[method.SelectedIndex()], seed: number}
		b.settings.keep(b.study)
		return nil
	})
	b.ctx.FocusAll(seconds)
}
