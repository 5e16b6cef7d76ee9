package layout

import (
	"context"
	"errors"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// bestStart returns the better of a plan to start from and today's layout kept through all periods, or nil if neither
// is valid.
func bestStart(project *model.Project, from *model.Plan, rank func(*model.Plan) float64) (best *model.Plan) {
	var candidates [][]model.LayoutPeriod
	if from != nil && from.Study == model.StudyLayout {
		candidates = append(candidates, from.Periods)
	}
	if study := project.Layout; study.Existing != nil {
		today := study.Existing.Clone()
		today.Departments = slices.DeleteFunc(today.Departments, func(d model.PlacedDepartment) bool { return study.Department(d.Name) == nil })
		for i := range today.Departments {
			if d := &today.Departments[i]; study.Ports == model.PortsInside && !study.Department(d.Name).Input.Set && !study.Department(d.Name).Output.Set {
				d.Input, d.Output = model.Some(d.Input.Or(d.Rect.Centre())), model.Some(d.Output.Or(d.Rect.Centre()))
			}
		}
		candidates = append(candidates, slices.Repeat([]model.LayoutPeriod{today}, study.PeriodCount()))
	}
	for _, periods := range candidates {
		plan, report := project.Seal(model.Plan{Study: model.StudyLayout, Periods: periods})
		if len(report.Violations) == 0 && (best == nil || rank(&plan) < rank(best)) {
			best = &plan
		}
	}
	return best
}

// dockShare is the part of the budget for a plan with the docks at their doors; the rest is kept in case there is none.
const dockShare = 0.9

// withDocksAtDoors returns a solver that first pins each dock in front of its door, where there is room.
func withDocksAtDoors(project *model.Project, solve solver) solver {
	return func(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
		docked := p
		for i, d := range project.Layout.Departments {
			if d.Door != "" && !d.Fixed.Set {
				docked = atDoor(project.Layout, docked, i)
			}
		}
		if docked == p {
			return solve(ctx, p, j)
		}
		first, cancel, part := j.Part(ctx, dockShare)
		defer cancel()
		part.OnPlan = j.OnPlan
		plan, err := solve(first, docked, part)
		if _, none := errors.AsType[*job.NoPlanError](err); none {
			ctx, cancel, part := j.Part(ctx, 1)
			defer cancel()
			return solve(ctx, p, part)
		}
		return plan, err
	}
}

// atDoor returns the problem with a dock pinned squarely in front of its door, or else the problem itself. A dock
// that had better stay is pinned only where it serves its door today.
func atDoor(study *model.Layout, p *problem.Problem, i int) *problem.Problem {
	d, given := &p.Departments[i], &study.Departments[i]
	k := slices.Index(p.DoorNames, given.Door)
	places := []*problem.Stand{d.Start}
	if d.Start == nil {
		places = standsBefore(p, d, p.Doors[k])
	}
	for _, at := range places {
		if !study.Serves(given, at.Rect, given.Door, p.Doors[k]) || !p.Fits(i, at.Rect, at.Rotation) {
			continue
		}
		docked := p.WithDepartments(func(j int, d *problem.Department) {
			if j == i {
				d.Fixed, d.FixedTurn = model.Some(at.Rect), at.Rotation
			}
		})
		if docked.Docks = slices.Replace(slices.Clone(p.Docks), k, k+1, i); len(docked.Conflicts()) == 0 {
			return docked
		}
	}
	return p
}

// standsBefore returns the places that are centred on a door, the nearest first.
func standsBefore(p *problem.Problem, d *problem.Department, door model.Rect) (stands []*problem.Stand) {
	size := d.Unturned()
	if !d.Machine() {
		size, _ = d.SizeNear(max(door.W, door.H, d.Shapes[0].MinW, geom.Smaller(p.TypicalSide(), d.Shapes[0].MaxW)), p.Grid)
	}
	flip := door.H > door.W
	door = geom.FlipIf(flip, door)
	c := d.Clearance
	for _, gap := range slices.Sorted(slices.Values([]float64{-door.H, 0, c.Top - door.H, c.Top, c.Right, c.Bottom, c.Left})) {
		for _, r := range [2]model.Rect{size, geom.Flip(size)} {
			r.X = p.Grid.Round(door.X + (door.W-r.W)/2)
			for _, r.Y = range [2]float64{p.Grid.Up(door.Bottom() + gap), p.Grid.Down(door.Y-gap) - r.H} {
				for _, turn := range d.Rotations(geom.FlipIf(flip, r)) {
					stands = append(stands, d.StandOn(geom.FlipIf(flip, r), turn))
				}
			}
		}
	}
	return stands
}
