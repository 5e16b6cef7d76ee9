package importers

import (
	"bytes"
	"io"

	"github.com/hallplan/hallplan/importers/internal/report"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/workbook"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Problem is one thing wrong with a file, with its sheet and cell.
type Problem = sheet.Problem

// Problems is everything that is wrong with a file. It serves as an error.
type Problems = sheet.Problems

// ErrNoProject says that a workbook has none of a project's sheets. [Open] may still import from it.
var ErrNoProject = workbook.ErrNoProject

// ReadWorkbook reads a project workbook. Mistakes in its cells are returned together, as [Problems].
func ReadWorkbook(data []byte) (*model.Project, error) {
	project, _, err := readProjectWorkbook(data)
	return project, err
}

func readProjectWorkbook(data []byte) (*model.Project, []string, error) {
	book, err := sheet.OpenWorkbook(data)
	if err != nil {
		return nil, nil, err
	}
	project, notes, err := workbook.Read(book)
	if err != nil {
		return nil, nil, err
	}
	if project.Scenario != "" {
		notes = append(notes, text.T("The sheets hold the scenario %s; the main one is opened first.", text.Quote(project.Scenario)))
	}
	project = project.InScenario("")
	return project, notes, unworkableScenario(project)
}

// WriteWorkbook writes the whole project as a workbook, with report sheets for the newest plan of each study.
// Its sheets show the scenario that is open; the others are kept in a hidden one.
func WriteWorkbook(w io.Writer, project *model.Project) error {
	return WritePlanWorkbook(w, project, nil)
}

// WritePlanWorkbook is [WriteWorkbook] with the given plan first, in place of its study's newest. It may be nil.
func WritePlanWorkbook(w io.Writer, project *model.Project, plan *model.Plan) error {
	return writeWorkbook(w, project, plan, nil)
}

// RewriteWorkbook is [WritePlanWorkbook] in place of an earlier file with the given content. If that is a project
// workbook, the sheets and columns that its user added are kept. The result is false if it holds further work of theirs,
// such as a comment on one of Hallplan's sheets, that is not.
func RewriteWorkbook(w io.Writer, earlier []byte, project *model.Project, plan *model.Plan) (keptAll bool, err error) {
	before := workbook.Survey(earlier)
	if before == nil {
		return true, writeWorkbook(w, project, plan, nil)
	}
	var content bytes.Buffer
	if writeWorkbook(&content, project, plan, before) != nil { // the earlier one is too odd to build on
		return false, writeWorkbook(w, project, plan, nil)
	}
	_, err = content.WriteTo(w)
	return before.KeptAll(), err
}

func writeWorkbook(w io.Writer, project *model.Project, plan *model.Plan, earlier *workbook.Earlier) error {
	book := writer.New(project.Name)
	if earlier != nil {
		book.Terms = earlier.Terms()
	}
	if plan != nil {
		report.Write(book, project, plan)
	}
	for _, study := range []model.Study{model.StudyAssembly, model.StudyLayout} {
		if last := project.LastPlan(study); last >= 0 && (plan == nil || plan.Study != study) {
			report.Write(book, project, &project.Plans[last])
		}
	}
	if err := workbook.Write(book, project, earlier); err != nil {
		return err
	}
	return book.Write(w)
}

// WriteTemplate writes a blank project workbook with instructions, for one study or, given the empty one, for both.
func WriteTemplate(w io.Writer, study model.Study) error {
	book := writer.New(text.T("Hallplan template"))
	if err := workbook.WriteTemplate(book, study); err != nil {
		return err
	}
	return book.Write(w)
}

// WriteCSV writes an assembly plan's schedule, or a layout's placements, as UTF-8 with commas. A text that a
// spreadsheet would take for a formula gets an apostrophe in front.
func WriteCSV(w io.Writer, project *model.Project, plan *model.Plan) error {
	return WriteCSVWith(w, project, plan, DecimalPoint)
}

// WriteCSVWith is [WriteCSV] with a decimal sign. With [DecimalComma], semicolons part the values.
func WriteCSVWith(w io.Writer, project *model.Project, plan *model.Plan, decimal Decimal) error {
	return report.WriteCSV(w, project, plan, decimal == DecimalComma)
}
