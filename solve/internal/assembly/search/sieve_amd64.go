//go:build !purego

package search

import "golang.org/x/sys/cpu"

func sieveFast(bands []band, b *box, cells bitmap) int {
	if cpu.X86.HasAVX2 {
		return sieveAVX2(&bands[0], len(bands), b, &cells[0])
	}
	return sievePlain(bands, b, cells)
}

// intersect ANDs a layer of some slabs into the words from low to high, or overwrites those with the result. It may
// do so for a few words before them too.
func intersect(into bitmap, l layer, slabs []*slab, low, high int, overwrite bool) {
	if !cpu.X86.HasAVX2 || high < bandRows {
		intersectPlain(into, l, slabs, low, high, overwrite)
		return
	}
	first := into[:high]
	if cells := slabs[0].layers[l][:high]; overwrite {
		first = cells
	}
	intersectAVX2(&into[:high][0], &first[0], &slabs[0], len(slabs), l, low, high)
}

//go:noescape
func intersectAVX2(into, first *uint64, slabs **slab, count int, l layer, low, high int)

//go:noescape
func sieveAVX2(bands *band, count int, b *box, cells *uint64) int
