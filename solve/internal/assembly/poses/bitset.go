package poses

import "math/bits"

// Bitset is a set of small numbers.
type Bitset []uint64

// WordsFor returns the length of a set for the numbers below a size.
func WordsFor(size int) int { return (size + 63) / 64 }

// Has reports whether a number is a member.
func (b Bitset) Has(i int) bool { return b[i/64]>>(i%64)&1 != 0 }

// Add makes a number a member.
func (b Bitset) Add(i int) { b[i/64] |= 1 << (i % 64) }

// Unite adds the members of other.
func (b Bitset) Unite(other Bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

// Intersect keeps only the members of other.
func (b Bitset) Intersect(other Bitset) {
	for i := range b {
		b[i] &= other[i]
	}
}

// Remove takes out the members of other, which may be longer.
func (b Bitset) Remove(other Bitset) {
	for i := range b {
		b[i] &^= other[i]
	}
}

// Next returns the least member that is at least from, or -1.
func (b Bitset) Next(from int) int {
	for word := from / 64; word < len(b); word, from = word+1, 0 {
		if rest := b[word] >> (from % 64) << (from % 64); rest != 0 {
			return word*64 + bits.TrailingZeros64(rest)
		}
	}
	return -1
}
