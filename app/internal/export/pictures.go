package export

import (
	"io"

	"github.com/hallplan/hallplan/app/internal/report"
)

// drawn returns the writer of a format that shows the plan, or the bare floor where there is none.
func drawn(write func(subject *report.Subject, w io.Writer, period int) error) func(io.Writer, request) error {
	return func(w io.Writer, job request) error {
		subject, err := report.New(job.project, job.plan)
		if err != nil {
			return err
		}
		return write(subject, w, job.Period)
	}
}

var (
	writePNG = drawn((*report.Subject).WritePNG)
	writeSVG = drawn((*report.Subject).WriteSVG)
	writeDXF = drawn((*report.Subject).WriteDXF)
	writePDF = drawn(func(subject *report.Subject, w io.Writer, _ int) error { return subject.WritePDF(w) })
	writeGIF = drawn(func(subject *report.Subject, w io.Writer, _ int) error { return subject.WriteGIF(w) })
)
