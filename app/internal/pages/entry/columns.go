package entry

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
)

// chooseColumns shows the common columns, those in use and those that were asked for. One that has been in use
// stays, so that it does not vanish while it is being edited.
func (t *Table[T]) chooseColumns() {
	t.fields = nil
	for i, f := range t.all {
		shown, settled := t.chosen[f.Key]
		if !settled && f.Rare && t.inUse(f) {
			shown, t.chosen[f.Key] = true, true
		}
		if i == 0 || shown || !settled && !f.Rare && !f.OnRequest {
			t.fields = append(t.fields, f)
		}
	}
}

// inUse looks only at the rows that are being typed in, where no other can have changed.
func (t *Table[T]) inUse(f fields.Binding[T]) bool {
	for i := range t.items {
		if (t.typedIn == nil || i >= t.typedIn[0] && i <= t.typedIn[1]) && f.Get(t.env, &t.items[i]).String() != "" {
			return true
		}
	}
	return false
}

// ShowColumns shows or hides the columns with some keys.
func (t *Table[T]) ShowColumns(show bool, keys ...string) {
	Commit(t.ctx)
	for _, key := range keys {
		t.chosen[key] = show
	}
	t.Reload()
}

// Paste implements [grid.Paster]. It leaves the pasting to the grid, but first shows the columns that the pasted
// headings name, in any of their wordings.
func (t *Table[T]) Paste(table [][]string) bool {
	headings, keys := slices.Clone(table[0]), []string{}
	for i, heading := range headings {
		at := slices.IndexFunc(t.all, func(f fields.Binding[T]) bool { return f.Caption() == heading })
		if at < 0 {
			at = slices.IndexFunc(t.all, func(f fields.Binding[T]) bool { return f.Heads(heading) && !slices.Contains(keys, f.Key) })
		}
		if at >= 0 {
			headings[i], keys = t.all[at].Caption(), append(keys, t.all[at].Key)
		}
	}
	if len(table) > 1 && 2*len(keys) > len(headings) {
		copy(table[0], headings)
		t.ShowColumns(true, keys...)
	}
	return false
}

// ActiveField returns the field of the active cell.
func (t *Table[T]) ActiveField() fields.Field { return t.fields[t.Grid.Active().Column].Field }

func (t *Table[T]) columnActions() (items []*fyne.MenuItem) {
	if at := t.Grid.Active(); t.onArrange != nil && at.Row < t.Rows() {
		items = append(items, fyne.NewMenuItem(text.T("Show only rows with this value"), func() {
			t.Filter(t.ActiveField().Key, t.fields[at.Column].Get(t.env, &t.items[t.item(at.Row)]).String())
		}))
	}
	return items
}

// ColumnsButton returns the button that lets the user choose the columns. Its dialog has the further buttons too.
func (t *Table[T]) ColumnsButton(further ...ui.Action) *ui.ToolButton {
	const perRow, width, mostHeight = 4, 720, 420
	return ui.NewLabelledTool(theme.GridIcon(), text.T("Columns…"), text.T("Choose the columns that are shown"), func() {
		checks := container.NewGridWithColumns(perRow)
		for _, f := range t.all[1:] {
			check := ui.NewCheck(ui.Shortened(f.Caption(), width/perRow-40), func(on bool) { t.ShowColumns(on, f.Key) })
			check.SetValue(t.ColumnOf(f.Key) >= 0)
			checks.Add(check)
		}
		var dismiss func()
		buttons := container.NewHBox()
		for _, action := range further {
			buttons.Add(widget.NewButton(action.Label, func() {
				dismiss()
				action.Do()
			}))
		}
		content := ui.Docked(nil, buttons, nil, nil, ui.Limited(fyne.NewSize(width, mostHeight), checks))
		dismiss = t.ctx.Dialog(text.T("Columns"), content, fyne.NewSize(width, 0), ui.Primary(text.T("Done"), nil, nil))
	})
}
