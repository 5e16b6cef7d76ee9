package assets

import "github.com/hallplan/hallplan/internal/text"

// wordings lets each example's name and notes be translated. A test holds that they are those of its file.
var wordings = map[string]struct{ name, notes text.Phrase }{
	"five-departments": {text.Later("Five departments, two periods"), text.Later("The example of Xiao, Zheng and Li: five departments whose flows change after one period, each with an input and an output point to place. " +
		"The paper gives neither the floor nor the move costs, so a floor of 30 × 30 m and 9.5 a move are assumed.")},
	"machine-cells": {text.Later("Machine cells"), text.Later("A fictitious gearbox shop with 21 machines, grouped today by kind: cutting, turning, milling, grinding and finishing. " +
		"Let Hallplan form departments along the parts' routes instead, and compare the result with that grouping.")},
	"machine-shop": {text.Later("Machine shop"), text.Later("A fictitious gearbox works: a machining hall and an L-shaped assembly hall, joined by a covered way. " +
		"Arrange 21 departments along aisles 3 m wide, around columns and a furnace that cannot move, and compare with today's layout. " +
		"Flows are pallets a month.")},
	"multi-bay-hall": {text.Later("Multi-bay hall"), text.Later("A fictitious transformer works of 16 departments in parallel crane bays. " +
		"Moving between bays needs the transfer car along the top, so the bays should keep heavy flows inside. " +
		"Compare what a little freedom in their widths saves.")},
	"paper": {text.Later("The paper's small hall"), text.Later("16 identical machines on 6 × 6 cells, after Zenker's study of dynamic assembly areas. " +
		"The shapes are a reconstruction that gives the published optima: 18 periods with the real areas, 24 with reserved ones.")},
	"press-works": {text.Later("Press works"), text.Later("A fictitious builder of hydraulic presses, as its own hall plan and order list give it. " +
		"Every order has its own size, final assemblies wait for their parts and end in the test bay, fitters are scarce, and five orders have begun.")},
	"seasonal-plant": {text.Later("Seasonal plant"), text.Later("A fictitious maker of garden machines over four quarters: lawn mowers in the first half of the year, shredders in summer, snow blowers after that. " +
		"The assembly lines are cheap to move, the press line is not. " +
		"Is it worth rearranging with the seasons?")},
	"transformer-hall": {text.Later("Transformer hall"), text.Later("A fictitious plant of 120 × 60 m with columns, transport paths, offices, drying ovens and a test field. " +
		"Five kinds of transformer grow step by step beside their parts buffers; 44 orders have due dates.")},
}
