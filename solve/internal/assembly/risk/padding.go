package risk

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// padding is a project in which each order that has not begun also holds the cells and crews that it would hold if
// it ran late.
type padding struct {
	real     *problem.Problem
	padded   *model.Project
	buffer   float64
	risk     Options
	products map[paddingKey]string     // the names of the padded products
	fills    map[string]*problem.Order // by those names
}

type paddingKey struct {
	own   *model.Product
	times string
}

func newPadding(p *problem.Problem, risk Options, buffer float64) *padding {
	d := &padding{real: p, padded: p.Project.Clone(), buffer: buffer, risk: risk, products: map[paddingKey]string{}, fills: map[string]*problem.Order{}}
	study := d.padded.Assembly
	study.Products, study.Orders, study.Interruptions = nil, nil, false
	longestTail := 0
	for _, o := range p.Orders {
		order, tail := d.pad(o)
		if longestTail = max(longestTail, tail); study.HardDue && order.Due.Set {
			order.Due.Value += tail // the buffer may reach past a hard date; the order itself may not
		}
		study.Orders = append(study.Orders, order)
	}
	for _, o := range p.Fills {
		order, _ := d.pad(o)
		study.Product(order.Product).Fill, d.fills[order.Product] = true, o
	}
	if study.Horizon > 0 && p.Goal != model.Output {
		study.Horizon += longestTail
	}
	return d
}

// pad returns an order of a padded product, and by how many periods that is longer.
func (d *padding) pad(o *problem.Order) (order model.Order, tail int) {
	ends, variance := slices.Clone(o.Offsets[1:]), o.Source.ReleaseSpread*o.Source.ReleaseSpread
	for step := 0; step < len(ends) && o.Pin == nil && !o.Started; step++ {
		spread := spreadOf(d.risk, o.Own, step, o.Duration(step))
		variance += spread * spread
		ends[step] += int(min(math.Round(d.buffer*math.Sqrt(variance)), model.MaxPeriods))
		for next := len(ends) - 1; next > step; next-- { // it cannot stand in two zones at once
			if slices.ContainsFunc(o.Own.Areas, func(a model.Area) bool { return a.ChangesZone(next) }) {
				ends[step] = min(ends[step], o.Offsets[next])
			}
		}
	}
	cuts := slices.Compact(slices.Sorted(slices.Values(slices.Concat(o.Offsets, ends))))
	key, study := paddingKey{o.Own, fmt.Sprint(o.Offsets, ends)}, d.padded.Assembly
	if d.products[key] == "" {
		product := paddedProduct(o, ends, cuts)
		product.Name = strconv.Itoa(len(d.products))
		d.products[key], study.Products = product.Name, append(study.Products, product)
	}
	order = *o.Source
	order.Product, order.Durations, order.Needs, order.StepNames, order.StepZones, order.After = d.products[key], nil, nil, nil, nil, nil
	order.Size.Set = o.Shape.Floorless
	for _, link := range o.Before {
		order.After = append(order.After, model.Link{Order: link.From.ID, Gap: link.Gap, Step: slices.Index(cuts, o.Offsets[link.Step])})
	}
	return order, ends[len(ends)-1] - o.Length
}

// paddedProduct holds each step's cells and crews from its start up to its entry in ends. Its steps lie between cuts.
func paddedProduct(o *problem.Order, ends, cuts []int) model.Product {
	padded := o.Own.Clone()
	padded.Fill, padded.Durations, padded.Spreads, padded.StepNames, padded.Needs = false, nil, nil, nil, model.Needs{}
	running := make([][]int, len(cuts)-1) // the real steps, by padded step
	for i, cut := range cuts[:len(running)] {
		padded.Durations = append(padded.Durations, cuts[i+1]-cut)
		for step, end := range ends {
			if o.Offsets[step] <= cut && cut < end {
				running[i] = append(running[i], step)
			}
		}
	}
	for _, need := range o.AllNeeds {
		name := need.Resource.Source.Name
		if padded.Needs[name] == nil {
			padded.Needs[name] = make(model.PerPeriod, len(running))
		}
		for i, steps := range running {
			if slices.Contains(steps, need.Step) {
				padded.Needs[name][i] = max(padded.Needs[name][i], need.Amount)
			}
		}
	}
	for a := range padded.Areas {
		area, own := &padded.Areas[a], &o.Own.Areas[a]
		area.Steps, area.StepZones = overlay(own.Steps, own.Frame(0), running), nil
		for v := range area.Variants {
			area.Variants[v] = overlay(own.Variants[v], own.Frame(v+1), running)
		}
		for i := 0; i < len(running) && len(own.StepZones) > 0; i++ {
			area.StepZones = append(area.StepZones, own.ZoneIn(running[i][0]))
		}
	}
	return padded
}

func overlay(steps []model.Raster, frame model.Frame, running [][]int) (rasters []model.Raster) {
	blank := slices.Repeat(model.Raster{string(slices.Repeat([]byte{model.Empty}, frame.W))}, frame.H)
	for _, together := range running {
		held := model.Area{Steps: []model.Raster{blank}}
		for _, step := range together {
			held.Steps = append(held.Steps, steps[step])
		}
		rasters = append(rasters, held.Reserved(0))
	}
	return rasters
}

// strip returns the plan in which each real order starts where and when its padded one does.
func (d *padding) strip(plan model.Plan) *model.Plan {
	plan = plan.Clone()
	for i := range plan.Orders {
		planned := &plan.Orders[i]
		o := d.fills[planned.Product]
		if o != nil {
			planned.Product = o.Source.Product
		} else if o = d.real.OrderOf(planned); o.Pin != nil || o.Started {
			continue
		}
		start := planned.Start()
		planned.StepStarts, planned.End = nil, start+o.Length-1
		for _, offset := range o.Offsets[:o.Steps()] {
			planned.StepStarts = append(planned.StepStarts, start+offset)
		}
		for a := range planned.Areas {
			area := &planned.Areas[a]
			area.Placements = slices.DeleteFunc(area.Placements, func(at model.Placement) bool { return at.From > planned.End })
		}
	}
	plan.Study = model.StudyAssembly
	return &plan
}
