package search

import (
	"fmt"
	"strings"

	"github.com/hallplan/hallplan/model"
)

// shapes reads rasters whose rows are parted by slashes.
func shapes(steps ...string) []model.Raster {
	rasters := make([]model.Raster, len(steps))
	for i, step := range steps {
		if step != "" {
			rasters[i] = strings.Split(step, "/")
		}
	}
	return rasters
}

func product(name string, steps ...string) model.Product {
	return model.Product{Name: name, Areas: []model.Area{{Name: "body", Steps: shapes(steps...)}}}
}

// study returns a project with one order for each letter of orders, of the product of that name.
func study(floor string, goal model.Objective, orders string, products ...model.Product) *model.Project {
	project := model.NewProject("test")
	project.Floor.Rows = strings.Split(floor, "/")
	project.Assembly = &model.Assembly{Objective: goal, Products: products}
	for i, name := range orders {
		project.Assembly.Orders = append(project.Assembly.Orders, model.Order{ID: fmt.Sprintf("%c%d", name, i+1), Product: string(name)})
	}
	return project
}

// paperCase is the example of Zenker et al., with reconstructed shapes.
func paperCase() *model.Project {
	machine := product("M", "..../.#../###./....", "..../###./###./....", "...#/####/####/.###")
	return study("....../....../....../....../....../......", model.Compact, strings.Repeat("M", 16), machine)
}
