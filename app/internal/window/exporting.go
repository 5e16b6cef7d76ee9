package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Export is part of [ui.Host].
func (s *shell) Export() {
	s.Commit()
	var dismiss func()
	options, rows := s.exportOptions(), ui.Column(0)
	choose := func(format export.Format) func() {
		return func() {
			dismiss()
			s.exportAs(format, options)
		}
	}
	var usual func()
	for _, format := range export.Formats {
		if format.Extension == importers.ProjectExtension {
			continue // that is saving
		}
		tile := formatTile(format, options.Plan >= 0 || !format.NeedsPlan, choose(format))
		if format.Extension == importers.WorkbookExtension {
			usual = tile.OnTapped
			tile.SetActive(true)
		}
		if rows.Add(tile); format.Extension == export.PDF {
			if format.Title = text.Later("Printout for a meeting"); options.Study == model.StudyLayout {
				format.Title = text.Later("Management report")
			}
			rows.Add(formatTile(format, options.Plan >= 0, func() {
				dismiss()
				s.askPrintout(format, options)
			}))
		}
	}
	dismiss = s.ctx.Dialog(text.T("Export"), rows, fyne.NewSize(460, 0), &widget.Button{Text: text.T("Cancel")}, ui.Primary(text.T("Export to Excel…"), nil, usual))
}

func formatTile(format export.Format, possible bool, tapped func()) *ui.Tile {
	tag := ui.NewText(format.Extension, theme.ColorNamePrimary).Styled(theme.SizeNameText, true)
	title := ui.NewText(format.Title.String(), theme.ColorNameForeground)
	tile := ui.NewTile(ui.Inset(8, 8, container.NewHBox(ui.FixedWidth(46, tag), title)), tapped)
	if !possible {
		tag.Colour = ui.ColourMuted
		title.Set(text.T("%s (solve first)", format.Title), ui.ColourMuted)
		tile.Disable()
	}
	return tile
}

// exportOptions names the plan and period that the user last saw of the study at hand.
func (s *shell) exportOptions() export.Options {
	options := export.Options{Study: s.study(), Plan: s.ctx.Doc.Project().LastPlan(s.study()), Decimal: importers.Decimal(text.RegionDecimal())}
	if built := s.pages[resultPages[options.Study]]; built != nil {
		if page, can := built.Page.(ui.PlanShower); can {
			built.Refresh() // it may be hidden, and behind the document
			options.Plan, options.Period = page.Shown()
		}
		if page, can := built.Page.(interface{ Traits() report.Traits }); can {
			options.Traits = new(page.Traits())
		}
	}
	return options
}

func (s *shell) exportAs(format export.Format, options export.Options) {
	p := s.ctx.Doc.Project() // now, as the options point into its plans
	s.ctx.PickSave(text.T("Export: %s", format.Title), fileName(s.documentName())+format.Extension, []string{format.Extension}, func(path string) {
		s.write(path, p, options, func(safefile.Stamp) { s.Status(text.T("Exported %s", path)) })
	})
}
