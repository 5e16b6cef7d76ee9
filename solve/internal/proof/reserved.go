package proof

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// reservedInstance returns the study with reserved areas. Reservations may overlap where no plan has a say in it:
// between pinned orders, and within a product's attached areas. Plain shapes cannot express that, so such a study
// gets a relaxation.
func reservedInstance(project *model.Project) *instance {
	in := newInstance(withReservedAreas(project))
	if !slices.ContainsFunc(in.study.Products, overlapsItself) && len(in.pinFaults()) == 0 {
		return in
	}
	project = project.Clone()
	project.Assembly.WayOut = false // this rule and the next may hold for a reserved area and not for the real one
	for _, product := range project.Assembly.Products {
		for a := range product.Areas {
			product.Areas[a].TouchPath = false
		}
	}
	in = newInstance(project)
	in.relaxed = true
	return in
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
func overlapsItself(product model.Product) bool {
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
