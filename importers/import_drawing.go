package importers

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/dxf"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var meaningTitles = map[string]text.Phrase{drawing.Free: text.Later("Free"), drawing.Banned: text.Later("Banned"), drawing.Path: text.Later("Transport path"),
	drawing.Outside: text.Later("Outside"), drawing.Door: text.Later("Door"), drawing.Zone: text.Later("Zone"), "filled": text.Later("Filled"),
	"empty": text.Later("Empty"), dxf.Outline: text.Later("Outer wall"), dxf.Machines: text.Later("Machines"), dxf.Walls: text.Later("Walls (lines only)"), "ignore": text.Later("Ignore")}

func optionsOf(meanings []string) []Option {
	options := make([]Option, len(meanings))
	for i, meaning := range meanings {
		options[i] = Option{Key: meaning, Title: meaningTitles[meaning].String()}
	}
	return options
}

func itemsOf(marks []drawing.Mark) []Item {
	var items []Item
	for _, mark := range marks {
		detail := text.N(mark.Count, "%d cell: %s", "%d cells, such as %s", mark.Count, sheet.Ref(mark.Row, mark.Col))
		if mark.Label != "" {
			detail = text.T("%s: %s", text.Quote(mark.Label), detail)
		}
		items = append(items, Item{Key: mark.Key, Name: mark.Name(), Detail: detail, Colour: string(mark.Colour), Meaning: mark.Meaning})
	}
	return items
}

func readFloor(job *intake.Job, on *sheet.Sheet, choice Choice, reading *Reading) {
	drawn := drawing.ReadFloor(on, drawing.Choices{Range: choice.Range, Meanings: choice.Meanings}, job.Log)
	reading.Items, reading.Options = itemsOf(drawn.Marks), optionsOf(drawing.FloorMeanings)
	if reading.Empty = len(drawn.Rows) == 0; !reading.Empty {
		if choice.CellSize == 0 && drawn.CellSize != 0 {
			choice.CellSize = drawn.CellSize
			job.Log.Note(text.T("A cell is %s m, by %s on the sheet.", text.Number(drawn.CellSize), text.Quote(drawn.ScaleFrom)))
		}
		reading.Range, drawn.CellSize = drawn.Range.String(), cellSize(job, choice)
		reading.Summary = setFloor(job, drawn.Floor)
	}
}

func cellSize(job *intake.Job, choice Choice) float64 {
	const smallest, largest = 0.001, 1000
	if choice.CellSize >= smallest && choice.CellSize <= largest {
		return choice.CellSize
	} else if choice.CellSize != 0 {
		job.Log.In(choice.Sheet, text.T("the cell size is %g m; it must be from %g to %d m", choice.CellSize, smallest, largest))
	}
	return job.Project.Floor.Scale()
}

// setFloor gives the project the drawn floor, and describes it.
func setFloor(job *intake.Job, drawn model.Floor) string {
	p := job.Project
	if drawn.CellSize != p.Floor.Scale() {
		if p.Assembly != nil && len(p.Assembly.Products) > 0 {
			job.Log.Note(text.T("The cell size changes from %g m to %g m. The products keep their cells, so their real size changes.", p.Floor.Scale(), drawn.CellSize))
		}
		job.SetCellSize(drawn.CellSize)
	}
	if job.Replace {
		p.Floor.Zones, p.Floor.Doors, p.Floor.Closures = nil, nil, nil
	}
	p.Floor.Width, p.Floor.Height, p.Floor.Drawing = 0, 0, drawn.Drawing
	job.SetFloor(drawn)
	w, h := p.Floor.Size()
	free := strings.Count(strings.Join(drawn.Rows, ""), string(model.Free))
	sentences := []string{text.T("Floor: %d × %d cells of %s m (%s × %s m), %s free.", w, h, text.Number(drawn.CellSize),
		text.Number(float64(w)*drawn.CellSize), text.Number(float64(h)*drawn.CellSize), text.Percent(float64(free)/float64(w*h)))}
	var zones []string
	for _, zone := range drawn.Zones {
		zones = append(zones, zone.Name)
	}
	if len(zones) > 0 {
		sentences = append(sentences, text.N(len(zones), "Zone: %s.", "Zones: %s.", text.List(zones)))
	}
	if doors := len(drawn.Doors); doors > 0 {
		sentences = append(sentences, text.N(doors, "It has one door.", "It has %d doors.", doors))
	}
	return strings.Join(sentences, " ")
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
	subject := text.N(len(reading.Names), "%d product", "%d products", len(reading.Names))
	if len(reading.Names) == 1 {
		subject = reading.Names[0]
	}
	reading.Summary = describeCount(text.N(steps, "%s with %d shape", "%s with %d shapes", subject, steps), job.Count)
}
