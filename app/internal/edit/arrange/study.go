package arrange

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Scheme is how a study arranges its departments.
type Scheme int

// The schemes.
const (
	Freely Scheme = iota
	InGroups
	InBays
)

// SchemeOf returns a study's scheme.
func SchemeOf(l *model.Layout) Scheme {
	switch {
	case l.Bays != nil:
		return InBays
	case l.Formation != nil:
		return InGroups
	}
	return Freely
}

// SetScheme starts groups and bays with limits that follow from the machines.
func SetScheme(l *model.Layout, scheme Scheme) {
	if scheme == SchemeOf(l) {
		return
	}
	switch l.Formation, l.Bays = nil, nil; scheme {
	case InGroups:
		l.Formation = new(l.SuggestedFormation())
	case InBays:
		l.Bays = new(l.SuggestedBays())
	}
}

// Limits returns the least and the largest width of groups or bays, or nil where there are neither.
func Limits(l *model.Layout) []*float64 {
	switch {
	case l.Bays != nil:
		return []*float64{&l.Bays.MinWidth, &l.Bays.MaxWidth}
	case l.Formation != nil:
		return []*float64{&l.Formation.MinSide, &l.Formation.MaxSide}
	}
	return nil
}

// Shapeless reports whether nothing limits a department's shape. Distance runs between centres, so the cheapest
// layout of such departments is a stack of thin strips.
func Shapeless(d model.Department) bool {
	return d.Area > 0 && d.MaxAspect == 0 && d.MinSide == 0 && !d.Fixed.Set
}

// UsualAspect is the ratio of sides that [LimitShapes] allows.
const UsualAspect = 3

// LimitShapes gives the usual ratio of sides to each department that is [Shapeless].
func LimitShapes(l *model.Layout) {
	for i, d := range l.Departments {
		if Shapeless(d) {
			l.Departments[i].MaxAspect = UsualAspect
		}
	}
}

// UsualAisle is the width in metres that is offered for aisles: enough for a forklift.
const UsualAisle = 3

// PlanAisles gives a study aisles of the usual width.
func PlanAisles(l *model.Layout) { l.AisleWidth = UsualAisle }

// WantsAisles reports whether a study without aisles is one of real machines, as their clearances tell.
func WantsAisles(l *model.Layout) bool {
	return l.AisleWidth == 0 && slices.ContainsFunc(l.Departments, func(d model.Department) bool { return d.Clearance.Most() > 0 })
}

// UsualClearance is the room in metres that is offered around a machine: enough to pass.
const UsualClearance = 0.8

// WantsRoom reports whether a real shop, as today's layout or its doors tell, has machines but neither clearances nor aisles.
func WantsRoom(p *model.Project) bool {
	l := p.Layout
	return l != nil && l.AisleWidth == 0 && !WantsAisles(l) && (l.Existing != nil || len(p.ForLayout().Floor.Doors) > 0) &&
		slices.ContainsFunc(l.Departments, looseMachine)
}

func looseMachine(d model.Department) bool { return d.Width > 0 && !d.Fixed.Set && !d.Wall }

// MakeRoom plans aisles, keeps the doors free, and gives the usual clearance to each machine that need not stand at a wall or stay.
func MakeRoom(l *model.Layout) {
	PlanAisles(l)
	l.DoorClearance = cmp.Or(l.DoorClearance, UsualAisle)
	for i, d := range l.Departments {
		if looseMachine(d) {
			l.Departments[i].Clearance = model.AllRound(UsualClearance)
		}
	}
}
