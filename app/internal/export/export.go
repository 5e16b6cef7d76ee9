// Package export writes a project, or one of its plans, in the form that a file's extension names.
package export

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// Newest stands for the last plan of the project, or of [Options.Study], in [Options.Plan].
const Newest = -1

// PDF is the extension of the report and the printout.
const PDF = ".pdf"

// Options says what an export shows.
type Options struct {
	Plan   int         // index into the project's plans, or Newest
	Period int         // for a picture of one period; 0 lets the format choose
	Study  model.Study // may be empty
	// Printout chooses what a PDF holds; nil is the full report.
	Printout *report.Printout
	// Traits are those chosen in the window; nil is the usual look.
	Traits *report.Traits
}

// Format is one kind of file that can be written.
type Format struct {
	Extension string
	Title     text.Phrase
	NeedsPlan bool
	write     func(w io.Writer, job request) error
}

// request is one export, with its plan looked up.
type request struct {
	project *model.Project
	plan    *model.Plan // nil where the project has none
	Options
}

// Formats lists what [Write] can write.
var Formats = []Format{
	{Extension: importers.WorkbookExtension, Title: text.Later("Excel workbook"), write: writeWorkbook},
	{Extension: ".csv", Title: text.Later("Schedule or placements as CSV"), NeedsPlan: true, write: writeCSV},
	{Extension: PDF, Title: text.Later("PDF report"), write: writePDF},
	{Extension: ".png", Title: text.Later("Picture of a period (PNG)"), write: writePNG},
	{Extension: ".svg", Title: text.Later("Drawing of a period (SVG)"), write: writeSVG},
	{Extension: ".gif", Title: text.Later("Animation (GIF)"), NeedsPlan: true, write: writeGIF},
	{Extension: ".dxf", Title: text.Later("CAD drawing of a period (DXF)"), write: writeDXF},
	{Extension: ".mps", Title: text.Later("MIP model for an outside solver"), write: writeMPS},
	{Extension: importers.ProjectExtension, Title: text.Later("Hallplan project"), write: writeProject},
}

// FormatOf returns the format that a path's extension names.
func FormatOf(path string) (Format, error) {
	var known []string
	for _, format := range Formats {
		if strings.EqualFold(format.Extension, filepath.Ext(path)) {
			return format, nil
		}
		known = append(known, format.Extension)
	}
	return Format{}, text.Errorf("%s: the extension must be one of %s", path, strings.Join(known, " "))
}

// Write writes the file safely: a failure leaves an old file of that name whole.
func Write(path string, project *model.Project, options Options) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	if options.Printout != nil && format.Extension != PDF {
		return text.Errorf("%s: dates, sections and paper can be chosen for a PDF only", path)
	}
	job := request{project: project, Options: options}
	if options.Plan == Newest {
		job.Plan = project.LastPlan(options.Study)
	}
	if job.Plan >= 0 && job.Plan < len(project.Plans) {
		job.plan = &project.Plans[job.Plan]
	} else if format.NeedsPlan {
		return text.Errorf("there is no plan to export yet; solve first")
	}
	return safefile.Write(path, func(w io.Writer) error { return format.write(w, job) })
}

func writeProject(w io.Writer, job request) error {
	data, err := importers.Encode(job.project)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func writeWorkbook(w io.Writer, job request) error {
	return importers.WritePlanWorkbook(w, job.project, job.plan)
}

func writeCSV(w io.Writer, job request) error { return importers.WriteCSV(w, job.project, job.plan) }

func writeMPS(w io.Writer, job request) error {
	if job.Study == "" && job.plan != nil {
		job.Study = job.plan.Study
	}
	return solve.WriteMPS(w, job.project, job.Study)
}
