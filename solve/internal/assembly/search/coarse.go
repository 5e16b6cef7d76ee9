package search

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// coarsening is a study on cells that are some times larger. A large cell is free only if all its cells are, and a
// shape fills it if it fills any, so each of its plans holds on the true floor.
type coarsening struct {
	factor int
	fine   *problem.Problem
}

// coarsenFor returns a factor above 1 if the floor and the shapes are both so many cells across that scanning them
// would take too long, and no rule depends on single cells.
func coarsenFor(study *problem.Problem) coarsening {
	c, widest := coarsening{1, study}, 0
	if !coarseSupports.Supports(study.Rules) {
		return c
	}
	for _, shape := range study.Shapes {
		widest = max(widest, extent(shape.Product))
	}
	width, height := study.Floor.Size()
	work := float64(width*height) * float64(widest*min(widest, height, width))
	for f := 1.0; work/(f*f*f*f) > mostScanWork; f++ {
		c.factor++
	}
	return c
}

// search solves the coarse study. Its failures and its proofs say nothing about the true one.
func (c coarsening) search(ctx context.Context, j job.Job, options Options) (plan model.Plan, found bool) {
	report := j.Report
	j.From, j.OnPlan = nil, func(plan model.Plan) { report(c.refine(plan)) }
	plan, err := searchExactly(ctx, c.problem(), j, options)
	return c.refine(plan), err == nil && (len(plan.Orders) > 0 || ctx.Err() != nil)
}

// problem returns the coarse problem. Its orders still point at the fine shapes, which have the same indexes.
func (c coarsening) problem() *problem.Problem {
	study := *c.fine
	study.Floor, study.Regions, study.Shapes = &model.Floor{Rows: c.rows(), Zones: c.fine.Floor.Zones}, nil, nil
	for _, fine := range c.fine.Regions {
		region := &problem.Region{Index: fine.Index, Inside: c.zone(fine.Inside, c.inner)}
		for _, zone := range fine.Barred {
			region.Barred = append(region.Barred, c.zone(zone, c.outer))
		}
		study.Regions = append(study.Regions, region)
	}
	for _, closure := range c.fine.Floor.Closures {
		closure.Rect = c.outer(closure.Rect)
		study.Floor.Closures = append(study.Floor.Closures, closure)
	}
	for _, fine := range c.fine.Shapes {
		shape, product := *fine, *fine.Product
		shape.Product, product.Areas = &product, nil
		for i := range fine.Product.Areas {
			product.Areas = append(product.Areas, c.area(&fine.Product.Areas[i]))
		}
		study.Shapes = append(study.Shapes, &shape)
	}
	return &study
}

func (c coarsening) zone(fine *model.Zone, round func(model.CellRect) model.CellRect) *model.Zone {
	if fine == nil {
		return nil
	}
	zone := &model.Zone{Name: fine.Name}
	for _, r := range fine.Rects {
		zone.Rects = append(zone.Rects, round(r))
	}
	return zone
}

func (c coarsening) inner(r model.CellRect) model.CellRect {
	x, y := c.up(r.X), c.up(r.Y)
	return model.CellRect{X: x, Y: y, W: (r.X+r.W)/c.factor - x, H: (r.Y+r.H)/c.factor - y}
}

func (c coarsening) outer(r model.CellRect) model.CellRect {
	x, y := r.X/c.factor, r.Y/c.factor
	return model.CellRect{X: x, Y: y, W: c.up(r.X+r.W) - x, H: c.up(r.Y+r.H) - y}
}

func (c coarsening) up(cells int) int { return (cells + c.factor - 1) / c.factor }

func (c coarsening) rows() []string {
	width, height := c.fine.Floor.Size()
	rows := make([]string, max(1, height/c.factor))
	for y := range rows {
		row := slices.Repeat([]byte{model.Free}, max(1, width/c.factor))
		for line := y * c.factor; line < (y+1)*c.factor; line++ {
			for x := range len(row) * c.factor {
				if cell := c.fine.Floor.At(x, line); cell == model.Path && row[x/c.factor] == model.Free {
					row[x/c.factor] = model.Path
				} else if cell != model.Path && cell != model.Free {
					row[x/c.factor] = model.Banned
				}
			}
		}
		rows[y] = string(row)
	}
	return rows
}

func (c coarsening) area(fine *model.Area) model.Area {
	variants := make([][]model.Raster, len(fine.Variants)+1)
	for variant := range variants {
		frame := fine.Frame(variant)
		for _, step := range fine.VariantSteps(variant) {
			raster := make(model.Raster, c.up(frame.H))
			for y := range raster {
				raster[y] = c.shapeRow(step[min(len(step), y*c.factor):min(len(step), (y+1)*c.factor)], c.up(frame.W))
			}
			variants[variant] = append(variants[variant], raster)
		}
	}
	area := *fine
	area.Steps, area.Variants, area.Clearance = variants[0], variants[1:], c.up(fine.Clearance)
	return area
}

func (c coarsening) shapeRow(lines []string, width int) string {
	row := slices.Repeat([]byte{model.Empty}, width)
	for _, line := range lines {
		for x := range len(line) {
			if line[x] == model.Filled {
				row[x/c.factor] = model.Filled
			}
		}
	}
	return string(row)
}

// refine returns a coarse plan in true cells. A coarse frame is the true one padded at the right and the bottom.
func (c coarsening) refine(coarse model.Plan) model.Plan {
	plan := coarse.Clone()
	plan.Status, plan.Bound = model.Feasible, model.Optional[float64]{}
	for _, s := range c.fine.Project.Stays(&plan) {
		for i := range s.Planned.Areas {
			for j := range s.Planned.Areas[i].Placements {
				at := &s.Planned.Areas[i].Placements[j]
				frame := s.Product.Areas[i].Frame(at.Variant)
				padded := model.Frame{W: c.up(frame.W) * c.factor, H: c.up(frame.H) * c.factor}
				outer, inner := padded.Turn(model.Cell{}, at.Rotation, at.Mirror), frame.Turn(model.Cell{}, at.Rotation, at.Mirror)
				at.X, at.Y = at.X*c.factor+outer.X-inner.X, at.Y*c.factor+outer.Y-inner.Y
			}
		}
	}
	return plan
}
