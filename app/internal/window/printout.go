package window

import (
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// askPrintout asks for the dates, the sections and the paper of a printout, and then for its file.
func (s *shell) askPrintout(format export.Format, options export.Options) {
	project := s.ctx.Doc.Project()
	subject, err := report.New(project, &project.Plans[options.Plan])
	if err != nil {
		s.ctx.Error(text.T("There is nothing to print"), err)
		return
	}
	var printout report.Printout
	var ticks []*ui.Check
	question, note := entry.NewQuestion(s.ctx), text.T("Floors are to scale when printed at 100 %%.")
	if project.Plans[options.Plan].Study == model.StudyAssembly {
		note = text.T("Type dates, or the numbers of periods. Without an end, the usual sections take ten pages at most, with a page for each of the next four weeks.")
		entry.Ask(question, text.T("From"), fields.Blank(fields.FirstPeriod), &printout.From).SetPlaceHolder(text.T("Today"))
		entry.Ask(question, text.T("To#time"), fields.Blank(fields.LastPeriod), &printout.To).SetPlaceHolder(text.T("No end"))
		sections := container.NewGridWithColumns(2)
		for _, section := range report.Sections {
			tick := ui.NewCheck(section.Title.String(), func(bool) {})
			tick.SetValue(section.Usual)
			sections.Add(tick)
			ticks = append(ticks, tick)
		}
		question.Add(text.T("Sections"), sections)
	}
	papers := []string{string(report.A4), string(report.A3)}
	question.Add(text.T("Paper"), ui.NewChoice(papers, func(index int) { printout.Paper = report.Paper(papers[index]) }))
	question.Show(format.Title.String(), text.T("Save as PDF…"), note, func() error {
		printout.Sections = nil
		for i, tick := range ticks {
			if tick.Checked {
				printout.Sections = append(printout.Sections, report.Sections[i].Name)
			}
		}
		if len(ticks) > 0 && len(printout.Sections) == 0 {
			return text.Errorf("tick at least one section")
		}
		if _, err := subject.Settle(printout); err != nil {
			return err
		}
		options.Printout = &printout
		s.exportAs(format, options)
		return nil
	})
}
