package layout

import (
	"context"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

func (p *page) nameOf(item arrange.Item) string {
	switch {
	case item.Kind == arrange.Department:
		return p.editor(p.shown()).Period.Departments[item.Index].Name
	case item.Kind == arrange.Aisle:
		return text.T("aisle")
	case p.saved.study.Bays != nil:
		return text.T("bay %d", item.Index+1)
	}
	return text.T("group %d", item.Index+1)
}

// mayChange reports whether the layout may be edited now and, if asked, whether the selection may leave its place.
// If not, it says why.
func (p *page) mayChange(place bool) bool {
	switch {
	case p.bar.Running():
		p.ctx.Status(text.T("The solver is still working. Press Stop to adjust the layout by hand."))
	case p.saved.plan != nil && !p.hasPlan() && !p.editingToday:
		p.ctx.Status(text.T("This is today's layout. Press Solve for a new one, or T to correct this one."))
	case p.saved.plan == nil || len(p.saved.plan.Periods) == 0:
		p.ctx.Status(text.T("There is no layout yet. Press Solve."))
	case place && p.editor(p.saved).Pinned(p.selected):
		p.ctx.Status(text.T("%s is pinned. Unpin it (P) to move it.", p.selectedName()))
	default:
		return true
	}
	return false
}

// edited returns the saved plan after an edit.
func (p *page) edited(change arrange.Change) *model.Plan {
	reach := arrange.OnePeriod
	if p.editingToday {
		reach = arrange.Today
	} else if p.allPeriods {
		reach = arrange.AllPeriods
	}
	return change.Apply(p.saved.project, *p.saved.plan, p.player.Period(), reach)
}

// commit makes an edit one undo step.
func (p *page) commit(name string, change arrange.Change) {
	plan, snapshot := p.edited(change), p.ctx.Doc.Project()
	p.draft = nil
	if !arrange.Same(plan, p.saved.plan) {
		p.ctx.Doc.Edit(name, func(project *model.Project) {
			if p.editingToday {
				arrange.KeepToday(project.Layout, plan)
			} else {
				arrange.Keep(project, p.plans.Index(), plan)
			}
		})
	}
	if p.ctx.Doc.Project() == snapshot {
		p.show()
	}
}

func (p *page) nudge(dx, dy float64) {
	if step := p.gridStep(); p.mayChange(true) {
		p.commit(p.shift(dx*step, dy*step))
	}
}

func (p *page) turn() {
	item := p.selected
	switch {
	case item.Kind != arrange.Department || !p.mayChange(true):
	case !p.editingToday && !p.editor(p.saved).Rules(item).Rotate.Or(true):
		p.ctx.Status(text.T("%s may not be turned; see the Departments page.", p.selectedName()))
	default:
		p.commit(text.T("Turn %s", p.selectedName()), func(e arrange.Editor) { e.Turn(item); e.Settle() })
	}
}

func (p *page) swapWith(name string) {
	editor, item := p.editor(p.saved), p.selected
	switch other := editor.Find(name); {
	case other.Kind == arrange.None || item.Kind != arrange.Department || !p.mayChange(true):
	case editor.Pinned(other):
		p.ctx.Status(text.T("%s is pinned. Unpin it to swap with it.", name))
	default:
		p.commit(text.T("Swap %s and %s", p.selectedName(), name), func(e arrange.Editor) { e.Swap(item, other) })
	}
}

func (p *page) removeAisle() {
	if item := p.selected; item.Kind == arrange.Aisle && p.mayChange(false) {
		p.selected = arrange.Item{}
		p.commit(text.T("Delete aisle"), arrange.DeleteAisle(item))
	}
}

// pinned reports whether the solver keeps the selected department or aisle where it is.
func (p *page) pinned() bool {
	editor := p.editor(p.shown())
	return editor.Pinned(p.selected) || p.selected.Kind == arrange.Aisle && arrange.AislePinned(editor.Study, editor.Rect(p.selected))
}

// togglePin fixes the selected departments or aisle where they stand, in all periods, or frees them.
func (p *page) togglePin() {
	if p.editingToday || p.selected.Kind != arrange.Department && p.selected.Kind != arrange.Aisle || !p.mayChange(false) {
		return
	}
	editor, items, pinned := p.editor(p.saved), p.selection(), p.pinned()
	verb := text.T("Pin %s", figures.Some(lists.Map(items, p.nameOf)))
	if pinned {
		verb = text.T("Unpin %s", figures.Some(lists.Map(items, p.nameOf)))
	}
	p.ctx.Doc.Edit(verb, func(project *model.Project) { editor.SetPins(project, p.plans.Index(), items, !pinned) })
}

// toggleToday starts or ends the editing of today's layout. It begins as the layout shown, or as plain rows.
func (p *page) toggleToday() {
	if p.bar.Running() {
		p.ctx.Status(text.T("The solver is still working. Press Stop first."))
		return
	}
	start, within := p.editor(p.saved).Period.Clone(), p.saved.arrangement.Extent()
	p.selected, p.editingToday = arrange.Item{}, !p.editingToday
	if p.editingToday && len(p.saved.study.Departments) > 0 {
		p.player.SetPeriod(1)
		p.ctx.Doc.Edit(text.T("Enter today's layout"), func(project *model.Project) { arrange.EnterToday(project.Layout, start, within) })
	}
	p.Refresh()
}

// improve solves again, starting from the layout shown.
func (p *page) improve() { p.bar.Improve(p.saved.plan) }

// compare works out what the alternatives to the layout shown would cost, and keeps them with it.
func (p *page) compare() {
	plan := p.saved.plan
	if !p.hasPlan() {
		return
	}
	p.bar.Run(text.T("Comparing"), 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.OnProgress = nil
		compared, err := solve.Compare(ctx, project, *plan, options)
		if ctx.Err() != nil { // stopped: what is known so far is kept
			err = nil
		}
		return func() { p.keepComparisons(plan, compared) }, err
	})
}

func (p *page) keepComparisons(plan *model.Plan, compared model.Plan) {
	var cheaper bool
	p.ctx.Doc.Edit(text.T("Compare alternatives"), func(now *model.Project) { cheaper = edit.AddComparisons(now, plan, compared) })
	if cheaper {
		p.plans.Select(len(p.ctx.Doc.Project().Plans)-1, -1)
		p.ctx.Status(text.T("An alternative led to a cheaper layout, which is shown as a new plan. The one before is kept."))
	} else {
		p.ctx.Status(text.T("The alternatives are kept with this layout, and appear in its report."))
	}
}

// askAssemblyArea offers to repaint the floor so that the selected department is where orders are built.
func (p *page) askAssemblyArea() {
	name, period := p.selectedName(), p.editor(p.saved).Period
	if name == "" || !p.mayChange(false) {
		return
	}
	metres, question := p.ctx.Doc.Project().Floor.Scale(), entry.NewQuestion(p.ctx)
	entry.Ask(question, text.T("Cell size (m)"), entry.Length, &metres)
	note := text.T("It becomes the free floor for assembly plans; the other departments become banned cells, and the aisles transport paths. " +
		"The layout keeps the whole building, and Undo takes it back.")
	if solving.HasWork(p.ctx.Doc.Project()) {
		note += " " + text.T("Products are drawn in cells, so another cell size changes their size.")
	}
	title := text.T("Use %s as the assembly area", name)
	question.Show(title, text.T("Use it"), note, func() error {
		err := p.ctx.Doc.TryEdit(title, func(project *model.Project) error { return project.UseAsAssemblyFloor(period, name, metres) })
		if err == nil {
			p.ctx.GoTo(ui.PageFloor)
		}
		return err
	})
}
