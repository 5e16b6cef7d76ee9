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

// A test stands in for these with a folder that does not answer.
var listFolder, lookAtPath = folders.List, folders.Look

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
	// These count the visits to the disk, so that only the newest of each kind is heeded.
	listings, looks int
}

func (p *picker) show(title, verb, name string) {
	p.name, p.location = NewEntry(name), NewEntry("")
	p.name.PlaceHolder = text.T("A name or a whole path (%s)", text.List(p.extensions))
	p.location.OnSubmitted = func(typed string) { p.enter(folders.Resolve(p.folder, typed)) }
	p.complaint = &widget.Label{Truncation: fyne.TextTruncateEllipsis}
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
	p.dismiss = p.ctx.Dialog(title, content, fyne.NewSize(720, 520), widget.NewButton(text.T("Cancel"), p.close), Primary(verb, nil, p.confirm))
	p.ctx.FocusAll(p.name)
	p.enter(p.firstFolder())
}

func (p *picker) close() {
	p.listings++
	p.looks++
	p.dismiss()
}

func (p *picker) tell(message string, importance widget.Importance) {
	p.complaint.Importance = importance
	p.complaint.SetText(message)
}

func (p *picker) complain(message string) { p.tell(message, widget.DangerImportance) }

// visit works on a path in the background, since it may lie on a server that takes minutes to answer. The user may
// go elsewhere meanwhile.
func visit[T any](p *picker, count *int, path string, work func() (T, error), done func(T)) {
	*count++
	own, waiting := *count, text.T("Waiting for %s…", path)
	p.tell(waiting, widget.MediumImportance)
	Background(p.ctx, "", func(context.Context) (T, error) { return work() }, func(result T, err error) {
		if p.complaint.Text == waiting {
			p.complaint.SetText("")
		}
		if own == *count && err != nil {
			p.complain(Sentence(err.Error()))
		} else if own == *count {
			done(result)
		}
	})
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

func (p *picker) enter(folder string) {
	show := func(items []folders.Item) {
		p.folder, p.items = folder, items
		p.list.ScrollToTop()
		p.list.Refresh()
	}
	p.looks++
	p.location.SetText(folder)
	show(nil)
	visit(p, &p.listings, folder, func() ([]folders.Item, error) { return listFolder(folder, p.extensions) }, show)
}

func (p *picker) makeFolder() {
	p.ctx.Ask(text.T("New folder"), text.T("Name"), "", func(name string) {
		path := filepath.Join(p.folder, name)
		visit(p, &p.looks, path, func() (string, error) { return path, os.Mkdir(path, 0o750) }, p.enter)
	})
}

func (p *picker) confirm() {
	if strings.TrimSpace(p.name.Text) == "" {
		p.complain(text.T("Choose a file, or type its name."))
		return
	}
	path, added := folders.Resolve(p.folder, p.name.Text), p.extensions
	if !p.saving {
		added = nil
	}
	visit(p, &p.looks, path, func() (folders.Target, error) { return lookAtPath(path, added) }, p.take)
}

func (p *picker) take(target folders.Target) {
	finish := func() {
		fyne.CurrentApp().Preferences().SetString(folderPreference, filepath.Dir(target.Path))
		p.close()
		p.picked(target.Path)
	}
	switch {
	case target.Folder:
		p.name.SetText("")
		p.enter(target.Path)
	case !target.Exists && !p.saving:
		p.complain(text.T("There is no file %s", target.Path))
	case target.Exists && p.saving:
		p.ctx.Confirm(text.T("Replace the file?"), text.T("“%s” exists already.", filepath.Base(target.Path)), text.T("Replace"), finish)
	default:
		finish()
	}
}
