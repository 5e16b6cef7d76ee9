package model

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
)

// Fingerprint identifies the input of a study. It passes over what does not make a plan stale: colours, notes,
// own columns, step names, spreads, the backdrop, pinned orders and the choice of objective.
func (p *Project) Fingerprint(study Study) string {
	if study == StudyLayout {
		p = p.ForLayout()
	}
	input := Project{Floor: p.Floor}
	input.Floor.Backdrop, input.Floor.Drawing, input.Floor.CellSize = nil, nil, p.Floor.Scale()
	if study == StudyLayout {
		input.Floor.Closures = nil
		input.Layout = p.Layout.essentials()
	} else {
		input.Assembly = p.Assembly.essentials()
	}
	data, err := json.Marshal(input)
	if err != nil { // a number is not finite; validation reports it
		return "invalid"
	}
	// A missing list and an empty one are the same input.
	sum := sha256.Sum256(bytes.ReplaceAll(data, []byte(":null"), []byte(":[]")))
	return hex.EncodeToString(sum[:8])
}

// OutOfDate reports whether the input has changed since the plan was made. A plan that carries no fingerprint is
// out of date only if it breaks a rule.
func (p *Project) OutOfDate(plan *Plan) bool {
	if plan.Input == "" {
		return len(Check(p, plan).Violations) > 0
	}
	return plan.Input != p.Fingerprint(plan.Study)
}

func (a *Assembly) essentials() *Assembly {
	if a = copyOf(a); a == nil {
		return nil
	}
	a.Objective, a.Columns = "", nil
	a.Products = cloneEach(a.Products, func(p Product) Product {
		p.Colour, p.StepNames, p.Spreads, p.Durations = "", nil, nil, p.StepDurations()
		p.StandIn = false
		p.Areas = cloneEach(p.Areas, func(area Area) Area {
			area.NoClearance = area.NoClearance && a.Clearance > 0
			return area
		})
		return p
	})
	a.Orders = cloneEach(a.Orders, func(o Order) Order {
		o.Note, o.ReleaseSpread, o.Pin = "", 0, nil
		o.Columns, o.StepNames, o.StandIn = nil, nil, false
		o.Release, o.Weight = max(1, o.Release), Some(o.Weight.Or(1))
		return o
	})
	return a
}

func (l *Layout) essentials() *Layout {
	if l = copyOf(l); l == nil {
		return nil
	}
	l.Objective, l.PeriodNames = "", nil
	if l.PaybackYears == 0 {
		l.PeriodsPerYear, l.Speed, l.HourlyRate = 0, 0, 0
	}
	if !l.LeansOnToday() {
		l.Existing = nil
	}
	l.Departments = cloneEach(l.Departments, func(d Department) Department {
		d.Colour, d.Group, d.Description = "", "", ""
		return d
	})
	return l
}
