package report

import (
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// Extent returns the metres that the subject covers.
func (s *Subject) Extent() model.Rect { return s.extent }

// Periods returns the period that a picture shows unless asked for another, and the last one.
func (s *Subject) Periods() (usual, last int) {
	usual, _ = s.period(0)
	return usual, s.last
}

// Draw adds the floor in a period to a scene of the caller's, in that scene's colours.
func (s *Subject) Draw(scene *canvas.Scene, view canvas.View, period int) {
	if s.arrangement != nil {
		period = min(period, s.last)
	}
	s.draw(scene, view, s.look(period))
}
