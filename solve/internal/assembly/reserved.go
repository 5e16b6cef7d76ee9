package assembly

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// reservingRules lists the rules under which a plan with reserved areas is a plan of the study with those shapes.
var reservingRules = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut,
	problem.AsFound, problem.Links, problem.Resources)

// reservedStudy returns the study with reserved areas. Reservations may overlap where no plan has a say in it: between
// pinned orders, and within a product's attached areas. Plain shapes cannot express that, so for such a study it returns
// an easier one.
func reservedStudy(given *problem.Problem) (study *problem.Problem, easier bool) {
	if reservingRules.Supports(given.Rules) {
		study = problem.Compile(withReservedAreas(given.Project))
		if !slices.ContainsFunc(study.Shapes, overlapsItself) && len(study.PinFaults(false)) == 0 {
			return study, false
		}
	}
	// These rules may hold for a reserved area and not for the real one.
	project := given.Project.Clone()
	project.Assembly.WayOut, project.Assembly.WayToDoor = false, false
	for _, product := range project.Assembly.Products {
		for a := range product.Areas {
			product.Areas[a].TouchPath = false
		}
	}
	return problem.Compile(project), true
}

// withReservedAreas returns the project as it is planned today: every step holds the union of all steps.
func withReservedAreas(project *model.Project) *model.Project {
	project = project.Clone()
	for _, product := range project.Assembly.Products {
		for a := range product.Areas {
			area := &product.Areas[a]
			for variant := range len(area.Variants) + 1 {
				union, steps := area.Reserved(variant), area.VariantSteps(variant)
				for step := range steps {
					steps[step] = union
				}
			}
		}
	}
	return project
}

// overlapsItself reports whether, in any variants, two of a product's reserved areas that are joined share a cell.
func overlapsItself(shape *problem.Shape) bool {
	product := shape.Product
	for bodyVariant := range len(product.Areas[0].Variants) + 1 {
		body, owners := model.Placement{Variant: bodyVariant}, map[model.Cell]int{}
		for _, cell := range product.Areas[0].Cells(0, body) {
			owners[cell] = 0
		}
		for a := 1; a < len(product.Areas); a++ {
			area := &product.Areas[a]
			for variant := 0; area.Attach.Set && variant <= len(area.Variants); variant++ {
				for _, cell := range area.Cells(0, product.Attached(area, variant, body)) {
					if owner, taken := owners[cell]; taken && owner != a {
						return true
					}
					owners[cell] = a
				}
			}
		}
	}
	return false
}
