package report

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// album is a sheet with one picture of the floor below the other, each on a printed page of its own.
type album struct {
	*writer.Page
	w, h    int         // cells of a picture
	origin  model.Point // of the top left cell, in metres
	metres  float64     // of a cell
	pixels  float64     // of a cell
	ground  []patch     // the floor of each cell
	row     int
	present int // pictures so far
}

// patch is what a cell shows. Cells of one owner above 0 are outlined together.
type patch struct {
	colour sheet.Colour
	owner  int
}

const (
	doorColour   sheet.Colour = "#0B8A6C"
	closedColour sheet.Colour = "#7A6A8A"
	columnColour sheet.Colour = "#4A5260"
	albumLeft                 = 1
)

// newAlbum prepares pictures of an extent, with cells of so many metres.
func (r *report) newAlbum(name, title, about string, extent model.Rect, metres float64) *album {
	const pictureWidth, pictureHeight, smallest, largest = 1200, 760, 6, 40 // pixels
	a := &album{Page: r.page(name, title, about), origin: model.Point{X: extent.X, Y: extent.Y}, metres: metres, row: listTop}
	size := a.cover(extent)
	a.w, a.h = max(1, size.W), max(1, size.H)
	a.pixels = float64(min(max(min(pictureWidth/a.w, pictureHeight/a.h), smallest), largest))
	a.Squares(a.pixels)
	a.Widths(5)
	a.Plain = true
	floor, colours := &r.Project.Floor, map[byte]sheet.Colour{}
	for _, entry := range drawing.FloorKey[1:] { // free cells stay white
		colours[entry.Kind] = groundColour(entry)
	}
	a.ground = make([]patch, a.w*a.h)
	for i := range a.ground {
		x, y := extent.X+(float64(i%a.w)+0.5)*metres, extent.Y+(float64(i/a.w)+0.5)*metres
		if len(floor.Rows) > 0 {
			a.ground[i].colour = colours[floor.At(int(min(x, extent.Right()-1e-9)/floor.Scale()), int(min(y, extent.Bottom()-1e-9)/floor.Scale()))]
		}
	}
	a.drawDoors(a.ground, floor)
	return a
}

func (a *album) drawDoors(picture []patch, floor *model.Floor) {
	for _, door := range floor.Doors {
		a.fill(picture, a.coverAtLeastOne(door.Rect.Metres(floor.Scale())), patch{colour: doorColour})
	}
}

// drawColumns marks the banned cells, among them those that are smaller than a cell of the picture.
func (a *album) drawColumns(picture []patch, floor *model.Floor) {
	for y, row := range floor.Rows {
		for x := range len(row) {
			if row[x] == model.Banned {
				a.fill(picture, a.coverAtLeastOne(model.CellRect{X: x, Y: y, W: 1, H: 1}.Metres(floor.Scale())), patch{colour: columnColour})
			}
		}
	}
}

// coverAtLeastOne is [album.cover] for what must not vanish, however thin it is.
func (a *album) coverAtLeastOne(rect model.Rect) model.CellRect {
	cells, centre := a.cover(rect), rect.Centre()
	if cells.W == 0 {
		cells.X, cells.W = min(max(0, int((centre.X-a.origin.X)/a.metres)), a.w-1), 1
	}
	if cells.H == 0 {
		cells.Y, cells.H = min(max(0, int((centre.Y-a.origin.Y)/a.metres)), a.h-1), 1
	}
	return cells
}

// groundColour is paler than on the Floor sheet, so that what stands on the floor comes forward.
func groundColour(entry drawing.KeyEntry) sheet.Colour { return paler(entry.Colour) }

// cover returns the cells that stand for a rectangle. Rectangles that do not overlap get cells that do not.
func (a *album) cover(rect model.Rect) model.CellRect {
	const tie = 1e-3 // so that edges which differ by rounding fall on the same side of a half
	line := func(metres float64) int { return int(math.Round(min(max(metres/a.metres+tie, 0), 2*mostPictureSide))) }
	x, y := line(rect.X-a.origin.X), line(rect.Y-a.origin.Y)
	return model.CellRect{X: x, Y: y, W: line(rect.Right()-a.origin.X) - x, H: line(rect.Bottom()-a.origin.Y) - y}
}

func (a *album) clip(rect model.CellRect) model.CellRect {
	rect.W, rect.H = min(rect.W, a.w-rect.X), min(rect.H, a.h-rect.Y)
	return rect
}

func (a *album) fill(picture []patch, rect model.CellRect, with patch) {
	rect = a.clip(rect)
	for y := rect.Y; y < rect.Y+rect.H; y++ {
		for x := rect.X; x < rect.X+rect.W; x++ {
			picture[y*a.w+x] = with
		}
	}
}

// room returns how many pictures the sheet may hold.
func (a *album) room() int { return min(mostPictures, max(2, mostPictureCells/(a.w*a.h))) }

// spread picks at most so many of the items, evenly, with the first and the last.
func spread[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/(most-1)]
	}
	return picked
}

type keyEntry struct {
	colour sheet.Colour
	label  string
}

// draw adds a picture. labels holds the text of each owner.
func (a *album) draw(title string, picture []patch, labels []string, key []keyEntry) {
	const titleHeight, scaleHeight = 24, 12
	if a.present++; a.present > 1 {
		a.Break(a.row)
	}
	a.Height(a.row, titleHeight)
	a.Put(a.row, 0, title, writer.Heading)
	a.Height(a.row+1, scaleHeight)
	top := a.row + 2
	a.drawScale(top)
	for i, p := range picture {
		if style := a.styleOf(picture, i); p.colour != sheet.NoFill || style.Edges != 0 {
			a.Paint(top+i/a.w, albumLeft+i%a.w, a.Book().Style(style))
		}
	}
	a.drawLabels(top, picture, labels)
	a.row = top + a.h + 1
	a.drawKey(append(key, a.floorKey(picture)...))
}

// drawScale writes the metres along the top and the left.
func (a *album) drawScale(top int) {
	const pixelsApart = 60
	every, style := 5, writer.Style{Size: 8, Ink: writer.Muted}
	for float64(every)*a.pixels < pixelsApart {
		every *= 2
	}
	for x := 0; x < a.w; x += every {
		a.Put(top-1, albumLeft+x, text.T("%s m", text.Number(a.origin.X+float64(x)*a.metres)), style)
	}
	style.Align = writer.ToRight
	rows := int(math.Ceil(12 / a.pixels))
	for y := 0; y+rows <= a.h; y += every {
		a.Put(top+y, 0, text.Number(a.origin.Y+float64(y)*a.metres), style)
		a.Merge(sheet.Range{Top: top + y, Bottom: top + y + rows - 1})
	}
}

// styleOf draws a line where a cell's owner ends, and around the picture.
func (a *album) styleOf(picture []patch, i int) writer.Style {
	style, x, y := writer.Style{Fill: picture[i].colour}, i%a.w, i/a.w
	for side, step := range [4][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
		nx, ny := x+step[0], y+step[1]
		if nx < 0 || nx >= a.w || ny < 0 || ny >= a.h || picture[i].owner > 0 && picture[ny*a.w+nx].owner != picture[i].owner {
			style.Edges |= 1 << side
		}
	}
	return style
}

// drawLabels merges a large rectangle within each owner's cells, and writes the label into it.
func (a *album) drawLabels(top int, picture []patch, labels []string) {
	for owner, rect := range a.largestRectangles(picture, len(labels)) {
		if rect.W == 0 || labels[owner] == "" {
			continue
		}
		const pixelsPerLetter, small, usual = 9, 6, 9
		if rect.W >= 6 && rect.H >= 4 { // leaves the outline to the cells around it
			rect = model.CellRect{X: rect.X + 1, Y: rect.Y + 1, W: rect.W - 2, H: rect.H - 2}
		}
		corner := rect.Y*a.w + rect.X
		style := writer.Style{Size: usual, Bold: true, Wrap: true, Align: writer.Centred}.On(picture[corner].colour)
		if float64(rect.W)*a.pixels < pixelsPerLetter*float64(min(10, utf8.RuneCountInString(labels[owner]))) {
			style.Size = small
		}
		// A merged range takes its lines from its first cell in some programs.
		style.Edges = a.styleOf(picture, corner).Edges & a.styleOf(picture, corner+(rect.H-1)*a.w).Edges & writer.Left
		style.Edges |= a.styleOf(picture, corner).Edges & a.styleOf(picture, corner+rect.W-1).Edges & writer.Top
		style.Edges |= a.styleOf(picture, corner+(rect.H-1)*a.w+rect.W-1).Edges & (writer.Right | writer.Bottom)
		a.Put(top+rect.Y, albumLeft+rect.X, labels[owner], style)
		a.Merge(sheet.Range{Top: top + rect.Y, Left: albumLeft + rect.X, Bottom: top + rect.Y + rect.H - 1, Right: albumLeft + rect.X + rect.W - 1})
	}
}

// largestRectangles finds, for each owner, the largest rectangle of its cells; of equal ones, the first.
func (a *album) largestRectangles(picture []patch, owners int) []model.CellRect {
	best, heights := make([]model.CellRect, owners), make([]int, a.w)
	for i, p := range picture {
		x, y := i%a.w, i/a.w
		if heights[x]++; y == 0 || picture[i-a.w].owner != p.owner {
			heights[x] = 1
		}
		for left, height := x, heights[x]; p.owner > 0 && left >= 0 && picture[y*a.w+left].owner == p.owner; left-- {
			height = min(height, heights[left])
			if old := best[p.owner]; (x-left+1)*height > old.W*old.H {
				best[p.owner] = model.CellRect{X: left, Y: y - height + 1, W: x - left + 1, H: height}
			}
		}
	}
	return best
}

func (a *album) floorKey(picture []patch) []keyEntry {
	shown := map[sheet.Colour]bool{}
	for _, p := range picture {
		shown[p.colour] = true
	}
	key := []keyEntry{{doorColour, text.T("Door")}, {closedColour, text.T("Closed for now")}, {columnColour, text.T("Column or banned floor")}}
	for _, entry := range drawing.FloorKey {
		key = append(key, keyEntry{groundColour(entry), text.Terms().Of(entry.Label)})
	}
	return slices.DeleteFunc(key, func(e keyEntry) bool { return !shown[e.colour] })
}

func (a *album) drawKey(key []keyEntry) {
	const lineHeight, pixelsPerLetter, swatchPixels, narrowest, most = 14, 6.5, 16, 600, 24
	if len(key) > most {
		key = append(key[len(key)-most:], keyEntry{label: text.T("and %d more", len(key)-most)})
	}
	col, swatch := 0, int(math.Ceil(swatchPixels/a.pixels))
	for _, entry := range key {
		width := swatch + int(math.Ceil(float64(utf8.RuneCountInString(entry.label)+3)*pixelsPerLetter/a.pixels))
		if col > 0 && col+width > max(a.w, int(narrowest/a.pixels)) {
			a.row, col = a.row+1, 0
		}
		a.Height(a.row, lineHeight)
		for i := range swatch {
			a.Put(a.row, albumLeft+col+i, nil, writer.Style{Fill: entry.colour})
		}
		a.Put(a.row, albumLeft+col+swatch, entry.label, writer.Style{Size: 9})
		col += width
	}
	a.row += 2
}
