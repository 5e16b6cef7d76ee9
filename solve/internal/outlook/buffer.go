package outlook

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Buffered is one row of the trade between a full hall and a reliable plan.
type Buffered struct {
	Buffer      float64    // how late each order may run without meeting another, in standard deviations
	Plan        model.Plan // with its Risk
	Utilisation float64
	LastPeriod  int
	OnTime      float64 // the mean chance of an order to be on time
	AsPlanned   float64 // the mean chance of an order to end when the plan says
	Unhindered  float64 // the mean chance of an order never to wait for another
	Deadlock    float64 // the chance of a deadlock
}

// PlanWithBuffers shares the job's budget among plans with growing buffers, and simulates each. A buffer that rounds
// to the one before, or that leaves no plan, has no row. If stop ends, the rows so far are the result.
func PlanWithBuffers(stop context.Context, p *model.Project, work job.Job, risk RiskOptions) (rows []Buffered, err error) {
	if err := risk.check(); err != nil {
		return nil, err
	}
	paddings := distinctPaddings(p, risk)
	work.Time, work.Iterations = work.Time/time.Duration(len(paddings)), (work.Iterations+len(paddings)-1)/len(paddings)
	for _, padded := range paddings {
		work.Started = time.Now()
		row, err := padded.solve(stop, work, rows)
		if err == nil {
			err = row.measure(stop, p, risk)
		}
		if _, none := errors.AsType[*job.NoPlanError](err); err != nil && (len(rows) == 0 || !none && stop.Err() == nil) {
			return nil, err
		} else if err == nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func (b *Buffered) measure(ctx context.Context, p *model.Project, options RiskOptions) error {
	risk, total, err := simulate(ctx, p, &b.Plan, options)
	if err != nil {
		return err
	}
	figures := model.Check(p, &b.Plan).Assembly
	b.Plan.Risk, b.Utilisation, b.LastPeriod = &risk, figures.Utilisation, figures.LastPeriod
	stays := float64(max(1, risk.Runs*len(risk.Orders)))
	b.AsPlanned, b.Unhindered = float64(total.asPlanned)/stays, float64(total.unhindered)/stays
	b.Deadlock = float64(risk.Deadlocks) / float64(risk.Runs)
	var chances []float64
	for _, order := range risk.Orders {
		chances = append(chances, order.OnTime)
	}
	if len(chances) > 0 {
		b.OnTime = stat.Mean(chances, nil)
	}
	return nil
}

// padding is a project in which each unpinned order also holds the cells that it would hold if it ran late.
type padding struct {
	real, padded *model.Project
	buffer       float64
	risk         RiskOptions
	names        map[string]string // what makes a padded product → its name
	origins      map[string]*model.Product
}

func distinctPaddings(p *model.Project, risk RiskOptions) (list []*padding) {
	for _, buffer := range bufferSizes {
		next := newPadding(p, risk, buffer)
		if len(list) == 0 || !reflect.DeepEqual(next.padded.Assembly.Products, list[len(list)-1].padded.Assembly.Products) {
			list = append(list, next)
		}
	}
	return list
}

func newPadding(p *model.Project, risk RiskOptions, buffer float64) *padding {
	d := &padding{real: p, padded: p.Clone(), buffer: buffer, risk: risk, names: map[string]string{}, origins: map[string]*model.Product{}}
	study := d.padded.Assembly
	study.Products, study.Interruptions = nil, false
	longestTail := 0
	for i := range study.Orders {
		order := &study.Orders[i]
		tail := d.pad(order)
		if longestTail = max(longestTail, tail); study.HardDue && order.Due.Set {
			order.Due.Value += tail // the buffer may reach past a hard date; the order itself may not
		}
	}
	for _, product := range p.Assembly.Products {
		if product.Fill {
			extra := model.Order{Product: product.Name}
			d.pad(&extra)
			study.Product(extra.Product).Fill = true
		}
	}
	if study.Horizon > 0 && study.Objective != model.Output {
		study.Horizon += longestTail
	}
	return d
}

// pad points an order at its padded product, and returns by how many periods that is longer.
func (d *padding) pad(order *model.Order) (tail int) {
	product := d.real.Assembly.Product(order.Product)
	durations := order.StepDurations(product)
	lags := make([]int, len(durations))
	variance := order.ReleaseSpread * order.ReleaseSpread
	for step := 0; step < len(lags) && order.Pin == nil; step++ {
		spread := d.risk.spreadOf(product, step, durations[step])
		variance += spread * spread
		lags[step] = int(min(math.Round(d.buffer*math.Sqrt(variance)), model.MaxPeriods))
	}
	key := fmt.Sprint(strconv.Quote(product.Name), durations, lags)
	if d.names[key] == "" {
		padded := paddedProduct(product, durations, lags)
		padded.Name = strconv.Itoa(len(d.names))
		d.names[key], d.origins[padded.Name] = padded.Name, product
		d.padded.Assembly.Products = append(d.padded.Assembly.Products, padded)
	}
	order.Product, order.Durations = d.names[key], nil
	return lags[len(lags)-1]
}

// paddedProduct holds each step's cells from its start until lags periods after its end.
func paddedProduct(product *model.Product, durations, lags []int) model.Product {
	starts, ends := make([]int, len(durations)), make([]int, len(durations))
	for step := range durations {
		starts[step] = sum(durations[:step])
		ends[step] = starts[step] + durations[step] + lags[step]
	}
	cuts := slices.Concat(starts, ends)
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	overlay := func(steps []model.Raster, frame model.Frame) (rasters []model.Raster) {
		blank := slices.Repeat(model.Raster{string(slices.Repeat([]byte{model.Empty}, frame.W))}, frame.H)
		for _, cut := range cuts[:len(cuts)-1] {
			held := model.Area{Steps: []model.Raster{blank}}
			for step, raster := range steps {
				if starts[step] <= cut && cut < ends[step] {
					held.Steps = append(held.Steps, raster)
				}
			}
			rasters = append(rasters, held.Reserved(0))
		}
		return rasters
	}
	padded := product.Clone()
	padded.Fill, padded.Durations, padded.Spreads, padded.StepNames = false, nil, nil, nil
	for i := 1; i < len(cuts); i++ {
		padded.Durations = append(padded.Durations, cuts[i]-cuts[i-1])
	}
	for a := range padded.Areas {
		area := &padded.Areas[a]
		area.Steps = overlay(area.Steps, area.Frame(0))
		for v := range area.Variants {
			area.Variants[v] = overlay(area.Variants[v], area.Frame(v+1))
		}
	}
	return padded
}

// solve plans the padded project and strips the buffers from the result. The first of the rows so far, which has
// none, gives the bound.
func (d *padding) solve(ctx context.Context, work job.Job, rows []Buffered) (Buffered, error) {
	project := d.real
	if d.buffer > 0 {
		project, work.From = d.padded, nil
	}
	part, cancel, work := work.Part(ctx, 1)
	defer cancel()
	plan, err := assembly.Solve(part, project, work)
	if err == nil && d.buffer > 0 {
		// Touching a path, a way out or a sequence can hold for the padded order and not for the real one.
		work.From, work.Iterations, work.Workers = d.strip(plan), 1, 1
		plan, err = keepClose(ctx, d.real, work, keepAll)
	}
	if err != nil {
		return Buffered{}, err
	}
	bound := plan.Bound.Value
	if len(rows) > 0 {
		bound = rows[0].Plan.Bound.Value
	}
	name := "No buffers"
	if d.buffer > 0 {
		name = fmt.Sprintf("Buffers of %g σ", d.buffer)
	}
	sealed, report := d.real.Seal(model.Plan{Name: name, Study: model.StudyAssembly, Reserved: work.Reserved, Orders: plan.Orders})
	sealed.Seconds = time.Since(work.Started).Round(time.Millisecond).Seconds()
	return Buffered{Buffer: d.buffer, Plan: withBound(d.real, sealed, bound)}, report.Violations.Err()
}

// strip returns the plan in which each real order starts where and when its padded one does.
func (d *padding) strip(plan model.Plan) *model.Plan {
	plan = plan.Clone()
	listed := map[string]*model.Order{}
	for i, order := range d.real.Assembly.Orders {
		listed[order.ID] = &d.real.Assembly.Orders[i]
	}
	for _, stay := range d.padded.Stays(&plan) {
		planned, product, order := stay.Planned, d.origins[stay.Product.Name], listed[stay.Order.ID]
		if order == nil {
			order, planned.Product = &model.Order{}, product.Name
		}
		if order.Pin != nil {
			continue
		}
		planned.StepStarts, planned.End = nil, planned.Start()-1
		for _, duration := range order.StepDurations(product) {
			planned.StepStarts, planned.End = append(planned.StepStarts, planned.End+1), planned.End+duration
		}
		for a := range planned.Areas {
			area := &planned.Areas[a]
			area.Placements = slices.DeleteFunc(area.Placements, func(at model.Placement) bool { return at.From > planned.End })
		}
	}
	plan.Study = model.StudyAssembly
	return &plan
}
