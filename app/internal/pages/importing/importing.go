// Package importing is the dialog that reads other people's files into the open project: it shows what each sheet,
// column, colour or layer was taken for, and what the project would become.
package importing

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var extensions = []string{importers.WorkbookExtension, ".xlsm", ".ods", ".xls", ".csv", ".tsv", ".txt", ".dxf"}

// Reads reports whether a file is, by its name, of a kind that can be imported.
func Reads(path string) bool { return slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) }

// Show imports from a file, as one step that can be undone. Given no path, it asks for one.
func Show(ctx *ui.Context, path string) { start(ctx, path, task{}) }

// ShowAll is [Show] for several files, one after the other: the floor first, and then what stands on it.
func ShowAll(ctx *ui.Context, paths []string) {
	project := ctx.Doc.Project()
	ui.Background(ctx, text.T("Reading the files…"), func(context.Context) ([]string, error) { return inOrder(paths, project), nil },
		func(sorted []string, err error) {
			if err != nil {
				ctx.Error(text.T("The files cannot be imported"), err)
				return
			}
			start(ctx, sorted[0], task{rest: sorted[1:]})
		})
}

// inOrder sorts files by the first of the [importers.Kinds] that they hold. One that cannot be read comes last.
func inOrder(paths []string, project *model.Project) []string {
	kinds, rank := importers.Kinds(), map[string]int{}
	for _, path := range paths {
		rank[path] = len(kinds)
		if source, err := importers.Open(path); err == nil {
			for _, choice := range source.Guess(project) {
				if at := slices.Index(kinds, choice.Kind); at >= 0 {
					rank[path] = min(rank[path], at)
				}
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(paths), func(a, b string) int { return rank[a] - rank[b] })
}

// Choose is [Show] for a page that edits one kind of content: it asks for a file, and takes a sheet that is not
// recognised for that kind.
func Choose(ctx *ui.Context, kind importers.Kind) { start(ctx, "", task{expected: kind}) }

// SaveTemplate asks where to save a blank workbook with instructions.
func SaveTemplate(ctx *ui.Context) {
	ctx.PickSave(text.T("Save a blank Excel template"), text.T("Hallplan template"), []string{importers.WorkbookExtension}, func(path string) {
		ui.Background(ctx, text.T("Writing the template…"), func(context.Context) (struct{}, error) {
			return struct{}{}, safefile.Write(path, func(w io.Writer) error { return importers.WriteTemplate(w, "") })
		}, func(_ struct{}, err error) {
			if err != nil {
				ctx.Error(text.T("The template was not saved"), err)
				return
			}
			ctx.Status(text.T("Saved %s. Fill it in, then open it here.", path))
		})
	})
}

// task says what the dialog is for.
type task struct {
	expected   importers.Kind // may be empty
	updating   updating
	gotChoices func([]importers.Choice) // if set, takes these in place of an import
	rest       []string                 // the files that follow
}

func start(ctx *ui.Context, path string, t task) {
	if path == "" {
		ctx.PickOpen(text.T("Import from Excel, CSV or DXF"), extensions, func(path string) { start(ctx, path, t) })
		return
	}
	ctx.Commit()
	d, project := &dialog{ctx: ctx, task: t, file: filepath.Base(path)}, ctx.Doc.Project()
	like, updates := "", false
	ui.Background(ctx, text.T("Reading %s…", d.file), func(context.Context) (choices []importers.Choice, err error) {
		if d.source, err = update.Open(path); err != nil {
			return nil, err
		}
		choices, like = d.source.Recall(project)
		if updates = t.updating.holds(d.source, project, choices, like != ""); updates {
			return importers.Only(importers.Orders, choices), nil
		}
		return t.adjust(choices), nil
	}, func(choices []importers.Choice, err error) {
		switch {
		case err != nil:
			ctx.Error(text.T("“%s” cannot be imported", d.file), err)
		case len(choices) == 0:
			ctx.Inform(text.T("“%s” cannot be imported", d.file), text.T("It has no sheet with input."))
		case updates:
			showUpdate(ctx, d.source, choices, like)
		default:
			d.show(choices)
		}
	})
}

// adjust narrows the guesses to what the task expects, unless the file plainly holds something else.
func (t task) adjust(choices []importers.Choice) []importers.Choice {
	has := func(kind importers.Kind) bool {
		return slices.ContainsFunc(choices, func(c importers.Choice) bool { return c.Kind == kind })
	}
	recognised := slices.ContainsFunc(importers.Kinds(), has)
	onlyFloor := t.expected == importers.Shapes && len(choices) == 1 && has(importers.Floor) // one drawing may be either
	if t.expected != "" && (has(t.expected) || !recognised || onlyFloor) {
		choices = importers.Only(t.expected, choices)
	}
	if len(choices) > 0 {
		choices[0].Offers = map[string]bool{importers.OfferJustInTime: true}
	}
	return choices
}
