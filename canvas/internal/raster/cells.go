package raster

import (
	"image"
	"math"
)

// span is a stretch of pixels that show cells of one kind.
type span struct {
	left, right int
	kind        byte
}

// Cells paints rows of cells, each kind in its ink, with the first cell's corner at x, y.
// The work is bounded by the pixels in view, however many cells there are.
func (s *Surface) Cells(rows []string, inks *[256]Ink, x, y, size float64) {
	columns := lattice(s.Clip.Min.X, s.Clip.Max.X, x, size)
	var patterns [256][]uint32
	var spans []span
	for _, band := range lattice(s.Clip.Min.Y, s.Clip.Max.Y, y, size) {
		if band.cell >= len(rows) {
			break
		}
		spans = appendSpans(spans[:0], rows[band.cell], columns)
		for _, run := range spans {
			ink := &inks[run.kind]
			if ink.Fill.A < 255 {
				if ink.Fill.A > 0 || ink.Hatch.A > 0 {
					s.Rect(image.Rect(run.left, band.from, run.right, band.to), *ink)
				}
				continue
			}
			if patterns[run.kind] == nil {
				patterns[run.kind] = s.pattern(*ink)
			}
			s.stamp(run, band, patterns[run.kind], ink.Pitch)
		}
	}
}

func (s *Surface) stamp(run span, band strip, pattern []uint32, pitch int) {
	shift := band.from % pitch
	for y := band.from; y < band.to; y++ {
		copy(s.row(y, run.left, run.right), pattern[run.left+shift:])
		if shift++; shift == pitch {
			shift = 0
		}
	}
}

// strip is the pixels, along one axis, that show one cell.
type strip struct{ cell, from, to int }

// lattice splits the pixels from low to high among the cells that begin at origin.
func lattice(low, high int, origin, size float64) []strip {
	var strips []strip
	for pixel := max(low, Snap(origin)); pixel < high; pixel++ {
		cell := max(0, Snap(math.Floor((float64(pixel)+0.5-origin)/size-1e-9)))
		if last := len(strips) - 1; last >= 0 && strips[last].cell == cell {
			strips[last].to++
		} else {
			strips = append(strips, strip{cell, pixel, pixel + 1})
		}
	}
	return strips
}

func appendSpans(spans []span, row string, columns []strip) []span {
	for i := 0; i < len(columns) && columns[i].cell < len(row); {
		first, kind := i, row[columns[i].cell]
		for i < len(columns) && columns[i].cell < len(row) && row[columns[i].cell] == kind {
			i++
		}
		spans = append(spans, span{columns[first].from, columns[i-1].to, kind})
	}
	return spans
}
