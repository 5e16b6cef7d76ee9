package export

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
)

// earlierFile is the file, if any, that an export replaces.
type earlierFile struct {
	path string
	// backup is its content, where that holds work of the user's which the new file does not.
	backup []byte
}

func writeWorkbook(w io.Writer, job request) error {
	if err := safefile.Try(job.earlier.path); err != nil {
		return err
	}
	earlier, err := os.ReadFile(job.earlier.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	keptAll, err := importers.RewriteWorkbook(w, earlier, job.project, job.plan)
	if !keptAll {
		job.earlier.backup = earlier
	}
	return err
}

func (e *earlierFile) replace(ctx context.Context, seen safefile.Stamp, content []byte) (Written, error) {
	written, copyPath := Written{Stamp: safefile.StampOf(content)}, ""
	if e.backup != nil {
		copyPath = safefile.Beside(e.path, text.T("backup"))
		if err := safefile.Copy(e.path, copyPath, e.backup); err != nil {
			return Written{}, err
		}
		written.Note = text.T("some of what was added to Hallplan's own sheets, such as notes, comments or formulas, has no place in them any more; "+
			"the workbook as it was is kept as %s", filepath.Base(copyPath))
	}
	err := safefile.Replace(ctx, e.path, seen, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
	if err != nil {
		if copyPath != "" {
			_ = os.Remove(copyPath) // the workbook itself is still as it was
		}
		return Written{}, err
	}
	return written, nil
}
