package search

const bandRows = 8

// band is the positions still in question in some neighbouring rows of a window. sieve_amd64.s knows its layout.
type band struct {
	rows      [bandRows]uint64
	word      int // of the first row
	window, y int
}

// newView returns a bitmap that a band in the last rows may read beyond.
func (g *grid) newView() bitmap { return make(bitmap, g.words()+bandRows) }

// sieve keeps the positions at which a box lies on set cells, and the bands that have any left. The bands must be in
// order of their words.
func sieve(bands []band, b *box, cells bitmap) []band {
	if len(bands) == 0 {
		return bands
	}
	return bands[:sieveFast(bands, b, cells[b.word:][:bands[len(bands)-1].word+b.height+bandRows-1])]
}

// sievePlain is [sieve] for any processor, on cells that begin at the box's word. It returns how many bands are left.
func sievePlain(bands []band, b *box, cells bitmap) (left int) {
	for i := range bands {
		one, found := &bands[i], uint64(0)
		for y, v := range one.rows {
			if v != 0 {
				v &= b.fits(cells, one.word+y-b.word)
				one.rows[y], found = v, found|v
			}
		}
		if found != 0 {
			bands[left] = *one
			left++
		}
	}
	return left
}

// intersectPlain is [intersect] for any processor.
func intersectPlain(into bitmap, l layer, slabs []*slab, low, high int, overwrite bool) {
	rows := into[low:high]
	if overwrite {
		copy(rows, slabs[0].layers[l][low:high])
		slabs = slabs[1:]
	}
	for _, s := range slabs {
		for i, v := range s.layers[l][low:high][:len(rows)] {
			rows[i] &= v
		}
	}
}
