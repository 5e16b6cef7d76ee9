package proof

import "math/bits"

// bitset is a set of small numbers.
type bitset []uint64

func wordsFor(size int) int { return (size + 63) / 64 }

func (b bitset) has(i int) bool { return b[i/64]>>(i%64)&1 != 0 }
func (b bitset) add(i int)      { b[i/64] |= 1 << (i % 64) }

func (b bitset) unite(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

func (b bitset) intersect(other bitset) {
	for i := range b {
		b[i] &= other[i]
	}
}

// remove takes out the members of other, which may be longer.
func (b bitset) remove(other bitset) {
	for i := range b {
		b[i] &^= other[i]
	}
}

// next returns the least member that is at least from, or -1.
func (b bitset) next(from int) int {
	for word := from / 64; word < len(b); word, from = word+1, 0 {
		if rest := b[word] >> (from % 64) << (from % 64); rest != 0 {
			return word*64 + bits.TrailingZeros64(rest)
		}
	}
	return -1
}
