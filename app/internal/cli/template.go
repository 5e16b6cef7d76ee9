package cli

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func newTemplateCommand() *cobra.Command {
	var study model.Study
	cmd := &cobra.Command{
		Use:   "template OUT.xlsx", //text:data
		Short: text.T("Write a blank workbook with instructions, to be filled in"),
		Args:  arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !strings.EqualFold(filepath.Ext(args[0]), importers.WorkbookExtension) {
				return text.Errorf("%s: the template is a workbook, so its extension must be %s", args[0], importers.WorkbookExtension)
			}
			err := checkStudy(study)
			if err == nil {
				err = safefile.Write(args[0], func(w io.Writer) error { return importers.WriteTemplate(w, study) })
			}
			if err == nil {
				say(cmd.ErrOrStderr(), text.T("wrote %s", args[0]))
			}
			return err
		},
	}
	cmd.Flags().StringVar((*string)(&study), "study", "", text.T("only the sheets for assembly, or for layout"))
	return cmd
}
