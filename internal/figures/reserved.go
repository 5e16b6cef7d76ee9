package figures

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// NothingToGain says why real areas cannot gain over reserved ones in a project, or is empty where they can. Where no
// shape changes from step to step, both are the same problem, and two plans for it differ by chance.
func NothingToGain(project *model.Project) string {
	if project.Assembly == nil {
		return ""
	}
	built := map[string]bool{}
	for i := range project.Assembly.Orders {
		if order := &project.Assembly.Orders[i]; order.Open() && order.NeedsFloor() {
			built[order.Product] = true
		}
	}
	for _, product := range project.Assembly.Products {
		if (built[product.Name] || product.Fill) && slices.ContainsFunc(product.Areas, changesShape) {
			return ""
		}
	}
	return text.T("No order changes its shape from step to step, so reserved and real areas are the same. Their plans differ only by chance.")
}

func changesShape(area model.Area) bool {
	filled := func(step model.Raster) string {
		rows := lists.Map(step, func(row string) string { return strings.TrimRight(row, ".") })
		return strings.TrimRight(strings.Join(rows, "\n"), "\n")
	}
	return slices.ContainsFunc(append([][]model.Raster{area.Steps}, area.Variants...), func(steps []model.Raster) bool {
		return slices.ContainsFunc(steps, func(step model.Raster) bool { return filled(step) != filled(steps[0]) })
	})
}

// ReservedInVain is [NothingToGain] for a plan with reserved areas, and otherwise empty.
func (r *Result) ReservedInVain() string {
	if !r.Plan.Reserved {
		return ""
	}
	return NothingToGain(r.Project)
}
