package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
)

func newExampleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "example [NAME]", //text:data
		Short: text.T("List the built-in examples, or write one out"),
		Args:  arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return writeExample(cmd, args[0])
			}
			if outputOf(cmd) != "" {
				return text.Errorf("name the example to write; hallplan example lists them")
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, info := range assets.Examples() {
				say(table, fmt.Sprintf("%s\t%s\t%s", info.Name, info.Study, info.Title))
			}
			return table.Flush()
		},
	}
	addOutputFlag(cmd, text.T("write the example to `OUT` (.hallplan or .xlsx) instead of standard output"))
	return cmd
}

func writeExample(cmd *cobra.Command, name string) error {
	project, err := assets.Example(name)
	if err != nil {
		return err
	}
	if outputOf(cmd) != "" {
		return save(cmd, project)
	}
	data, err := importers.Encode(project)
	if err == nil {
		_, err = cmd.OutOrStdout().Write(data)
	}
	return err
}
