package edit

import "github.com/hallplan/hallplan/model"

// ShowLayer switches a layer of the drawing under a floor on or off.
func ShowLayer(p *model.Project, name string, shown bool) {
	drawings := []*model.Drawing{p.Floor.Drawing}
	if p.Layout != nil && p.Layout.Building != nil {
		drawings = append(drawings, p.Layout.Building.Drawing)
	}
	for _, drawing := range drawings {
		for i := 0; drawing != nil && i < len(drawing.Layers); i++ {
			if drawing.Layers[i].Name == name {
				drawing.Layers[i].Hidden = !shown
			}
		}
	}
}
