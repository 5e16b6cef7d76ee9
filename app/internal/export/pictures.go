package export

import (
	"io"

	"github.com/hallplan/hallplan/app/internal/report"
)

// drawn returns the writer of a format that shows the plan, or the bare floor where there is none.
func drawn(write func(*report.Subject, io.Writer, Options) error) func(io.Writer, request) error {
	return func(w io.Writer, job request) error {
		subject, err := report.New(job.project, job.plan)
		if err != nil {
			return err
		}
		if job.Traits != nil {
			subject.Use(*job.Traits)
		}
		return write(subject, w, job.Options)
	}
}

var (
	writePNG = drawn(func(s *report.Subject, w io.Writer, o Options) error { return s.WritePNG(w, o.Period) })
	writeSVG = drawn(func(s *report.Subject, w io.Writer, o Options) error { return s.WriteSVG(w, o.Period) })
	writeDXF = drawn(func(s *report.Subject, w io.Writer, o Options) error { return s.WriteDXF(w, o.Period) })
	writePDF = drawn(func(s *report.Subject, w io.Writer, o Options) error { return s.WritePDF(w, o.Printout) })
	writeGIF = drawn(func(s *report.Subject, w io.Writer, _ Options) error { return s.WriteGIF(w) })
)
