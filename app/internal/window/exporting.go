package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/app/internal/ui"
)

// exportFormat is a kind of file, in the user's words.
type exportFormat struct{ extension, title, about string }

var exportFormats = []exportFormat{
	{".xlsx", "Excel workbook", "The project and the plan: summary, schedule and floor"},
	{".pdf", "Report", "Key figures, charts and the floor, to print or send"},
	{".png", "Picture", "The floor in the period shown"},
	{".svg", "Vector picture", "The same, sharp at any size"},
	{".gif", "Animation", "The floor, period by period"},
	{".csv", "Table", "The schedule or the positions as plain text"},
	{".dxf", "CAD drawing", "The floor in the period shown, in metres, on layers"},
	{".mps", "Optimisation model", "The mathematical model, for another solver"},
}

// Export is part of [ui.Host].
func (s *shell) Export() {
	s.Commit()
	var dismiss func()
	chosen, rows := 0, ui.Column(0)
	next := func() {
		dismiss()
		s.exportAs(exportFormats[chosen])
	}
	for i, format := range exportFormats {
		tag := ui.NewText(format.extension, theme.ColorNamePrimary).Styled(theme.SizeNameText, true)
		words := ui.Column(0, ui.NewText(format.title, theme.ColorNameForeground).Styled(theme.SizeNameText, true), ui.NewText(format.about, ui.ColourMuted))
		tile := ui.NewTile(ui.Inset(6, 8, container.NewHBox(ui.FixedWidth(46, tag), words)), func() {
			chosen = i
			next()
		})
		tile.SetActive(i == chosen)
		rows.Add(tile)
	}
	dismiss = s.ctx.Dialog("Export", rows, fyne.NewSize(480, 0), &widget.Button{Text: "Cancel"}, ui.Primary("Export to Excel…", nil, next))
}

func (s *shell) exportAs(format exportFormat) {
	p := s.ctx.Doc.Project()
	options := export.Options{Plan: p.LastPlan(s.study())}
	if built := s.pages[resultPages[s.study()]]; built != nil {
		if page, can := built.Page.(ui.PlanShower); can {
			built.Refresh() // it may be hidden, and behind the document
			options.Plan, options.Period = page.Shown()
		}
	}
	s.ctx.PickSave("Export: "+format.title, fileName(s.documentName())+format.extension, []string{format.extension}, func(path string) {
		s.write(path, func() error { return export.Write(path, p, options) }, func() { s.Status("Exported " + path) })
	})
}
