package importing

import (
	"context"
	"maps"
	"path/filepath"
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

const (
	dialogWidth, dialogHeight = 1160, 760
	settingsWidth             = 450
	messagesHeight            = 130
)

type dialog struct {
	task
	ctx     *ui.Context
	file    string
	source  update.File
	choices []importers.Choice
	current int // the sheet that is shown

	result  importers.Result
	base    *model.Project // that the result was made from
	running bool           // an import is under way
	stale   bool           // the choices have changed since it started
	pressed bool           // Import waits for it

	settings      *settings
	items         *itemList
	preview       *preview
	corrections   *corrections
	rules         *rules
	summary       *widget.Label
	messages      *fyne.Container
	footer, right *fyne.Container
	confirm       *widget.Button
	dismiss       func()
}

func (d *dialog) show(choices []importers.Choice) {
	d.choices = choices
	d.current = max(0, slices.IndexFunc(choices, func(c importers.Choice) bool { return c.Kind != "" }))
	d.settings, d.items, d.preview = newSettings(d), newItemList(d.setMeaning), newPreview()
	d.rules, d.corrections = newRules(d), newCorrections(d)
	d.summary, d.messages = ui.Paragraph(""), container.NewVBox()
	d.summary.TextStyle.Bold = true
	d.confirm = ui.Primary(text.T("Import"), nil, d.finish)
	if d.confirm.Disable(); d.gotChoices != nil {
		d.confirm.Text = text.T("OK")
	}
	left := ui.FixedWidth(settingsWidth, ui.Docked(d.settings.content, nil, nil, nil, d.items.content))
	d.footer = ui.FixedHeight(messagesHeight, container.NewVScroll(d.messages))
	d.right = ui.Docked(ui.Column(0, d.summary, d.corrections.content), ui.Column(0, d.rules.content, d.footer), nil, nil, d.preview.content)
	cancel := widget.NewButton(text.T("Cancel"), func() {
		d.pressed = false
		d.dismiss()
	})
	d.dismiss = d.ctx.Dialog(d.title(), ui.Docked(nil, nil, left, nil, ui.Inset(0, 10, d.right)),
		fyne.NewSize(dialogWidth, dialogHeight), cancel, d.confirm)
	d.update()
}

func (d *dialog) title() string {
	if d.gotChoices != nil {
		return text.T("The columns of “%s”", d.file)
	} else if len(d.rest) > 0 {
		return text.T("Import “%s”, then “%s”", d.file, filepath.Base(d.rest[0]))
	}
	return text.T("Import “%s”", d.file)
}

func (d *dialog) choice() *importers.Choice { return &d.choices[d.current] }

// reading returns how the shown sheet was understood.
func (d *dialog) reading() importers.Reading {
	for _, reading := range d.result.Readings {
		if reading.Sheet == d.choice().Sheet && reading.Kind == d.choice().Kind {
			return reading
		}
	}
	return importers.Reading{}
}

// change alters the shown sheet's choice.
func (d *dialog) change(alter func(*importers.Choice)) {
	alter(d.choice())
	d.update()
}

func (d *dialog) setMeaning(item importers.Item, meaning importers.Option) {
	d.change(func(c *importers.Choice) {
		if c.Meanings = with(c.Meanings, item.Key, meaning.Key); meaning.Single {
			maps.DeleteFunc(c.Meanings, func(key, other string) bool { return key != item.Key && other == meaning.Key })
		}
		if item.Meaning == "need" { // its resource goes with it
			d.choices[0].Capacities = nil
		}
	})
}

// update imports again in the background. Changes made meanwhile start one more import when it ends.
func (d *dialog) update() {
	d.settings.show(*d.choice(), d.reading())
	if d.stale = d.running; d.running {
		return
	}
	d.running, d.base = true, d.ctx.Doc.Project()
	base, choices := d.base, slices.Clone(d.choices)
	ui.Background(d.ctx, text.T("Reading %s…", d.file), func(context.Context) (importers.Result, error) {
		return d.source.Import(base, choices), nil
	}, func(result importers.Result, err error) {
		if err != nil {
			result = importers.Result{Project: base, Problems: importers.Problems{{Message: err.Error()}}}
		}
		if d.running, d.result = false, result; d.stale {
			d.update()
			return
		}
		d.refresh()
		if d.pressed {
			d.finish()
		}
	})
}

func (d *dialog) ready() bool { return len(d.result.Problems) == 0 && d.result.Found() }

func (d *dialog) refresh() {
	reading := d.reading()
	d.settings.show(*d.choice(), reading)
	d.items.show(reading)
	view, moved := d.preview.picture.View(), !d.preview.picture.Fitted()
	d.preview.show(d.result.Project, reading)
	d.corrections.show(d.result.Project, view, moved)
	d.rules.show(d.result)
	d.summary.SetText(d.summaries())
	d.showMessages()
	ui.SetVisible(d.footer, len(d.messages.Objects) > 0)
	d.right.Refresh()
	ui.SetEnabled(d.confirm, d.ready())
}

func (d *dialog) summaries() string {
	var texts []string
	for _, reading := range d.result.Readings {
		texts = append(texts, reading.Summary)
	}
	if len(texts) == 0 {
		return text.T("Choose what this sheet holds.")
	}
	return strings.Join(texts, " ")
}

func (d *dialog) showMessages() {
	d.messages.RemoveAll()
	if problems := d.result.Problems; len(problems) > 0 {
		label := ui.Paragraph(text.T("Mend this here or in the file before importing:\n%s", problems.Error()))
		label.Importance, label.Selectable = widget.DangerImportance, true
		d.messages.Add(label)
	}
	var notes []string
	for _, c := range d.choices {
		if c.Kind == "" && (len(d.choices) > 1 || c.Doubt != "") {
			notes = append(notes, text.T("“%s” is skipped. %s", c.Sheet, c.Doubt))
		}
	}
	if notes = append(notes, d.result.Notes...); len(notes) > 0 {
		d.messages.Add(ui.Note(strings.Join(notes, "\n")))
	}
}

var pages = map[importers.Kind]ui.PageID{
	importers.Floor: ui.PageFloor, importers.Products: ui.PageProducts, importers.Shapes: ui.PageProducts, importers.Orders: ui.PageOrders,
	importers.Resources:   ui.PageOrders,
	importers.Departments: ui.PageDepartments, importers.Flows: ui.PageFlows, importers.Routings: ui.PageFlows, importers.Closeness: ui.PageFlows,
}

// finish applies the result, once it reflects the last thing typed and the document as it is now.
func (d *dialog) finish() {
	d.settings.commit()
	d.rules.commit()
	if !d.running && d.base != d.ctx.Doc.Project() {
		d.update()
	}
	if d.pressed = d.running; d.running || !d.ready() {
		return
	}
	d.dismiss()
	if d.gotChoices != nil {
		d.gotChoices(d.choices)
		return
	}
	d.source.Remember(d.result, d.choices)
	d.ctx.Doc.Edit(text.T("Import %s", d.file), func(p *model.Project) { *p = *d.result.Project })
	d.ctx.GoTo(pages[d.result.Readings[0].Kind])
	d.ctx.Status(text.T("Imported %s. %s", d.file, d.summaries()))
	if len(d.rest) > 0 {
		start(d.ctx, d.rest[0], task{rest: d.rest[1:]})
	}
}
