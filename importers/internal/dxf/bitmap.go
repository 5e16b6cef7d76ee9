package dxf

import (
	"math"
	"slices"
)

// bitmap is a picture of the walls, much finer than the floor's cells, with a blank margin.
type bitmap struct {
	grid
	ink []bool
}

const margin = 4 // pixels

func newBitmap(walls []figure, pixel float64) *bitmap {
	box := boundsOf(walls).grown((margin + 0.5) * pixel)
	b := &bitmap{grid: grid{int(box.width()/pixel) + 1, int(box.height()/pixel) + 1, point{box.low.x, box.high.y}, pixel}}
	b.ink = make([]bool, b.w*b.h)
	for _, f := range walls {
		f.edges(func(from, to point) { b.line(from, to, b.ink) })
	}
	return b
}

// at returns the pixel of a point. Beyond the picture it is the first one, which is always outside.
func (b *bitmap) at(p point) int {
	if c := b.toCells(p); c.x >= 1 && c.y >= 1 && c.x < float64(b.w-1) && c.y < float64(b.h-1) {
		return int(c.y)*b.w + int(c.x)
	}
	return 0
}

// line marks the pixels between two points, so that no diagonal step slips through them.
func (b *bitmap) line(from, to point, marks []bool) {
	steps, last := math.Ceil(2*from.distance(to)/b.side), 0
	for i := 0.0; i <= steps; i++ {
		pixel := b.at(from.plus(to.plus(from, -1), i/max(1, steps)))
		if pixel != 0 && last != 0 {
			marks[last-last%b.w+pixel%b.w] = true
		}
		marks[pixel], last = pixel != 0, pixel
	}
}

// touches reports whether there is ink within reach of a point.
func (b *bitmap) touches(p point, reach float64) bool {
	c, pixels := b.toCells(p), min(max(1.5, reach/b.side), 20)
	for y, bottom := between(c.y-pixels, c.y+pixels, b.h); y < bottom; y++ {
		if left, right := between(c.x-pixels, c.x+pixels, b.w); slices.Contains(b.ink[y*b.w+left:y*b.w+right], true) {
			return true
		}
	}
	return false
}

// around returns the steps to a pixel's neighbours; the first four share a side with it.
func (b *bitmap) around() [8]int {
	return [8]int{-1, 1, -b.w, b.w, -b.w - 1, -b.w + 1, b.w - 1, b.w + 1}
}

// offset is the way from a pixel to the nearest marked one.
type offset struct{ x, y int16 }

func (o offset) squared() int32  { return int32(o.x)*int32(o.x) + int32(o.y)*int32(o.y) }
func (o offset) length() float64 { return math.Sqrt(float64(o.squared())) }

// nearest returns each pixel's offset, in a sweep down and a sweep up.
func (b *bitmap) nearest(marked func(pixel int) bool) []offset {
	const far = 20000
	ways := make([]offset, len(b.ink))
	for i := range ways {
		if !marked(i) {
			ways[i] = offset{far, far}
		}
	}
	try := func(i, dx, dy int) {
		way := ways[i+dy*b.w+dx]
		if way.x, way.y = way.x+int16(dx), way.y+int16(dy); way.squared() < ways[i].squared() {
			ways[i] = way
		}
	}
	sweep := func(y, dy int) {
		for i := y*b.w + 1; i < (y+1)*b.w-1; i++ {
			try(i, -1, 0)
			try(i, -1, dy)
			try(i, 0, dy)
			try(i, 1, dy)
		}
		for i := (y+1)*b.w - 2; i > y*b.w; i-- {
			try(i, 1, 0)
		}
	}
	for y := 1; y < b.h-1; y++ {
		sweep(y, -1)
	}
	for y := b.h - 2; y > 0; y-- {
		sweep(y, 1)
	}
	return ways
}

// onEdge reports whether a pixel lacks neighbours.
func (b *bitmap) onEdge(pixel int) bool {
	x := pixel % b.w
	return x == 0 || x == b.w-1 || pixel < b.w || pixel >= len(b.ink)-b.w
}

// flood spreads from a pixel to those that share a side, for as long as claim takes them.
func (b *bitmap) flood(from int, claim func(pixel int) bool) {
	if !claim(from) {
		return
	}
	steps := b.around()
	for open := []int32{int32(from)}; len(open) > 0; {
		pixel := int(open[len(open)-1])
		open = open[:len(open)-1]
		for _, step := range steps[:4] {
			if next := pixel + step; next >= 0 && next < len(b.ink) && claim(next) { // a step over the edge stays in the margin
				open = append(open, int32(next))
			}
		}
	}
}
