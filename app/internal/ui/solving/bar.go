// Package solving holds what the Plan and Layout pages share: the bar that runs the solver, and the saved plans.
package solving

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// tick is how often progress is shown: lively, yet leaving the cores to the solver.
const tick = 125 * time.Millisecond

// Work runs off the UI thread on a snapshot, with the user's options. What it returns then runs on the UI thread.
type Work func(ctx context.Context, p *model.Project, options solve.Options) (finish func(), err error)

// Bar chooses the objective, and starts, follows and stops the solver. A finished plan is added to the document.
type Bar struct {
	// OnProgress gets the best plan so far, a few times a second.
	OnProgress func(solve.Progress)
	// OnDone is called when a run ends, with or without a plan, before the document changes.
	OnDone func()
	// From, if set, returns a plan for the solver to start from, or nil.
	From func() *model.Plan
	// Replan, if set, is what the main button does while From returns a plan. Solving afresh is then the second choice.
	Replan func()
	// Current, set with Replan, reports whether that plan answers the present input. The second choice then improves it.
	Current func() bool

	ctx      *ui.Context
	study    model.Study
	settings settings
	stop     func() // nil while idle
	scenario string // that the run belongs to
	solver   solver
	improved uint64 // how often a plan was improved, so that each time has a seed of its own

	objective      *ui.Choice
	button, afresh *widget.Button
	progress       fyne.CanvasObject
	live           *ui.Text
	meter          *meter
	object         fyne.CanvasObject
}

// NewBar returns the bar of a study, for the right end of a toolbar.
func NewBar(ctx *ui.Context, study model.Study) *Bar {
	b := &Bar{ctx: ctx, study: study, settings: keptSettings(study), solver: solve.Run, meter: newMeter()}
	var titles []string
	for _, objective := range model.Objectives(study) {
		titles = append(titles, objective.Title())
	}
	b.objective = ui.NewChoice(titles, func(index int) {
		ctx.Doc.Edit(text.T("Change objective"), func(p *model.Project) { edit.SetObjective(p, study, model.Objectives(study)[index]) })
	})
	b.button = ui.Primary(text.T("Solve"), theme.MediaPlayIcon(), func() {
		if b.Running() {
			b.Stop()
		} else {
			b.Solve()
		}
	})
	b.live = ui.NewText("", ui.ColourMuted).Styled(theme.SizeNameCaptionText, false)
	b.afresh = widget.NewButton(text.T("Plan afresh"), b.SolveAfresh)
	b.afresh.Hide()
	b.progress = ui.FixedWidth(230, container.NewVBox(ui.FixedWidth(1, b.live), b.meter))
	b.object = container.NewHBox(
		b.progress,
		ui.FixedWidth(200, b.objective),
		ui.NewToolButton(ui.Icon("tune"), text.T("Advanced: time, method and seed"), b.showAdvanced),
		b.afresh, ui.FixedWidth(108, b.button))
	return b
}

// Object returns the bar's widgets.
func (b *Bar) Object() fyne.CanvasObject { return b.object }

// Refresh shows the document's objective.
func (b *Bar) Refresh() {
	b.objective.SetIndex(slices.Index(model.Objectives(b.study), b.ctx.Doc.Project().Goal(b.study)))
	b.showButtons()
}

func (b *Bar) replans() bool { return b.Replan != nil && b.From() != nil }

func (b *Bar) showButtons() {
	label, icon, second := text.T("Solve"), theme.MediaPlayIcon(), false
	if b.Running() {
		label, icon = text.T("Stop"), theme.MediaStopIcon()
	} else if second = b.replans(); second {
		label = text.T("Replan")
	}
	if label != b.button.Text || second && b.afresh.Text != b.secondLabel() {
		if second {
			b.afresh.Text = b.secondLabel()
		}
		b.button.Text, b.button.Icon = label, icon
		ui.SetVisible(b.afresh, second)
		ui.SetVisible(b.progress, !second)
		b.object.Refresh()
	}
}

// improves is false for a replan, whose point is that it stays put.
func (b *Bar) improves() bool {
	return b.replans() && b.Current() && b.From().Status != model.Optimal && len(b.From().Changes) == 0
}

func (b *Bar) secondLabel() string {
	if b.improves() {
		return text.T("Keep improving")
	}
	return text.T("Plan afresh")
}

// Running reports whether a run is under way.
func (b *Bar) Running() bool { return b.stop != nil }

// Stop ends the run, which keeps its best plan.
func (b *Bar) Stop() {
	if b.Running() {
		b.stop()
	}
}

// Solve presses the main button.
func (b *Bar) Solve() {
	if b.replans() {
		b.Replan()
	} else {
		b.SolveAfresh()
	}
}

// Run starts any work that uses the solver, unless some is running or the input has problems. The verb is shown
// with the progress; budgets is how many times the user's time limit the work may take.
func (b *Bar) Run(verb string, budgets float64, work Work) {
	if b.Running() {
		b.ctx.Status(text.T("The solver is still working. Wait for it, or press Stop."))
		return
	}
	b.ctx.Commit()
	if problems := b.obstacles(); len(problems) > 0 {
		b.showProblems(text.T("Mend this first"), "", problems)
		return
	}
	p, options := b.ctx.Doc.Project(), b.settings.options(b.study)
	b.scenario = p.Scenario
	var newest atomic.Pointer[solve.Progress]
	options.OnProgress = func(progress solve.Progress) { newest.Store(&progress) }
	ended := make(chan struct{})
	b.stop = ui.Background(b.ctx, verb+"…", func(ctx context.Context) (func(), error) {
		defer close(ended)
		return work(ctx, p, options)
	}, b.finished)
	b.showRunning(true)
	b.ctx.Status(text.T("Stop keeps the best plan so far."))
	b.live.Set(verb+"…", ui.ColourMuted)
	go b.follow(verb, budgets*options.Time.Seconds(), &newest, ended)
}

// follow shows only the newest progress, and waits until it is shown, so the UI's queue cannot grow.
func (b *Bar) follow(doing string, seconds float64, newest *atomic.Pointer[solve.Progress], ended <-chan struct{}) {
	started := time.Now()
	for shown := make(chan struct{}, 1); ; {
		select {
		case <-ended:
			return
		case <-time.After(tick):
		}
		b.ctx.Post(func() {
			defer func() { shown <- struct{}{} }()
			select {
			case <-ended:
				return
			default:
			}
			if progress := newest.Swap(nil); progress != nil {
				if doing = brief(&progress.Plan); b.OnProgress != nil && b.ctx.Doc.Project().Scenario == b.scenario {
					b.OnProgress(*progress)
				}
			}
			elapsed := time.Since(started).Seconds()
			b.live.Set(fmt.Sprintf("%.0f s · %s", elapsed, doing), ui.ColourMuted)
			b.meter.set(elapsed / seconds)
		})
		select {
		case <-ended:
			return
		case <-shown:
		}
	}
}

func (b *Bar) finished(finish func(), err error) {
	b.stop = nil
	b.showRunning(false)
	b.ctx.Status("")
	if b.ctx.Doc.Project().Scenario != b.scenario { // the result belongs where the run began
		b.ctx.Commit()
		b.ctx.Doc.Edit(text.T("Open scenario"), func(p *model.Project) { edit.OpenScenario(p, b.scenario) })
	}
	if b.OnDone != nil {
		b.OnDone()
	}
	if err != nil {
		b.showFailure(err)
		return
	}
	finish()
}

func (b *Bar) showRunning(running bool) {
	b.showButtons()
	ui.SetEnabled(b.objective, !running)
	b.live.Set("", ui.ColourMuted)
	b.meter.set(0)
}

func brief(plan *model.Plan) string {
	if gap, useful := plan.UsefulGap(); useful {
		return text.T("best %s · gap %s", text.Number(plan.Headline()), text.Percent(gap))
	}
	return text.T("best %s", text.Number(plan.Headline()))
}

// Verdict says in a line how good a new plan is.
func Verdict(plan *model.Plan) string {
	if plan.Status == model.Optimal {
		return text.T("Solved in %.2f s: proven to be the best possible", plan.Seconds)
	}
	return text.T("Solved in %.1f s: %s", plan.Seconds, brief(plan))
}
