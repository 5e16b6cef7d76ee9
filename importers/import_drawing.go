package importers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/dxf"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/model"
)

// Units lists the units that a DXF drawing can have.
func Units() []string { return slices.Clone(dxf.Units) }

var meaningTitles = map[string]string{drawing.Path: "Transport path", dxf.Outline: "Outer wall", dxf.Walls: "Walls (lines only)"}

func optionsOf(meanings []string) []Option {
	options := make([]Option, len(meanings))
	for i, meaning := range meanings {
		options[i] = Option{Key: meaning, Title: cmp.Or(meaningTitles[meaning], capital(meaning))}
	}
	return options
}

func itemsOf(marks []drawing.Mark) []Item {
	var items []Item
	for _, mark := range marks {
		detail := canvas.Count(mark.Count, "cell") + ", such as " + sheet.Ref(mark.Row, mark.Col)
		if mark.Label != "" {
			detail = parse.Quote(mark.Label) + ": " + detail
		}
		items = append(items, Item{Key: mark.Key, Name: mark.Name(), Detail: detail, Colour: string(mark.Colour), Meaning: mark.Meaning})
	}
	return items
}

func readFloor(job *intake.Job, on *sheet.Sheet, choice Choice, reading *Reading) {
	drawn := drawing.ReadFloor(on, drawing.Choices{Range: choice.Range, Meanings: choice.Meanings}, job.Log)
	reading.Items, reading.Options = itemsOf(drawn.Marks), optionsOf(drawing.FloorMeanings)
	if reading.Empty = len(drawn.Rows) == 0; !reading.Empty {
		reading.Range, drawn.CellSize = drawn.Range.String(), cellSize(job, choice)
		reading.Summary = setFloor(job, drawn.Floor)
	}
}

func (s *Source) readDXF(job *intake.Job, choice Choice, reading *Reading) {
	if choice.Kind != Floor {
		job.Log.In(choice.Sheet, "a DXF drawing can only be imported as a floor")
		return
	}
	size := cellSize(job, choice)
	drawn := s.drawing.Floor(choice.Sheet, dxf.Choices{Meanings: choice.Meanings, Unit: choice.Unit, CellSize: size}, job.Log)
	reading.Options, reading.Unit = optionsOf(dxf.Meanings), drawn.Unit
	for _, layer := range drawn.Layers {
		reading.Items = append(reading.Items, Item{Key: layer.Name, Name: "layer " + layer.Name, Detail: canvas.Count(layer.Figures, "outline"), Meaning: layer.Meaning})
	}
	if len(drawn.Rows) > 0 {
		drawn.CellSize = size
		reading.Summary = fmt.Sprintf("Read in %s, the hall is %s × %s m. %s", drawn.Unit, canvas.Number(drawn.Width), canvas.Number(drawn.Depth), setFloor(job, drawn.Floor))
	}
}

func cellSize(job *intake.Job, choice Choice) float64 {
	const smallest, largest = 0.001, 1000
	if choice.CellSize >= smallest && choice.CellSize <= largest {
		return choice.CellSize
	} else if choice.CellSize != 0 {
		job.Log.In(choice.Sheet, "the cell size is %g m; it must be from %g to %d m", choice.CellSize, smallest, largest)
	}
	return job.Project.Floor.Scale()
}

// setFloor gives the project the drawn floor, and describes it.
func setFloor(job *intake.Job, drawn model.Floor) string {
	p := job.Project
	if drawn.CellSize != p.Floor.Scale() {
		if p.Assembly != nil && len(p.Assembly.Products) > 0 {
			job.Log.Note("The cell size changes from %g m to %g m. The products keep their cells, so their real size changes.", p.Floor.Scale(), drawn.CellSize)
		}
		p.Floor.CellSize = drawn.CellSize
	}
	if job.Replace {
		p.Floor.Zones, p.Floor.Doors, p.Floor.Closures = nil, nil, nil
	}
	p.Floor.Width, p.Floor.Height = 0, 0
	job.SetFloor(drawn)
	w, h := p.Floor.Size()
	free := strings.Count(strings.Join(drawn.Rows, ""), string(model.Free))
	return fmt.Sprintf("Floor: %d × %d cells of %s m (%s × %s m), %s free.", w, h, canvas.Number(drawn.CellSize),
		canvas.Number(float64(w)*drawn.CellSize), canvas.Number(float64(h)*drawn.CellSize), canvas.Percent(float64(free)/float64(w*h)))
}

func readShapes(job *intake.Job, on *sheet.Sheet, choice Choice, reading *Reading) {
	shapes, marks := drawing.ReadShapes(on, drawing.Choices{Range: choice.Range, Meanings: choice.Meanings}, job.Log)
	reading.Items, reading.Options = itemsOf(marks), optionsOf(drawing.ShapeMeanings)
	if reading.Empty = len(shapes) == 0; reading.Empty {
		return
	}
	steps := 0
	for i := range shapes {
		shapes[i].Product = cmp.Or(choice.Product, shapes[i].Product, on.Name)
		reading.Names, steps = append(reading.Names, shapes[i].Product), steps+len(shapes[i].Steps)
	}
	removed := job.MakeRoomFor(shapes)
	job.Shapes(on, shapes)
	job.Count.Removed = removed
	for i, name := range reading.Names {
		reading.Names[i], _ = job.Names(model.PartProduct).Match(name)
	}
	reading.Names = slices.Compact(reading.Names)
	subject := canvas.Count(len(reading.Names), "product")
	if len(reading.Names) == 1 {
		subject = reading.Names[0]
	}
	reading.Summary = describeCount(subject+" with "+canvas.Count(steps, "shape"), job.Count)
}
