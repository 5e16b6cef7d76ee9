package search

import (
	"fmt"
	"math/rand/v2"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

// randomStudy draws in turn a study of products alone, a cramped plant and a roomy one.
func randomStudy(seed uint64) *model.Project {
	if seed%3 == 1 {
		project, _ := randomhall.DrawPlant(seed, randomhall.Small)
		return project
	}
	project := randomProject(seed)
	if seed%3 == 2 {
		maker{rand.New(rand.NewPCG(seed, 8))}.plant(project)
	}
	return project
}

func (m maker) plant(project *model.Project) {
	study, floor := project.Assembly, &project.Floor
	width, height := floor.Size()
	floor.Zones[0].MaxMass = model.Some(10.0)
	floor.Zones = append(floor.Zones, model.Zone{Name: "test", Rects: []model.CellRect{{X: width - 4, W: 4, H: 4}}, Exclusive: m.oneIn(2)})
	floor.Doors = append(floor.Doors, model.Door{Name: "portal", Rect: model.CellRect{Y: height, W: width, H: 1}})
	study.WayToDoor, study.HookHeight, study.Today = m.oneIn(4), float64(m.IntN(6)), 1+m.IntN(3)
	study.Resources = []model.Resource{{Name: "crew", Capacity: model.Some(3.5), Changes: []model.CapacityChange{{From: 6, To: 7, Capacity: 1}}}}
	if m.oneIn(3) {
		study.Clearance = 1
	}
	if m.oneIn(3) {
		study.Objective = model.JustInTime
	}
	if study.Objective != model.Output && len(study.Orders) > 5 {
		study.Horizon, study.HardDue = 0, false
	}
	for i := range study.Orders {
		m.plantOrder(project, i)
	}
}

func (m maker) plantOrder(project *model.Project, index int) {
	study := project.Assembly
	o := &study.Orders[index]
	o.Durations, o.Hold, o.Height = o.StepDurations(project.OwnProduct(o)), m.oneIn(2), model.Some(float64(m.IntN(4)))
	if !m.oneIn(4) {
		o.Product, o.Size = "", model.Some(model.Size{Length: 1 + 2*m.Float64(), Width: 1 + m.Float64()})
		if m.oneIn(6) {
			o.Size.Value = model.Size{}
		} else if m.oneIn(3) {
			o.StepZones = append(make(model.StepZones, len(o.Durations)-1), "test")
		} else if m.oneIn(6) {
			o.Mass = model.Some(20.0)
		}
	}
	if m.oneIn(2) {
		o.Needs = model.Needs{"crew": {float64(1+m.IntN(4)) / 2}}
	}
	for index > 0 && m.oneIn(2) && len(o.After) < 2 {
		o.After = append(o.After, model.Link{Order: fmt.Sprint("O", max(0, index-1-m.IntN(2))), Gap: m.IntN(3) - 1, Step: m.IntN(len(o.Durations))})
	}
	if index < 3 && o.Product == "" && m.oneIn(2) {
		o.Started, o.ActualStart, o.Place = true, 1+m.IntN(study.Today), model.Some(model.Spot{X: 3 * index})
	}
}
