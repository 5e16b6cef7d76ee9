package main

import (
	"fmt"
	"image"
	"slices"

	"github.com/hallplan/hallplan/assets"
)

// tour is a series of pictures of one window. The example "" starts at the welcome page.
type tour struct {
	example string
	size    image.Point
	shots   []shot
}

func (t tour) takes(picture string) bool {
	return slices.ContainsFunc(t.shots, func(s shot) bool { return s.name == picture })
}

// shot is a picture, and the xdotool commands that lead to it from the one before. One without a name only waits
// for the window to come to rest.
type shot struct {
	name   string
	steps  []string
	solves bool // the steps start the solver
}

var large, small = image.Pt(1440, 860), image.Pt(1280, 720)

var tours = []tour{
	{assets.Showcase, large, []shot{
		{name: "floor", steps: []string{"key ctrl+1"}},
		{name: "products", steps: []string{"key ctrl+2"}},
		{name: "orders", steps: []string{"key ctrl+3"}},
		{name: "plan", steps: []string{"key ctrl+r"}, solves: true},
		{name: "compare", steps: []string{"key g"}, solves: true},
		{name: "replan", solves: true, steps: []string{"key g", click(1232, 84), click(1290, 203), "key 6 Return",
			click(1217, 285), click(680, 326), "type GT-101", click(760, 437), "key ctrl+a 3 Return", "key ctrl+r"}},
	}},
	{"press-works", small, []shot{
		{name: "plant-plan", steps: []string{"key ctrl+r"}, solves: true},
		{name: "why", steps: []string{"key w"}},
		{steps: []string{click(146, 12), click(180, 153), "type Smaller", "key Return", "key ctrl+3", "key ctrl+Next", click(400, 214), "key 2 4 Return", "key ctrl+r"}},
		{name: "scenarios", steps: []string{"key ctrl+8"}},
	}},
	{"", small, []shot{
		{name: "welcome"},
		{name: "tutorial-floor", steps: []string{"key ctrl+n", "type Presses", "key Tab 2 0 Tab 1 2 Return",
			"key 3", drag(215, 400, 955, 400), "key 2", drag(560, 200, 600, 230), click(80, 520)}},
		{name: "tutorial-product", steps: []string{"key ctrl+2", click(685, 432), "type Press", "key Return",
			drag(305, 167, 355, 192), click(462, 562), "key ctrl+a 3 Return",
			click(353, 635), drag(305, 167, 430, 240), click(462, 562), "key ctrl+a 1 Return",
			click(476, 635), drag(305, 167, 355, 265), click(80, 520)}},
		{steps: []string{"key ctrl+3", click(480, 46), "key 2 0 Return", click(1130, 167), "type 2027-01-04", "key Return", "key ctrl+r"}},
		{name: "tutorial-plan", steps: []string{"key g", click(80, 520)}},
		{name: "tutorial-import", steps: []string{"key ctrl+i", "type " + orderListName, "key Return"}},
	}},
	{"", small, []shot{
		{name: "plant-hall", steps: []string{"key ctrl+i", "type samples/hall.xlsx", "key Return"}},
		{steps: []string{"key Return"}},
		{name: "plant-orders", steps: []string{"key ctrl+i", "type orders.csv", "key Return"}}, // the picker stays in samples
	}},
	{"machine-shop", large, []shot{
		{name: "departments", steps: []string{"key ctrl+5"}},
		{name: "flows", steps: []string{"key ctrl+6"}},
		{name: "layout", steps: []string{"key ctrl+r"}, solves: true},
	}},
}

// The order list that the tutorial imports.
const (
	orderListName = "orders.csv"
	orderList     = `Auftrag;Material;Kunde;Liefertermin
004711;Press;Nordwerk;12.02.2027
004712;Press;Südstahl;26.02.2027
004713;Press;Nordwerk;12.03.2027
`
)

func click(x, y int) string { return fmt.Sprintf("mousemove %d %d sleep 0.2 click 1", x, y) }

// drag pauses on its way, as the window looks at the pointer once a frame.
func drag(x, y, toX, toY int) string {
	return fmt.Sprintf("mousemove %d %d sleep 0.3 mousedown 1 sleep 0.3 mousemove %d %d sleep 0.3 mousemove %d %d sleep 0.3 mouseup 1",
		x, y, (x+toX)/2, (y+toY)/2, toX, toY)
}
