package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// benchCase is the result for one file. Ratio is below 1 where the plan beats the reference.
type benchCase struct {
	Name             string                  `json:"name"`
	Status           model.Status            `json:"status,omitempty"`
	Objective        float64                 `json:"objective"`
	Bound            model.Optional[float64] `json:"bound,omitzero"`
	Reference        model.Optional[float64] `json:"reference,omitzero"`
	Ratio            model.Optional[float64] `json:"ratio,omitzero"`
	Seconds          float64                 `json:"seconds"`
	FirstPlanSeconds float64                 `json:"first_plan_seconds"`
	Error            string                  `json:"error,omitempty"`
	standIns
}

type benchResult struct {
	Cases      []benchCase `json:"cases"`
	MeanRatio  float64     `json:"mean_ratio"`
	WorstRatio float64     `json:"worst_ratio"`
}

const benchRow = "%-24s %14s %14s %8s %14s %-9s %8s %8s"

func newBenchCommand() *cobra.Command {
	var (
		options solve.Options
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "bench DIR", //text:data
		Short: text.T("Solve each file in DIR and compare with DIR/reference.csv"),
		Long: text.T("Solve each .hallplan file in DIR, each with the whole budget, and compare with the columns name and\n" +
			"reference of DIR/reference.csv. A ratio below 1 beats the reference."),
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return bench(cmd, args[0], options, asJSON) },
	}
	addBudgetFlags(cmd, &options)
	addMethodFlag(cmd, &options)
	cmd.Flags().BoolVar(&asJSON, "json", false, text.T("print the results as JSON"))
	return cmd
}

func bench(cmd *cobra.Command, dir string, options solve.Options, asJSON bool) error {
	files, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	files = slices.DeleteFunc(files, func(f os.DirEntry) bool { return filepath.Ext(f.Name()) != importers.ProjectExtension })
	if len(files) == 0 {
		return text.Errorf("%s holds no %s file", dir, importers.ProjectExtension)
	}
	references, err := readReferences(filepath.Join(dir, "reference.csv"))
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	table := cmd.OutOrStdout()
	if asJSON {
		table = cmd.ErrOrStderr()
	}
	say(table, fmt.Sprintf(benchRow, text.T("case"), text.T("objective"), text.T("reference"), text.T("ratio"), text.T("bound"),
		text.T("status"), text.T("first s"), text.T("total s")))
	var result benchResult
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		name := strings.TrimSuffix(file.Name(), importers.ProjectExtension)
		one := benchCase{Name: name, Reference: references[name]}
		if failure := one.run(ctx, filepath.Join(dir, file.Name()), options); failure != nil {
			one.Error, err = failure.Error(), errors.Join(err, fmt.Errorf("%s: %w", name, failure))
		}
		if say(table, one.String()); len(one.StandIn) > 0 {
			say(table, text.T("warning: %s has stand-in sizes", name))
		}
		result.Cases = append(result.Cases, one)
	}
	if compared := result.average(); compared > 0 {
		say(table, text.T("ratio over %d cases: mean %.4f, worst %.4f", compared, result.MeanRatio, result.WorstRatio))
	}
	if asJSON {
		err = errors.Join(err, printJSON(cmd.OutOrStdout(), result))
	}
	return err
}

func (c *benchCase) run(ctx context.Context, path string, options solve.Options) error {
	project, err := importers.Load(path)
	if err != nil {
		return err
	}
	plan, first, err := runWithProgress(ctx, io.Discard, project, options)
	if err != nil {
		return err
	}
	c.Status, c.Objective, c.Bound, c.Seconds, c.FirstPlanSeconds = plan.Status, plan.Objective, plan.Bound, plan.Seconds, first.Seconds()
	c.standIns = standInsOf(project, plan.Study)
	cost, reference := plan.Objective, c.Reference.Value
	if plan.Goal == model.Output {
		cost, reference = reference, cost
	}
	if c.Reference.Set && cost == reference {
		c.Ratio = model.Some(1.0)
	} else if c.Reference.Set && reference > 0 {
		c.Ratio = model.Some(cost / reference)
	}
	return nil
}

func (c *benchCase) String() string {
	if c.Error != "" {
		return text.T("%-24s no plan", c.Name)
	}
	optional := func(value model.Optional[float64]) string {
		if !value.Set {
			return "-"
		}
		return text.Plain(math.Round(value.Value*1e4) / 1e4)
	}
	return fmt.Sprintf(benchRow, c.Name, optional(model.Some(c.Objective)), optional(c.Reference), optional(c.Ratio), optional(c.Bound), c.Status,
		fmt.Sprintf("%.3f", c.FirstPlanSeconds), fmt.Sprintf("%.3f", c.Seconds))
}

func (r *benchResult) average() (compared int) {
	for _, c := range r.Cases {
		if c.Ratio.Set {
			compared++
			r.MeanRatio += c.Ratio.Value
			r.WorstRatio = max(r.WorstRatio, c.Ratio.Value)
		}
	}
	r.MeanRatio /= float64(max(1, compared))
	return compared
}

// readReferences returns the value to meet for each case; without the file there are none.
func readReferences(path string) (map[string]model.Optional[float64], error) {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), "\ufeff")))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) == 0 || !slices.Contains(rows[0], "name") || !slices.Contains(rows[0], "reference") {
		return nil, text.Errorf("%s: the first row must name the columns name and reference", path)
	}
	name, reference := slices.Index(rows[0], "name"), slices.Index(rows[0], "reference")
	references := map[string]model.Optional[float64]{}
	for i, row := range rows[1:] {
		row = append(row, make([]string, len(rows[0]))...)
		value, err := strconv.ParseFloat(strings.TrimSpace(row[reference]), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, text.Errorf("%s: row %d: the reference %q is not a number", path, i+2, row[reference])
		}
		references[strings.TrimSuffix(row[name], importers.ProjectExtension)] = model.Some(value)
	}
	return references, nil
}
