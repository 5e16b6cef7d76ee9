package cli

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hallplan/hallplan/internal/text"
)

const languageFlag, defaultLanguage = "language", "en"

// useLanguage reads its flag ahead of the others, as their help is worded when the commands are built.
func useLanguage(args []string) error {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.BoolP("help", "h", false, "")
	language := flags.String(languageFlag, defaultLanguage, "")
	_ = flags.Parse(args) // the command reports what is wrong with them
	return text.Use(*language)
}

var (
	placeholder  = regexp.MustCompile(`[A-Z]{2,}`)
	placeholders = map[string]text.Phrase{"FILE": text.Later("FILE"), "IN": text.Later("IN"), "OUT": text.Later("OUT"),
		"DIR": text.Later("DIR"), "PRODUCT": text.Later("PRODUCT"), "ORDER": text.Later("ORDER")}
)

// translateHelp puts the words that cobra and pflag add to the help into the language in use.
func translateHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultVersionFlag()
	root.Flag("version").Usage = text.T("print the version")
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Short, help.Long = text.T("Help about any command"), ""
	}
	cobra.AddTemplateFunc("defaults", strings.NewReplacer("(default ", fmt.Sprintf("(%s ", text.T("default#flag"))).Replace) //text:data
	//text:data
	root.SetUsageTemplate(strings.NewReplacer(
		"Usage:", text.T("Usage:"), "Examples:", text.T("Examples:"), "Available Commands:", text.T("Available Commands:"),
		"Global Flags:", text.T("Global Flags:"), "Flags:", text.T("Flags:"), "[command]", text.T("[command]"),
		".FlagUsages", ".FlagUsages | defaults",
		`Use "{{.CommandPath}} [command] --help" for more information about a command.`,
		text.T(`Use "%s [command] --help" for more information about a command.`, "{{.CommandPath}}"),
	).Replace(root.UsageTemplate()))
	translateUse(root)
}

func translateUse(cmd *cobra.Command) {
	cmd.InitDefaultHelpFlag()
	cmd.Flag("help").Usage = text.T("help for %s", cmd.Name())
	cmd.DisableFlagsInUseLine = true
	cmd.Use = placeholder.ReplaceAllStringFunc(cmd.Use, func(word string) string {
		if phrase, known := placeholders[word]; known {
			return phrase.String()
		}
		return word
	})
	cmd.Use = strings.Join([]string{cmd.Use, text.T("[flags]")}, " ")
	for _, sub := range cmd.Commands() {
		translateUse(sub)
	}
}

// flagError words an error of pflag, which speaks English only.
func flagError(err error) error {
	if text.Language() == defaultLanguage {
		return err
	}
	if unknown, is := errors.AsType[*pflag.NotExistError](err); is {
		return text.Errorf("the flag %s is unknown", text.Quote(unknown.GetSpecifiedName()))
	}
	if empty, is := errors.AsType[*pflag.ValueRequiredError](err); is {
		return text.Errorf("--%s needs a value", empty.GetFlag().Name)
	}
	if invalid, is := errors.AsType[*pflag.InvalidValueError](err); is {
		_, usage := pflag.UnquoteUsage(invalid.GetFlag())
		return text.Errorf("--%s cannot be %s (%s)", invalid.GetFlag().Name, text.Quote(invalid.GetValue()), usage)
	}
	return err
}
