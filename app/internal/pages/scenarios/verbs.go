package scenarios

import (
	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Titles lists what a project's scenarios are called, in the order of [model.Project.ScenarioNames].
func Titles(project *model.Project) []string {
	return lists.Map(project.ScenarioNames(), model.ScenarioTitle)
}

// Open makes a scenario the one that every page shows.
func Open(ctx *ui.Context, name string) {
	ctx.Commit()
	ctx.Doc.Edit(text.T("Open scenario"), func(p *model.Project) { edit.OpenScenario(p, name) })
}

// AskNew asks for a name, and opens a copy of the open scenario under it.
func AskNew(ctx *ui.Context) {
	ctx.Commit()
	note := text.T("It starts as a copy of %s, with the newest plan. What you change in it changes no other scenario.",
		text.Quote(model.ScenarioTitle(ctx.Doc.Project().Scenario)))
	askName(ctx, text.T("New scenario"), note, "", func(name string) error {
		err := ctx.Doc.TryEdit(text.T("Add scenario"), func(p *model.Project) error { return edit.AddScenario(p, name) })
		if err == nil {
			ctx.Status(text.T("%s is open. Change its input, solve it, and compare it under Scenarios.", text.Quote(name)))
		}
		return err
	})
}

func askRename(ctx *ui.Context, name string, renamed func(to string)) {
	askName(ctx, text.T("Rename the scenario"), text.T("Its input and its plans stay as they are."), name, func(to string) error {
		err := ctx.Doc.TryEdit(text.T("Rename scenario"), func(p *model.Project) error { return edit.RenameScenario(p, name, to) })
		if err == nil {
			renamed(to)
		}
		return err
	})
}

func askName(ctx *ui.Context, title, note, name string, submit func(name string) error) {
	question := entry.NewQuestion(ctx)
	entry.Ask(question, text.T("Name"), fields.Text, &name).PlaceHolder = text.T("With the extension")
	question.Show(title, text.T("OK"), note, func() error { return submit(name) })
}

func remove(ctx *ui.Context, name string) {
	if err := ctx.Doc.TryEdit(text.T("Delete scenario"), func(p *model.Project) error { return edit.DeleteScenario(p, name) }); err != nil {
		ctx.Error(text.T("The scenario cannot be deleted"), err)
		return
	}
	ctx.Status(text.T("The scenario is deleted. Undo brings it back."))
}

func makeMain(ctx *ui.Context, name string) {
	var former string
	if err := ctx.Doc.TryEdit(text.T("Make scenario main"), func(p *model.Project) (err error) {
		former, err = edit.MakeMainScenario(p, name)
		return err
	}); err != nil {
		ctx.Error(text.T("The scenario cannot be made the main one"), err)
		return
	}
	ctx.Status(text.T("%s is the main scenario. The one before is kept as %s.", text.Quote(name), text.Quote(former)))
}
