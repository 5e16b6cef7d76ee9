package risk

import (
	"context"
	"errors"
	"reflect"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/replan"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// Buffered is [outlook.Buffered].
type Buffered = outlook.Buffered

// bufferSizes are the buffers that are compared, in standard deviations of an order's delay.
var bufferSizes = []float64{0, 0.5, 1, 2}

var noBuffers, buffersOf = text.NewCode("no_buffers", "No buffers"), text.NewCode("buffers_of", "Buffers of %g σ")

// PlanWithBuffers shares the job's budget among plans with growing buffers, and simulates each. A buffer that rounds
// to the one before, or that leaves no plan, has no row. If stop ends, the rows so far are the result.
func PlanWithBuffers(stop context.Context, p *model.Project, work job.Job, risk Options) (rows []Buffered, err error) {
	if err := checkOptions(risk); err != nil {
		return nil, err
	}
	paddings := distinctPaddings(problem.Compile(p), risk)
	work.Time, work.Iterations = work.Time/time.Duration(len(paddings)), (work.Iterations+len(paddings)-1)/len(paddings)
	for _, padded := range paddings {
		work.Started = time.Now()
		row, err := padded.solve(stop, work, rows)
		if err == nil {
			err = measure(stop, &row, p, risk)
		}
		if _, none := errors.AsType[*job.NoPlanError](err); err != nil && (len(rows) == 0 || !none && stop.Err() == nil) {
			return nil, err
		} else if err == nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func measure(ctx context.Context, b *Buffered, p *model.Project, options Options) error {
	risk, total, err := simulate(ctx, p, &b.Plan, options)
	if err != nil {
		return err
	}
	figures := model.Check(p, &b.Plan).Assembly
	b.Plan.Risk, b.Utilisation, b.LastPeriod = &risk, figures.Utilisation, figures.LastPeriod
	stays := float64(max(1, risk.Runs*len(risk.Orders)))
	b.AsPlanned, b.Unhindered = float64(total.asPlanned)/stays, float64(total.unhindered)/stays
	b.Deadlock = float64(risk.Deadlocks) / float64(risk.Runs)
	chances := lists.Map(risk.Orders, func(order model.OrderRisk) float64 { return order.OnTime })
	if len(chances) > 0 {
		b.OnTime = stat.Mean(chances, nil)
	}
	return nil
}

func distinctPaddings(p *problem.Problem, risk Options) (list []*padding) {
	for _, buffer := range bufferSizes {
		next := newPadding(p, risk, buffer)
		if len(list) == 0 || !reflect.DeepEqual(next.padded.Assembly.Products, list[len(list)-1].padded.Assembly.Products) {
			list = append(list, next)
		}
	}
	return list
}

// solve plans the padded project and strips the buffers from the result. The first of the rows so far, which has
// none, gives the bound.
func (d *padding) solve(ctx context.Context, work job.Job, rows []Buffered) (Buffered, error) {
	project := d.real.Project
	if d.buffer > 0 {
		project, work.From = d.padded, nil
	}
	part, cancel, work := work.Part(ctx, 1)
	defer cancel()
	plan, err := assembly.Solve(part, project, work)
	if err == nil && d.buffer > 0 {
		// Touching a path, a way out or a sequence can hold for the padded order and not for the real one.
		work.From, work.Iterations, work.Workers = d.strip(plan), 1, 1
		plan, err = replan.KeepClose(ctx, d.real.Project, work, replan.KeepAll)
	}
	if err != nil {
		return Buffered{}, err
	}
	bound := plan.Bound.Value
	if len(rows) > 0 {
		bound = rows[0].Plan.Bound.Value
	}
	name := noBuffers.With()
	if d.buffer > 0 {
		name = buffersOf.With(d.buffer)
	}
	sealed, report := d.real.Project.Seal(model.Plan{Study: model.StudyAssembly, Reserved: work.Reserved, Orders: plan.Orders})
	sealed.Name, sealed.NameCode = name.Saved()
	sealed.Seconds = time.Since(work.Started).Round(time.Millisecond).Seconds()
	return Buffered{Buffer: d.buffer, Plan: outlook.WithBound(d.real.Project, sealed, bound)}, report.Violations.Err()
}
