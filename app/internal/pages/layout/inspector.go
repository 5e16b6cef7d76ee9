package layout

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// farthest bounds typed lengths, in metres.
const farthest = 1e6

// inspector shows the selection, and takes exact positions.
type inspector struct {
	page             *page
	name             *widget.Label
	fields           [4]*ui.Field // left, top, width, depth
	pin              *ui.Check
	everyPeriod      *ui.Check
	swap             *ui.Choice
	remove, assembly *widget.Button
	department       *fyne.Container
	section          *fyne.Container
}

func newInspector(p *page) *inspector {
	n := &inspector{page: p, name: ui.Heading("")}
	n.name.Truncation = fyne.TextTruncateEllipsis
	var cells []fyne.CanvasObject
	for i, title := range []string{text.T("Left"), text.T("Top"), text.T("Width"), text.T("Depth")} {
		n.fields[i] = ui.NewField(func(typed string) error { return n.typed(i, typed) })
		cells = append(cells, container.NewBorder(nil, nil, ui.FixedWidth(54, widget.NewLabel(title)), nil, n.fields[i]))
	}
	n.pin = ui.NewCheck(text.T("Pinned"), func(bool) { p.togglePin(); n.refresh() })
	n.everyPeriod = ui.NewCheck(text.T("Change all periods alike"), func(on bool) { p.allPeriods = on })
	n.swap = ui.NewChoice(nil, func(index int) { p.swapWith(n.swap.Options[index]); n.swap.SetIndex(-1) })
	n.swap.PlaceHolder = text.T("Swap with…")
	n.remove = widget.NewButton(text.T("Delete this aisle"), p.removeAisle)
	n.department = container.NewBorder(nil, nil, nil, ui.NewToolButton(ui.Icon("rotate"), text.T("Turn (R)"), p.turn), n.swap)
	n.assembly = widget.NewButton(text.T("Use as the assembly area…"), p.askAssemblyArea)
	n.section = ui.Section(text.T("Selected, in metres"), n.name, container.NewGridWithColumns(2, cells...), n.everyPeriod,
		container.NewBorder(nil, nil, n.pin, nil, container.NewStack(n.department, n.remove)), n.assembly)
	return n
}

func (n *inspector) refresh() {
	p := n.page
	if ui.SetVisible(n.section, len(p.selection()) == 1); !n.section.Visible() {
		return
	}
	editor := p.editor(p.shown())
	r := editor.Rect(p.selected)
	name := text.Sentence(p.nameOf(p.selected))
	if description := editor.Rules(p.selected).Description; description != "" {
		name = text.T("%s · %s", name, description)
	}
	ui.SetLabel(n.name, name)
	for i, value := range []float64{r.X, r.Y, r.W, r.H} {
		n.fields[i].SetValue(plain(value))
		ui.SetEnabled(n.fields[i], !editor.Pinned(p.selected) && (i < 2 || editor.Resizable(p.selected)))
	}
	n.pin.SetValue(p.pinned())
	ui.SetEnabled(n.pin, p.hasPlan())
	ui.SetVisible(n.pin, p.selected.Kind != arrange.Group)
	ui.SetVisible(n.everyPeriod, p.shown().arrangement.Last() > 1 && !p.editingToday)
	ui.SetVisible(n.department, p.selected.Kind == arrange.Department)
	ui.SetVisible(n.assembly, p.selected.Kind == arrange.Department && editor.Rules(p.selected).Width == 0)
	ui.SetVisible(n.remove, p.selected.Kind == arrange.Aisle)
	var others []string
	for i, d := range editor.Period.Departments {
		if i != p.selected.Index {
			others = append(others, d.Name)
		}
	}
	if !slices.Equal(others, n.swap.Options) {
		n.swap.SetChoices(others, -1)
	}
}

func (n *inspector) typed(field int, words string) error {
	p, item := n.page, n.page.selected
	least := -farthest
	if field >= 2 {
		least = 0.1
	}
	value, err := text.TypedBetween(words, least, farthest)
	if err != nil || item.Kind == arrange.None {
		return err
	}
	if !p.mayChange(true) {
		return text.Errorf("it cannot be changed now")
	}
	r := p.editor(p.saved).Rect(item)
	if field < 2 {
		*[]*float64{&r.X, &r.Y}[field] = value
		p.commit(text.T("Move %s", p.nameOf(item)), arrange.MoveTo(item, r))
		return nil
	}
	handle := []arrange.Handle{{X: 1}, {Y: 1}}[field-2]
	p.commit(text.T("Resize %s", p.nameOf(item)), func(e arrange.Editor) { e.Resize(item, handle, model.Point{X: r.X + value, Y: r.Y + value}) })
	return nil
}

// plain writes a number to be edited or pasted: to the millimetre, without separators.
func plain(value float64) string { return text.Plain(math.Round(value*1000) / 1000) }
