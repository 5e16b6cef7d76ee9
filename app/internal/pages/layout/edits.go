package layout

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/app/internal/pages/layout/arrange"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// handEdit is a hand edit of the period shown.
type handEdit func(arrange.Editor)

func placeAt(item arrange.Item, to model.Rect) handEdit {
	return func(e arrange.Editor) {
		e.Place(item, to)
		e.Settle(item)
	}
}

func (p *page) nameOf(item arrange.Item) string {
	switch {
	case item.Kind == arrange.Department:
		return p.editor(p.shown()).Period.Departments[item.Index].Name
	case item.Kind == arrange.Aisle:
		return "aisle"
	case p.saved.study.Bays != nil:
		return fmt.Sprint("bay ", item.Index+1)
	}
	return fmt.Sprint("group ", item.Index+1)
}

// mayChange reports whether the layout may be edited now and, if asked, whether the selection may leave its place.
// If not, it says why.
func (p *page) mayChange(place bool) bool {
	switch {
	case p.bar.Running():
		p.ctx.Status("The solver is still working. Press Stop to adjust the layout by hand.")
	case p.saved.plan == nil || len(p.saved.plan.Periods) == 0:
		p.ctx.Status("There is no layout yet. Press Solve.")
	case place && p.editor(p.saved).Pinned(p.selected):
		p.ctx.Status(p.selectedName() + " is pinned. Unpin it (P) to move it.")
	default:
		return true
	}
	return false
}

// edited returns the saved plan after an edit.
func (p *page) edited(change handEdit) *model.Plan {
	plan, number := *p.saved.plan, p.player.Period()
	plan.Periods = slices.Clone(plan.Periods)
	before, after := plan.Periods[number-1], plan.Periods[number-1].Clone()
	change(arrange.Editor{Study: p.saved.study, Period: &after, AsBuilt: p.editingToday})
	for i := range plan.Periods {
		if i+1 == number || p.editingToday {
			plan.Periods[i] = after
		} else if p.allPeriods {
			plan.Periods[i] = carryOver(plan.Periods[i], before, after)
		}
	}
	return &plan
}

// carryOver gives another period the departments and aisles that an edit changed.
func carryOver(other, before, after model.LayoutPeriod) model.LayoutPeriod {
	other = other.Clone()
	for i, d := range after.Departments {
		if at := (arrange.Editor{Period: &other}).Find(d.Name); at.Kind != arrange.None && d != before.Departments[i] {
			other.Departments[at.Index] = d
		}
	}
	if !slices.Equal(before.Aisles, after.Aisles) {
		other.Aisles = after.Aisles
	}
	return other
}

// commit makes an edit one undo step.
func (p *page) commit(name string, change handEdit) {
	plan, snapshot := p.edited(change), p.ctx.Doc.Project()
	p.draft = nil
	if !slices.EqualFunc(plan.Periods, p.saved.plan.Periods, samePeriod) {
		p.ctx.Doc.Edit(name, func(project *model.Project) {
			if p.editingToday {
				project.Layout.Existing = new(plan.Periods[0].Clone())
			} else {
				sealed, _ := project.Seal(*plan)
				if !p.saved.outOfDate { // the alternatives still cost the same
					sealed.Comparisons = plan.Comparisons
				}
				project.Plans[p.plans.Index()] = sealed
			}
		})
	}
	if p.ctx.Doc.Project() == snapshot {
		p.show()
	}
}

func samePeriod(a, b model.LayoutPeriod) bool {
	return slices.Equal(a.Departments, b.Departments) && slices.Equal(a.Aisles, b.Aisles) &&
		slices.EqualFunc(a.Groups, b.Groups, func(a, b model.Group) bool { return a.Rect == b.Rect && slices.Equal(a.Members, b.Members) })
}

func (p *page) nudge(dx, dy float64) {
	if item, step := p.selected, p.gridStep(); p.mayChange(true) {
		p.commit("Move "+p.nameOf(item), placeAt(item, arrange.Shifted(p.editor(p.saved).Rect(item), dx*step, dy*step)))
	}
}

func (p *page) turn() {
	item := p.selected
	switch {
	case item.Kind != arrange.Department || !p.mayChange(true):
	case !p.editingToday && !p.editor(p.saved).Rules(item).Rotate.Or(true):
		p.ctx.Status(p.selectedName() + " may not be turned; see the Departments page.")
	default:
		p.commit("Turn "+p.selectedName(), func(e arrange.Editor) { e.Turn(item); e.Settle() })
	}
}

func (p *page) swapWith(name string) {
	editor, item := p.editor(p.saved), p.selected
	switch other := editor.Find(name); {
	case other.Kind == arrange.None || item.Kind != arrange.Department || !p.mayChange(true):
	case editor.Pinned(other):
		p.ctx.Status(name + " is pinned. Unpin it to swap with it.")
	default:
		p.commit("Swap "+p.selectedName()+" and "+name, func(e arrange.Editor) { e.Swap(item, other) })
	}
}

func (p *page) removeAisle() {
	if item := p.selected; item.Kind == arrange.Aisle && p.mayChange(false) {
		p.selected = arrange.Item{}
		p.commit("Delete aisle", func(e arrange.Editor) { e.Period.Aisles = slices.Delete(e.Period.Aisles, item.Index, item.Index+1) })
	}
}

// mayPin reports whether the selection can be pinned, or else unpinned.
func (p *page) mayPin() bool {
	return !p.editingToday && (kindOf(p.saved.study) == freely || p.editor(p.shown()).Pinned(p.selected))
}

// togglePin fixes the selected department where it stands, in all periods, or frees it.
func (p *page) togglePin() {
	name := p.selectedName()
	if p.editingToday || p.saved.study.Department(name) == nil || !p.mayChange(false) {
		return
	}
	if !p.mayPin() {
		p.ctx.Status("With groups or bays, nothing can be pinned.")
		return
	}
	editor, plan, verb := p.editor(p.saved), p.saved.plan.Clone(), "Pin "
	placed, pinned := editor.Period.Departments[p.selected.Index], editor.Pinned(p.selected)
	if pinned {
		verb = "Unpin "
	}
	p.ctx.Doc.Edit(verb+name, func(project *model.Project) {
		d := project.Layout.Department(name)
		if d.Fixed = model.Some(placed.Rect); pinned {
			if d.Fixed = (model.Optional[model.Rect]{}); d.Size() == 0 { // its size was given only by its place
				d.Width, d.Height = placed.Rect.W, placed.Rect.H
			}
		}
		for i := range plan.Periods {
			if at := (arrange.Editor{Period: &plan.Periods[i]}).Find(name); at.Kind != arrange.None && plan.Periods[i].Departments[at.Index].Rect != placed.Rect {
				plan.Periods[i].Departments[at.Index] = placed
			}
		}
		sealed, _ := project.Seal(plan)
		if p.saved.outOfDate {
			sealed.Input = plan.Input
		}
		project.Plans[p.plans.Index()] = sealed
	})
}

// toggleToday starts or ends the editing of today's layout. It begins as the layout shown, or as plain rows.
func (p *page) toggleToday() {
	if p.bar.Running() {
		p.ctx.Status("The solver is still working. Press Stop first.")
		return
	}
	start, within := p.editor(p.saved).Period.Clone(), p.saved.arrangement.Extent()
	p.selected, p.editingToday = arrange.Item{}, !p.editingToday
	if p.editingToday && len(p.saved.study.Departments) > 0 {
		p.player.SetPeriod(1)
		p.ctx.Doc.Edit("Enter today's layout", func(project *model.Project) {
			project.Layout.Existing = cmp.Or(project.Layout.Existing, &start)
			within.Y = max(within.Y, 0)
			arrange.Editor{Study: project.Layout, Period: project.Layout.Existing}.Complete(within)
		})
	}
	p.Refresh()
}

// improve solves again, starting from the layout shown.
func (p *page) improve() {
	from := p.saved.plan
	p.bar.From = func() *model.Plan { return from }
	p.bar.Solve()
	p.bar.From = nil
}

// compare works out what the alternatives to the layout shown would cost, and keeps them with it.
func (p *page) compare() {
	plan := p.saved.plan
	if plan == nil || p.editingToday {
		return
	}
	p.bar.Run("Comparing", 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.OnProgress = nil
		compared, err := solve.Compare(ctx, project, *plan, options)
		if ctx.Err() != nil { // stopped: what is known so far is kept
			err = nil
		}
		return func() { p.keepComparisons(plan, compared) }, err
	})
}

// keepComparisons stores the alternatives with their layout. A cheaper layout that they led to is a plan of its own.
func (p *page) keepComparisons(plan *model.Plan, compared model.Plan) {
	cheaper := compared.Objective < plan.Objective
	p.ctx.Doc.Edit("Compare alternatives", func(now *model.Project) {
		for i := range now.Plans {
			if now.Plans[i].Input == plan.Input && slices.EqualFunc(now.Plans[i].Periods, plan.Periods, samePeriod) {
				now.Plans[i].Comparisons = compared.Comparisons
			}
		}
		if cheaper {
			solving.AddPlan(now, compared, "Plan")
		}
	})
	if cheaper {
		p.plans.Select(len(p.ctx.Doc.Project().Plans)-1, -1)
		p.ctx.Status("An alternative led to a cheaper layout, which is shown as a new plan. The one before is kept.")
	} else {
		p.ctx.Status("The alternatives are kept with this layout, and appear in its report.")
	}
}

// askAssemblyArea offers to repaint the floor so that the selected department is where orders are built.
func (p *page) askAssemblyArea() {
	name, period := p.selectedName(), p.editor(p.saved).Period
	if name == "" || !p.mayChange(false) {
		return
	}
	size := ui.NewEntry(plain(p.ctx.Doc.Project().Floor.Scale()))
	note := "It becomes the free floor for assembly plans; the other departments become banned cells, and the aisles transport paths. " +
		"The layout keeps the whole building, and Undo takes it back."
	if solving.HasWork(p.ctx.Doc.Project()) {
		note += " Products are drawn in cells, so another cell size changes their size."
	}
	p.ctx.AskForm("Use "+name+" as the assembly area", "Use it", ui.Column(8, ui.Paragraph(note), ui.Form(ui.Row("Cell size (m)", size))), func() error {
		metres, err := ui.ParseNumber(size.Text, "the cell size", 0.01, 1000)
		if err == nil {
			err = p.ctx.Doc.TryEdit("Use "+name+" as the assembly area", func(project *model.Project) error {
				return project.UseAsAssemblyFloor(period, name, metres)
			})
		}
		if err == nil {
			p.ctx.GoTo(ui.PageFloor)
		}
		return err
	})
}
