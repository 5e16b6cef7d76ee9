package jsontext

import (
	"encoding/json"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// MarkNoClearance tells an area's clearance of 0, which overrides the study's, from one that is not given. The project's
// assembly study, unless it is nil, and its scenarios must have been read from data.
func MarkNoClearance(data []byte, study *model.Assembly, scenarios []model.Scenario) error {
	type input struct {
		Assembly struct {
			Products []struct {
				Areas []struct{ Clearance model.Optional[int] }
			}
		}
	}
	hasWalkway := func(a *model.Assembly) bool { return a != nil && a.Clearance > 0 }
	if !hasWalkway(study) && !slices.ContainsFunc(scenarios, func(s model.Scenario) bool { return hasWalkway(s.Assembly) }) {
		return nil
	}
	var given struct {
		input
		Scenarios []input
	}
	if err := json.Unmarshal(data, &given); err != nil {
		return err
	}
	mark := func(study *model.Assembly, given input) {
		if !hasWalkway(study) {
			return
		}
		for i, product := range given.Assembly.Products {
			for j, area := range product.Areas {
				study.Products[i].Areas[j].NoClearance = area.Clearance == model.Some(0)
			}
		}
	}
	mark(study, given.input)
	for i, scenario := range given.Scenarios {
		mark(scenarios[i].Assembly, scenario)
	}
	return nil
}
