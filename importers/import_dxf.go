package importers

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/dxf"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Units lists the units that a DXF drawing can have.
func Units() []string { return slices.Clone(dxf.Units) }

// Region says what the room or yard around a point of a DXF drawing is.
type Region struct {
	At   model.Point // in the drawing's coordinates
	Kind byte        // [model.Free], [model.Banned] or [model.Outside]
}

func (s *Source) readDXF(job *intake.Job, choice Choice, reading *Reading) {
	if choice.Kind != Floor {
		job.Log.In(choice.Sheet, text.T("a DXF drawing can only be imported as a floor"))
		return
	}
	p := job.Project
	choices := dxf.Choices{Meanings: choice.Meanings, Unit: choice.Unit, Scale: choice.Scale, CellSize: cellSize(job, choice), Crop: choice.Crop,
		Known: &parse.Names{}, Earlier: p.Floor.Drawing, NoMachines: p.Layout == nil && p.Assembly != nil || p.Layout != nil && p.Layout.Building != nil}
	for _, region := range choice.Regions {
		choices.Regions = append(choices.Regions, dxf.Region(region))
	}
	for i := 0; p.Layout != nil && i < len(p.Layout.Departments); i++ {
		choices.Known.Add(p.Layout.Departments[i].Name)
	}
	drawn := s.drawing.Floor(choice.Sheet, choices, job.Log)
	reading.Options, reading.Unit = optionsOf(dxf.Meanings), drawn.Unit
	for _, layer := range drawn.Layers {
		reading.Items = append(reading.Items, Item{Key: layer.Name, Name: text.T("layer %s", layer.Name),
			Detail: text.N(layer.Figures, "%d outline", "%d outlines", layer.Figures), Meaning: layer.Meaning})
	}
	if len(drawn.Rows) == 0 {
		return
	}
	drawn.CellSize = choices.CellSize
	size := text.T("Read in %s, the hall is %s × %s m.", drawn.Unit, text.Number(drawn.Width), text.Number(drawn.Depth))
	if drawn.Unit == "" {
		size = text.T("At %.6g m to a unit, the hall is %s × %s m.", drawn.Drawing.Unit, text.Number(drawn.Width), text.Number(drawn.Depth))
	}
	sentences := []string{size, setFloor(job, drawn.Floor)}
	if count := len(drawn.Machines); count > 0 {
		sentences = append(sentences, text.N(count, "One machine stands in it today.", "%d machines stand in it today.", count))
		if matched := job.DrawnMachines(choice.Sheet, drawn.Machines); matched > 0 {
			sentences = append(sentences, text.N(matched, "One is known to the project.", "%d are known to the project.", matched))
		}
	}
	reading.Summary = strings.Join(sentences, " ")
	questionFreeShare(job, drawn.Rows)
}

// questionFreeShare notes a building that has little free floor.
func questionFreeShare(job *intake.Job, rows []string) {
	const least = 0.4
	cells := strings.Join(rows, "")
	indoors := max(1, len(cells)-strings.Count(cells, string(model.Outside)))
	if share := float64(strings.Count(cells, string(model.Free))) / float64(indoors); share < least {
		job.Log.Note(text.T("Only %s of the building is free. Check the size and the layers' meanings, or choose smaller cells.", text.Percent(share)))
	}
}
