package importing

import (
	"context"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const todayWidth = 130

// Update shows how a fresh order list differs from the project, and applies what stays ticked as one step that can be
// undone. Given no path, it asks for one.
func Update(ctx *ui.Context, path string) {
	if path == "" {
		ctx.PickOpen(text.T("Update from an order list"), slices.DeleteFunc(slices.Clone(extensions), func(e string) bool { return e == ".dxf" }),
			func(path string) { Update(ctx, path) })
		return
	}
	start(ctx, path, task{expected: importers.Orders, updating: always})
}

// Take is [Update] for the next edition of an order list, and [Show] for any other file.
func Take(ctx *ui.Context, path string) { start(ctx, path, task{updating: ifItContinues}) }

// updating says when a file updates the orders instead of being imported.
type updating int

const (
	never updating = iota
	ifItContinues
	always
)

func (u updating) holds(file update.File, p *model.Project, choices []importers.Choice, recalled bool) bool {
	hasOrders := p.Assembly != nil && len(p.Assembly.Orders) > 0 && !file.IsDrawing()
	return hasOrders && (u == always || u == ifItContinues && file.Continues(p, choices, recalled))
}

// updateDialog lists the differences, and works out in the background what the ticked ones make of the project.
type updateDialog struct {
	ctx     *ui.Context
	file    update.File
	choices []importers.Choice
	like    string // the file whose columns it has
	today   string // as typed

	base    *model.Project // that the rest was made from
	update  *update.Update
	outcome *model.Project
	notes   []string
	fault   error
	ticks   map[[2]string]bool // the user's, by order and what differs

	running, stale bool
	pressed        func() // a button that waits for the outcome

	summary, complaint, remarks *widget.Label
	todayField                  *ui.Field
	rows                        *rowList
	confirms                    []*widget.Button
	content                     *fyne.Container
	dismiss                     func()
}

func showUpdate(ctx *ui.Context, file update.File, choices []importers.Choice, like string) {
	d := &updateDialog{ctx: ctx, file: file, choices: choices, like: like, ticks: map[[2]string]bool{},
		summary: ui.Paragraph(text.T("Comparing…")), complaint: ui.Paragraph(""), remarks: ui.Note("")}
	d.summary.TextStyle.Bold, d.complaint.Importance, d.complaint.Selectable = true, widget.DangerImportance, true
	d.rows = newRowList(func(row update.Row, taken bool) {
		d.ticks[[2]string{row.Order, row.What}] = taken
		d.work(d.update)
	})
	d.todayField = ui.NewField(func(typed string) error {
		d.today = strings.TrimSpace(typed)
		d.work(nil)
		return nil
	})
	d.todayField.PlaceHolder = text.T("A date")
	d.todayField.LeaveOnEnter()
	tools := container.NewHBox(widget.NewLabel(text.T("Today is")), ui.FixedWidth(todayWidth, d.todayField), widget.NewButton(text.T("Columns…"), d.askColumns))
	footer := ui.FixedHeight(messagesHeight, container.NewVScroll(ui.Column(0, d.complaint, d.remarks)))
	d.content = ui.Docked(container.NewBorder(nil, nil, nil, container.NewCenter(tools), d.summary), footer, nil, nil, d.rows.content)
	d.confirms = []*widget.Button{widget.NewButton(text.T("Update"), func() { d.finish(func() { ctx.GoTo(ui.PageOrders) }) })}
	if ctx.Doc.Project().LastPlan(model.StudyAssembly) >= 0 {
		d.confirms = append(d.confirms, widget.NewButton(text.T("Update and replan"), func() { d.finish(ctx.Replan) }))
	}
	d.confirms[len(d.confirms)-1].Importance = widget.HighImportance
	instead := widget.NewButton(text.T("Import it instead…"), func() {
		d.close()
		Show(ctx, file.Path)
	})
	d.dismiss = ctx.Dialog(text.T("Update from “%s”", file.Name()), d.content, fyne.NewSize(dialogWidth, dialogHeight),
		append([]*widget.Button{widget.NewButton(text.T("Cancel"), d.close), instead}, d.confirms...)...)
	d.work(nil)
}

func (d *updateDialog) close() {
	d.pressed = nil
	d.dismiss()
}

// askColumns lets the user correct what the columns mean, in the dialog of an import.
func (d *updateDialog) askColumns() {
	choices := slices.Clone(d.choices)
	for i := range choices {
		choices[i].Update, choices[i].OrdersOnly = true, true
	}
	(&dialog{ctx: d.ctx, source: d.file, file: d.file.Name(), task: task{gotChoices: func(chosen []importers.Choice) {
		d.choices, d.like = chosen, ""
		d.work(nil)
	}}}).show(choices)
}

// work applies the ticked rows to a copy of the project. Without a comparison that still holds, it makes one first.
func (d *updateDialog) work(known *update.Update) {
	if known == nil || d.base != d.ctx.Doc.Project() {
		known, d.update = nil, nil
	}
	if d.stale = d.running; d.running {
		return
	}
	d.running, d.base = true, d.ctx.Doc.Project()
	base, choices, today, ticks := d.base, d.choices, d.today, maps.Clone(d.ticks)
	var rows []update.Row
	var notes []string
	ui.Background(d.ctx, text.T("Comparing…"), func(ctx context.Context) (outcome *model.Project, err error) {
		if known == nil {
			if known, err = d.file.Compare(base, choices, today); err != nil {
				return nil, err
			}
		}
		rows = slices.Clone(known.Rows)
		for i, row := range rows {
			if taken, ticked := ticks[[2]string{row.Order, row.What}]; ticked {
				rows[i].Taken = taken
			}
		}
		outcome, notes, err = known.Apply(ctx, rows, true)
		return outcome, err
	}, func(outcome *model.Project, err error) {
		if d.running = false; d.stale {
			d.work(d.update)
			return
		}
		d.update, d.outcome, d.notes, d.fault = known, outcome, notes, err
		d.rows.show(rows)
		d.refresh()
		if then := d.pressed; then != nil {
			d.finish(then)
		}
	})
}

func (d *updateDialog) refresh() {
	notes := slices.Clone(d.notes)
	if d.update == nil {
		d.summary.SetText(text.T("The list cannot be read yet. Mend the file, or say under “Columns…” what its columns mean."))
	} else {
		d.summary.SetText(d.update.Summary())
		d.todayField.SetValue(d.update.Today())
		notes = append(notes, d.update.Notes...)
	}
	if d.like != "" {
		notes = append(notes, text.T("The columns are read as in %s.", text.Quote(d.like)))
	}
	d.remarks.SetText(strings.Join(notes, "\n"))
	if ui.SetVisible(d.complaint, d.fault != nil); d.fault != nil {
		d.complaint.SetText(ui.Sentence(d.fault.Error()))
	}
	for _, button := range d.confirms {
		ui.SetEnabled(button, d.fault == nil)
	}
	d.content.Refresh()
}

// finish adopts the outcome, once it reflects the last thing typed and the document as it is now.
func (d *updateDialog) finish(then func()) {
	d.todayField.Commit()
	if !d.running && d.base != d.ctx.Doc.Project() {
		d.work(nil)
	}
	if d.pressed = nil; d.running {
		d.pressed = then
		return
	} else if d.fault != nil {
		return
	}
	d.dismiss()
	d.ctx.Doc.Edit(text.T("Update from %s", d.file.Name()), func(p *model.Project) { *p = *d.outcome.Clone() })
	then()
	d.ctx.Status(text.T("Updated from %s.", d.file.Name()))
}
