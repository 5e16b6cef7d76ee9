package search

import (
	"encoding/binary"
	"math/bits"
)

const paneSide = 16

// pane holds a cost for each of 16 × 16 positions, four to a word so that they are summed four at a time.
// A row's words hold the even columns of its left half, the odd ones, and then the same for its right half.
type pane struct {
	x, y        int
	rows        [paneSide][4]uint64
	top, bottom int
}

const (
	laneOnes  = 0x0001_0001_0001_0001
	laneBytes = 0x00ff_00ff_00ff_00ff
	laneSigns = 0x8000_8000_8000_8000
	barred    = 0x4000
)

var barredLanes = func() (table [256][2]uint64) {
	for allowed := range table {
		for column := range 8 {
			if allowed>>column&1 == 0 {
				table[allowed][column%2] |= barred << (column / 2 * 16)
			}
		}
	}
	return table
}()

// reset bars the positions that are not in room, and reports whether any is left.
func (p *pane) reset(g *grid, room bitmap, limits rect) bool {
	word, bit := g.locate(p.x, p.y)
	columns := uint64(1)<<min(paneSide, max(0, limits.x1-p.x)) - 1
	p.top, p.bottom = paneSide, 0
	for y := range min(paneSide, limits.y1-p.y) {
		allowed := room[word+y] >> bit
		if next := word + y + g.height; next < len(room) {
			allowed |= room[next] << (uint(g.stride) - bit)
		}
		if allowed &= columns; allowed != 0 {
			p.top, p.bottom = min(p.top, y), y+1
		}
		left, right := &barredLanes[byte(allowed)], &barredLanes[byte(allowed>>8)]
		p.rows[y] = [4]uint64{left[0], left[1], right[0], right[1]}
	}
	return p.top < p.bottom
}

// add sums a weighted clash that covers an area of the pane.
func (p *pane) add(table clash, area rect, weight uint64) {
	x, y, width := area.x0, area.y0, area.x1-area.x0
	first, last := max(0, x), min(paneSide, x+width)
	left, right := byteRange(first, last), byteRange(first-8, last-8)
	top := max(p.top, y)
	at := clashPadding + (top-y)*width - x
	rows := p.rows[top:min(p.bottom, area.y1)]
	for i := range rows {
		row, source := &rows[i], table[at:at+paneSide]
		a, b := binary.LittleEndian.Uint64(source)&left, binary.LittleEndian.Uint64(source[8:])&right
		row[0] += a & laneBytes * weight
		row[1] += a >> 8 & laneBytes * weight
		row[2] += b & laneBytes * weight
		row[3] += b >> 8 & laneBytes * weight
		at += width
	}
}

func byteRange(first, last int) uint64 {
	return ^uint64(0) << uint(8*max(0, first)) &^ (^uint64(0) << uint(8*max(0, last)))
}

// least returns the cheapest position that costs less than limit. Of equals it takes the first from a random row on.
func (p *pane) least(limit int, random uint32) (x, y, cost int, found bool) {
	cost = min(limit, barred)
	count := p.bottom - p.top
	row := p.top + int(random>>2)%count
	for range count {
		for j := range 4 {
			j ^= int(random & 3)
			v := p.rows[row][j]
			for below := ^((v | laneSigns) - uint64(cost)*laneOnes) & laneSigns &^ v; below != 0; below &= below - 1 {
				lane := bits.TrailingZeros64(below) / 16
				if value := int(v >> (16 * lane) & 0xffff); value < cost {
					x, y, cost, found = p.x+j/2*8+lane*2+j%2, p.y+row, value, true
				}
			}
		}
		if row++; row == p.bottom {
			row = p.top
		}
	}
	return x, y, cost, found
}
