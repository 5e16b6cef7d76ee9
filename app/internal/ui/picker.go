package ui

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/folders"
	"github.com/hallplan/hallplan/internal/text"
)

const folderPreference = "folder"

// PickOpen asks for an existing file. Extensions are written like ".xlsx".
func (c *Context) PickOpen(title string, extensions []string, picked func(path string)) {
	(&picker{ctx: c, extensions: extensions, picked: picked}).show(title, text.T("Open"), "")
}

// PickSave asks where to save, and asks again before a file is replaced. It gives only a path and touches no file,
// unlike Fyne's dialog. A name with none of the extensions gets the first.
func (c *Context) PickSave(title, name string, extensions []string, picked func(path string)) {
	(&picker{ctx: c, extensions: extensions, picked: picked, saving: true}).show(title, text.T("Save"), name)
}

type picker struct {
	ctx        *Context
	extensions []string
	saving     bool
	picked     func(string)

	folder    string
	items     []folders.Item
	location  *Entry
	name      *Entry
	list      *widget.List
	complaint *widget.Label
	dismiss   func()
}

func (p *picker) show(title, verb, name string) {
	p.name, p.location = NewEntry(name), NewEntry("")
	p.name.PlaceHolder = text.T("A name or a whole path (%s)", text.List(p.extensions))
	p.location.OnSubmitted = func(typed string) { p.enter(folders.Resolve(p.folder, typed)) }
	p.complaint = &widget.Label{Importance: widget.DangerImportance, Truncation: fyne.TextTruncateEllipsis}
	p.list = widget.NewList(func() int { return len(p.items) }, newFolderRow, p.fillRow)
	p.list.HideSeparators = true
	p.list.OnSelected = p.choose
	up := NewToolButton(theme.MoveUpIcon(), "", func() { p.enter(filepath.Dir(p.folder)) })
	tools := container.NewHBox(up)
	if p.saving {
		tools.Add(NewToolButton(theme.FolderNewIcon(), "", p.makeFolder))
	}
	content := container.NewBorder(container.NewBorder(nil, nil, nil, tools, p.location),
		Column(0, Form(Row(text.T("File name"), p.name)), p.complaint), FixedWidth(140, p.places()), nil, Card(Inset(3, 3, p.list)))
	p.dismiss = p.ctx.Dialog(title, content, fyne.NewSize(720, 520), &widget.Button{Text: text.T("Cancel")}, Primary(verb, nil, p.confirm))
	p.ctx.FocusAll(p.name)
	p.folder = p.firstFolder()
	p.enter(p.folder)
}

func (p *picker) firstFolder() string {
	if path := p.ctx.Doc.Path(); path != "" && p.saving {
		return filepath.Dir(path)
	}
	working, _ := os.Getwd()
	return cmp.Or(fyne.CurrentApp().Preferences().String(folderPreference), working)
}

func (p *picker) places() fyne.CanvasObject {
	column := Column(2)
	icons := map[folders.Kind]fyne.Resource{folders.Home: theme.HomeIcon(), folders.Usual: theme.FolderIcon(), folders.Drive: theme.StorageIcon()}
	for _, place := range folders.Places() {
		column.Add(NewLabelledTool(icons[place.Kind], place.Name, "", func() { p.enter(place.Path) }))
	}
	return container.NewVScroll(column)
}

func newFolderRow() fyne.CanvasObject {
	return container.NewBorder(nil, nil, Inset(0, 4, widget.NewIcon(nil)), nil, &widget.Label{Truncation: fyne.TextTruncateEllipsis})
}

func (p *picker) fillRow(index int, row fyne.CanvasObject) {
	parts, icon := row.(*fyne.Container).Objects, theme.DocumentIcon()
	if p.items[index].Folder {
		icon = theme.NewPrimaryThemedResource(theme.FolderIcon())
	}
	parts[0].(*widget.Label).SetText(p.items[index].Name)
	parts[1].(*fyne.Container).Objects[0].(*widget.Icon).SetResource(icon)
}

// choose enters a folder, or names a file; a second click on that file takes it.
func (p *picker) choose(index int) {
	item := p.items[index]
	p.list.UnselectAll()
	switch {
	case item.Folder:
		p.enter(filepath.Join(p.folder, item.Name))
	case p.name.Text == item.Name:
		p.confirm()
		return
	default:
		p.name.SetText(item.Name)
	}
	p.ctx.FocusAll(p.name)
}

// enter lists a folder in the background, since it may lie on a slow network.
func (p *picker) enter(folder string) {
	p.location.SetText(folder)
	Background(p.ctx, "", func(context.Context) ([]folders.Item, error) { return folders.List(folder, p.extensions) },
		func(items []folders.Item, err error) {
			if err != nil {
				p.complaint.SetText(Sentence(err.Error()))
				return
			}
			p.folder, p.items = folder, items
			p.complaint.SetText("")
			p.list.ScrollToTop()
			p.list.Refresh()
		})
}

func (p *picker) makeFolder() {
	p.ctx.Ask(text.T("New folder"), text.T("Name"), "", func(name string) {
		path := filepath.Join(p.folder, name)
		if err := os.Mkdir(path, 0o750); err != nil {
			p.complaint.SetText(Sentence(err.Error()))
			return
		}
		p.enter(path)
	})
}

func (p *picker) confirm() {
	if strings.TrimSpace(p.name.Text) == "" {
		p.complaint.SetText(text.T("Choose a file, or type its name."))
		return
	}
	path := folders.Resolve(p.folder, p.name.Text)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		p.name.SetText("")
		p.enter(path)
		return
	}
	if p.saving && !folders.HasExtension(path, p.extensions) {
		path += p.extensions[0]
	}
	_, missing := os.Stat(path)
	_, noFolder := os.Stat(filepath.Dir(path))
	switch {
	case noFolder != nil:
		p.complaint.SetText(text.T("There is no folder %s", filepath.Dir(path)))
	case missing != nil && !p.saving:
		p.complaint.SetText(text.T("There is no file %s", path))
	case missing == nil && p.saving:
		p.ctx.Confirm(text.T("Replace the file?"), text.T("“%s” exists already.", filepath.Base(path)), text.T("Replace"), func() { p.finish(path) })
	default:
		p.finish(path)
	}
}

func (p *picker) finish(path string) {
	fyne.CurrentApp().Preferences().SetString(folderPreference, filepath.Dir(path))
	p.dismiss()
	p.picked(path)
}
