package solve

import (
	"fmt"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/bays"
	"github.com/hallplan/hallplan/solve/internal/dynamic"
)

// mostLayoutEntries bounds departments and flows times periods, which is about the size of a plan with its figures.
const mostLayoutEntries = 5_000_000

// refusals collects what does not combine with one choice.
type refusals struct {
	choice string
	list   model.Problems
}

func (r *refusals) option(applies bool, key, what string) {
	if applies {
		r.list = append(r.list, model.Problem{Part: model.PartLayout, Index: -1, Key: key,
			Message: fmt.Sprintf("%s cannot be combined with %s", r.choice, what)})
	}
}

func (r *refusals) department(applies bool, index int, d *model.Department, key, message string) {
	if applies {
		r.list = append(r.list, model.Problem{Part: model.PartDepartment, Index: index, Name: d.Name, Key: key, Message: message})
	}
}

// layoutRefusals names every rule that the study's solver could not keep.
func layoutRefusals(p *model.Project) model.Problems {
	study := p.Layout
	switch {
	case len(study.Departments) == 0:
		return nil
	case study.Formation != nil:
		return groupingRefusals(p, "grouping machines into departments").list
	case study.Bays != nil:
		r := groupingRefusals(p, "a hall of parallel bays")
		r.option(!bays.HasHall(p), "bays", "this floor: the free floor must be one rectangle, with nothing standing in it")
		return r.list
	}
	r := refusals{choice: fmt.Sprintf("planning %d periods", study.PeriodCount())}
	r.option((len(study.Departments)+len(study.AllFlows()))*study.PeriodCount() > mostLayoutEntries, "periods",
		"so many departments and flows; use fewer, longer periods")
	for i := range study.Departments {
		r.fixedPorts(study, i)
	}
	return r.list
}

func (r *refusals) fixedPorts(study *model.Layout, index int) {
	d := &study.Departments[index]
	inside := func(port model.Optional[model.Point]) bool {
		at := port.Value
		return port.Set && study.AisleWidth > 0 && min(at.X, at.Y, d.Width-at.X, d.Height-at.Y) > 1e-7
	}
	r.department(inside(d.Input), index, d, "input", "with aisles its input must lie on its edge, or no aisle can reach it")
	r.department(inside(d.Output), index, d, "output", "with aisles its output must lie on its edge, or no aisle can reach it")
	r.department((d.Input.Set || d.Output.Set) && d.Fixed.Set && len(dynamic.Rotations(d, d.Fixed.Value)) == 0, index, d, "fixed",
		fmt.Sprintf("it has fixed ports, so its fixed place must have its size of %g × %g m", d.Width, d.Height))
}

// groupingRefusals serves formation and bays, which place groups and know no rule about a single member's place.
func groupingRefusals(p *model.Project, choice string) *refusals {
	study, r := p.Layout, &refusals{choice: choice}
	r.option(study.PeriodCount() > 1, "periods", "several periods")
	r.option(study.PlacesPorts(), "ports", "input and output points")
	r.option(study.AisleWidth > 0, "aisle_width", "aisles")
	r.option(len(study.Separations) > 0, "separations", "least distances between departments")
	r.option(study.FromExisting, "from_existing", "move costs from today's layout")
	r.option(p.Goal(model.StudyLayout) == model.Envelope, "objective", "the smallest building as the objective")
	for i := range study.Departments {
		d := &study.Departments[i]
		r.department(d.Fixed.Set, i, d, "fixed", choice+" cannot keep its fixed position")
		r.department(d.Zone != "", i, d, "zone", choice+" cannot keep it in a zone")
		r.department(d.Wall, i, d, "wall", choice+" cannot keep it at an outer wall")
		r.department(d.Input.Set || d.Output.Set, i, d, "input", choice+" cannot use its fixed ports")
	}
	return r
}
