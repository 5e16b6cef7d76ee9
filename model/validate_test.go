package model

import (
	"math"
	"strings"
	"testing"
)

func TestValidationNamesThePlace(t *testing.T) {
	for want, change := range map[string]func(p *Project){
		`floor: row 2, column 3 holds 'é'`:                         func(p *Project) { p.Floor.Rows[1] = "..é..." },
		`floor: row 3 has 2 cells, but row 1 has 6`:                func(p *Project) { p.Floor.Rows[2] = ".." },
		`floor: there are 4001 columns of cells; the limit`:        func(p *Project) { p.Floor.Rows = []string{strings.Repeat(".", MaxSide+1)} },
		`closure 1: the last period is 2`:                          func(p *Project) { p.Floor.Closures = []Closure{{"", CellRect{0, 0, 1, 1}, 3, 2}} },
		`door "gate": the rectangle [50, 0, 1, 1] lies off`:        func(p *Project) { p.Floor.Doors = []Door{{"gate", CellRect{50, 0, 1, 1}}} },
		`calendar: the start "soon" is not a date`:                 func(p *Project) { p.Calendar = &Calendar{Start: "soon", Unit: Day} },
		`assembly: the objective "cheap" is unknown`:               func(p *Project) { p.Assembly.Objective = "cheap" },
		`product "P": there is 1 duration for 2 steps`:             func(p *Project) { p.Assembly.Products[0].Durations = []int{1} },
		`product "P": area "body", step 1: row 1, column 1`:        func(p *Project) { body(p).Steps[0] = Raster{"o"} },
		`product "P": area "body": the floor has no zone "crane"`:  func(p *Project) { body(p).Zone = "crane" },
		`product "P": area "body", variant 1 has 1 step,`:          func(p *Project) { body(p).Variants = [][]Raster{{{"#"}}} },
		`order "A": this id is used twice`:                         func(p *Project) { p.Assembly.Orders[1].ID = "A" },
		`order "B": there is no product "Q"`:                       func(p *Project) { p.Assembly.Orders[1].Product = "Q" },
		`order "B": the weight is NaN`:                             func(p *Project) { p.Assembly.Orders[1].Weight = Some(math.NaN()) },
		`department "A": it needs an area`:                         func(p *Project) { p.Layout.Departments[0].Area = 0 },
		`flow 1: there is no department or door "C"`:               func(p *Project) { p.Layout.Flows[0].To = "C" },
		`flow 1: the amount has 2 values`:                          func(p *Project) { p.Layout.Flows[0].Amount = PerPeriod{1, 2} },
		`layout: distance along the aisles needs an aisle width`:   func(p *Project) { p.Layout.Metric = AlongAisles },
		`department "B": the input point (3, 0) lies outside its `: func(p *Project) { p.Layout.Departments[1].Input = Some(Point{3, 0}) },
	} {
		p, _ := smallHall()
		shop, _ := smallShop()
		p.Layout = shop.Layout
		change(p)
		if got := p.Validate(); len(got) != 1 || got[0].Kind == "" || !strings.HasPrefix(got[0].String(), want) {
			t.Errorf("want %s\ngot  %v", want, got)
		}
	}
}
