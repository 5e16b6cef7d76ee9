//go:build !amd64 || purego

package search

func sieveFast(bands []band, b *box, cells bitmap) int { return sievePlain(bands, b, cells) }

func intersect(into bitmap, l layer, slabs []*slab, low, high int, overwrite bool) {
	intersectPlain(into, l, slabs, low, high, overwrite)
}
