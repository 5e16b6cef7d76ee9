package importing

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The tools that are dragged. The others are the kind of cell that a click makes.
const (
	cropTool  = 'c'
	scaleTool = 's'
)

var drawingTools = []struct {
	tool       byte
	icon       string
	name, hint text.Phrase
}{
	{model.Free, "floor", text.Later("Inside"), text.Later("Click a room or a yard to make it part of the building.")},
	{model.Outside, "eraser", text.Later("Outside"), text.Later("Click a room or a yard to leave it out of the building.")},
	{model.Banned, "closure", text.Later("Banned"), text.Later("Click a room to ban its floor.")},
	{cropTool, "select", text.Later("Crop"), text.Later("Drag a rectangle around the part to keep.")},
	{scaleTool, "ruler", text.Later("Scale"), text.Later("Drag along something whose length you know.")},
}

// corrections shows a DXF drawing over its cells in the preview, and lets the user correct it with the mouse.
type corrections struct {
	dialog  *dialog
	picture *viewport.Viewport
	content *fyne.Container
	buttons []*ui.ToolButton
	undo    *widget.Button

	tool     byte
	project  *model.Project
	dragging bool
	from, to model.Point        // on the floor
	earlier  []importers.Choice // before each correction
}

func newCorrections(d *dialog) *corrections {
	c := &corrections{dialog: d, picture: d.preview.picture}
	bar := container.NewHBox()
	for _, t := range drawingTools {
		button := ui.NewLabelledTool(ui.Icon(t.icon), t.name.String(), t.hint.String(), func() { c.use(t.tool) })
		c.buttons = append(c.buttons, button)
		bar.Add(button)
	}
	c.undo = widget.NewButtonWithIcon(text.T("Undo"), theme.ContentUndoIcon(), c.takeBack)
	c.undo.Importance = widget.LowImportance
	c.undo.Disable()
	c.content = ui.Docked(nil, nil, bar, c.undo, container.NewStack())
	if c.content.Hidden = !d.source.IsDrawing(); d.source.IsDrawing() {
		c.picture.OnPress, c.picture.OnDrag, c.picture.OnRelease = c.press, c.drag, c.release
	}
	return c
}

// use takes up a tool, or puts it down again.
func (c *corrections) use(tool byte) {
	if c.picture.Pointing = desktop.CrosshairCursor; tool == c.tool {
		tool, c.picture.Pointing = 0, nil
	}
	c.tool = tool
	for i, button := range c.buttons {
		button.SetActive(drawingTools[i].tool == tool)
	}
	c.picture.Refresh()
}

// show takes over the picture where it holds a floor from a drawing. The view stays while the floor does.
func (c *corrections) show(project *model.Project, view canvas.View, moved bool) {
	before := c.project
	if c.project = nil; !c.dialog.source.IsDrawing() || c.picture.OnDraw == nil || project.Floor.Drawing == nil {
		return
	}
	c.project, c.picture.OnDraw = project, c.draw
	c.picture.SetExtent(shownExtent(&project.Floor))
	if now := project.Floor.Drawing; moved && before != nil && before.Floor.Drawing.Unit == now.Unit && before.Floor.Drawing.Origin == now.Origin {
		c.picture.SetView(view)
	}
}

// shownExtent is the floor with the drawing near it, where a part of the building may have been missed.
func shownExtent(floor *model.Floor) model.Rect {
	extent, _ := floor.Extent()
	near := canvas.Inset(extent, -max(extent.W, extent.H))
	eachCorner(floor.Drawing, func(at model.Point) {
		if canvas.Contains(near, at) {
			extent = extent.Union(model.Rect{X: at.X, Y: at.Y})
		}
	})
	return extent
}

func eachCorner(drawing *model.Drawing, visit func(onFloor model.Point)) {
	for _, layer := range drawing.Layers {
		for i := 0; i < len(layer.Lines) && !layer.Hidden; i++ {
			for _, at := range layer.Lines[i] {
				visit(drawing.ToFloor(at))
			}
		}
	}
}

func (c *corrections) draw(scene *canvas.Scene, view canvas.View) {
	const mostNames = 12 // more would hide the drawing
	palette, floor := scene.Palette, c.project.Floor
	if len(floor.Doors) > mostNames {
		floor.Doors = slices.Clone(floor.Doors)
		for i := range floor.Doors {
			floor.Doors[i].Name = ""
		}
	}
	scene.Floor(view, &floor, canvas.FloorOptions{Grid: true, Underlay: true})
	if l := c.project.Layout; l != nil && l.Existing != nil && l.Building == nil {
		for _, machine := range l.Existing.Departments {
			scene.Rect(view.Rect(machine.Rect), canvas.Paint{Fill: canvas.Alpha(palette.Accent, 0.2), Stroke: palette.Accent})
			scene.Label(view.Rect(machine.Rect), palette.Text, machine.Name)
		}
	}
	marking := canvas.Paint{Stroke: palette.Danger, Width: 2}
	if c.dragging && c.tool == cropTool {
		scene.Rect(view.Rect(spanned(c.from, c.to)), marking)
	} else if c.dragging {
		scene.Line(marking, view.Point(c.from), view.Point(c.to))
	}
	for _, t := range drawingTools {
		if t.tool == c.tool {
			hint := canvas.Text{Text: t.hint.String(), At: model.Point{X: canvas.RulerSize + 12, Y: canvas.RulerSize + 14}, Colour: palette.Accent}
			scene.Rect(model.Rect{X: hint.At.X - 6, Y: hint.At.Y - 10, W: hint.Width() + 12, H: 20}, canvas.Paint{Fill: palette.Panel, Stroke: palette.Border})
			scene.Add(hint)
		}
	}
}

func spanned(a, b model.Point) model.Rect {
	return model.Rect{X: a.X, Y: a.Y}.Union(model.Rect{X: b.X, Y: b.Y})
}

// aim returns where the pointer is. A length is measured between the drawing's corners, where one is near.
func (c *corrections) aim(pointer viewport.Pointer) model.Point {
	const reach = 8 // scene units
	best, least := pointer.At, reach/c.picture.View().Zoom
	if c.tool == scaleTool {
		eachCorner(c.project.Floor.Drawing, func(at model.Point) {
			if distance := math.Hypot(at.X-pointer.At.X, at.Y-pointer.At.Y); distance < least {
				best, least = at, distance
			}
		})
	}
	return best
}

func (c *corrections) press(pointer viewport.Pointer) {
	switch {
	case c.project == nil || c.tool == 0 || pointer.Button != desktop.MouseButtonPrimary:
	case c.tool == cropTool || c.tool == scaleTool:
		c.dragging, c.from = true, c.aim(pointer)
		c.to = c.from
	default:
		region := importers.Region{At: c.project.Floor.Drawing.FromFloor(pointer.At), Kind: c.tool}
		c.correct(func(choice *importers.Choice) { choice.Regions = append(slices.Clip(choice.Regions), region) })
	}
}

func (c *corrections) drag(pointer viewport.Pointer) {
	if c.dragging && c.project != nil {
		c.to = c.aim(pointer)
		c.picture.Refresh()
	}
}

func (c *corrections) release(pointer viewport.Pointer) {
	const shortestDrag = 6 // scene units
	if c.drag(pointer); !c.dragging || c.project == nil {
		return
	}
	c.dragging = false
	drawing, box := c.project.Floor.Drawing, c.picture.View().Rect(spanned(c.from, c.to))
	drawn := spanned(drawing.FromFloor(c.from), drawing.FromFloor(c.to))
	if c.tool == cropTool && min(box.W, box.H) >= shortestDrag {
		c.correct(func(choice *importers.Choice) { choice.Crop = drawn })
	} else if c.tool == scaleTool && max(box.W, box.H) >= shortestDrag {
		// The end of the drag would take the focus from a dialog that opened at once.
		c.dialog.ctx.Post(func() { c.askLength(math.Hypot(drawn.W, drawn.H), drawing.Unit) })
	}
}

func (c *corrections) askLength(drawn, unit float64) {
	ctx, entry := c.dialog.ctx, ui.NewEntry(text.Plain(math.Round(drawn*unit*100)/100))
	ctx.AskForm(text.T("How long is this line?"), text.T("Set the scale"), ui.Form(ui.Row(text.T("Length (m)"), entry)), func() error {
		metres, err := ui.ParseNumber(entry.Text, text.T("the length"), 0.01, 10000)
		if err == nil {
			c.correct(func(choice *importers.Choice) { choice.Scale, choice.Unit = metres/drawn, "" })
		}
		return err
	})
	ctx.FocusAll(entry)
}

func (c *corrections) correct(alter func(*importers.Choice)) {
	c.earlier = append(c.earlier, *c.dialog.choice())
	c.undo.Enable()
	c.dialog.change(alter)
}

func (c *corrections) takeBack() {
	was := c.earlier[len(c.earlier)-1]
	c.earlier = c.earlier[:len(c.earlier)-1]
	ui.SetEnabled(c.undo, len(c.earlier) > 0)
	c.dialog.change(func(choice *importers.Choice) {
		if choice.Regions, choice.Crop = was.Regions, was.Crop; choice.Scale != was.Scale {
			choice.Scale, choice.Unit = was.Scale, was.Unit
		}
	})
}
