// Package export writes a project, or one of its plans, in the form that a file's extension names.
package export

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"
	"path/filepath"
	"runtime/debug"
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
	// Decimal is the sign in a CSV file; without one it is the point.
	Decimal importers.Decimal
	// Seen is what the file held when the project was read from it, if it was.
	Seen safefile.Stamp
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
	earlier *earlierFile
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

// Written tells of a finished write.
type Written struct {
	Stamp safefile.Stamp
	Note  string // for the user; usually empty
}

// Write writes the file safely: a failure, or the context's end, leaves an old file of that name whole.
func Write(ctx context.Context, path string, project *model.Project, options Options) (Written, error) {
	format, err := FormatOf(path)
	if err != nil {
		return Written{}, err
	}
	if options.Printout != nil && format.Extension != PDF {
		return Written{}, text.Errorf("%s: dates, sections and paper can be chosen for a PDF only", path)
	}
	job := request{project: project, Options: options, earlier: &earlierFile{path: path}}
	if options.Plan == Newest {
		job.Plan = project.LastPlan(options.Study)
	}
	if job.Plan >= 0 && job.Plan < len(project.Plans) {
		job.plan = &project.Plans[job.Plan]
	} else if format.NeedsPlan {
		return Written{}, text.Errorf("there is no plan to export yet; solve first")
	}
	content, err := UnlessStopped(ctx, func() ([]byte, error) {
		var content bytes.Buffer
		err := format.write(&content, job)
		return content.Bytes(), err
	})
	if err != nil {
		return Written{}, err
	}
	return job.earlier.replace(ctx, options.Seen, content)
}

// UnlessStopped does work that changes nothing, and does not wait for it once the context ends. A panic is an error.
func UnlessStopped[T any](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				log.Printf("%v\n%s", cause, debug.Stack())
				err = fmt.Errorf("%w: %v", solve.ErrInternal, cause)
			}
			done <- err
		}()
		result, err = work()
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case err := <-done:
		return result, err
	}
}

func writeProject(w io.Writer, job request) error {
	data, err := importers.Encode(job.project)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func writeCSV(w io.Writer, job request) error {
	return importers.WriteCSVWith(w, job.project, job.plan, job.Decimal)
}

func writeMPS(w io.Writer, job request) error {
	if job.Study == "" && job.plan != nil {
		job.Study = job.plan.Study
	}
	return solve.WriteMPS(w, job.project, job.Study)
}
