package search

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheFastSieveAgreesWithThePlainOne(t *testing.T) {
	random, kept := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		cells := slices.Repeat(bitmap{^uint64(0)}, 120)
		for range random.IntN(200) {
			cells[random.IntN(len(cells))] &^= 1 << random.IntN(wordBits)
		}
		width := 1 + random.IntN(wordBits)
		b := &box{word: random.IntN(10), shift: random.IntN(wordBits - width + 1), width: width, height: 1 + random.IntN(20), run: newRun(width)}
		bands := make([]band, 1+random.IntN(8))
		for i := range bands {
			bands[i] = band{word: 10*i + random.IntN(3), window: random.IntN(5), y: random.IntN(50)}
			for y := range bands[i].rows {
				bands[i].rows[y] = random.Uint64() & random.Uint64()
			}
		}
		plain := slices.Clone(bands)
		plain = plain[:sievePlain(plain, b, cells[b.word:])]
		if fast := sieve(bands, b, cells); !slices.Equal(fast, plain) {
			t.Fatalf("box %+v leaves\n%x, want\n%x", *b, fast, plain)
		}
		kept += len(plain)
	}
	if kept < 1000 {
		t.Errorf("only %d bands were kept, which tests little", kept)
	}
}

func TestTheFastIntersectionAgreesWithThePlainOne(t *testing.T) {
	const words = 40
	random := rand.New(rand.NewPCG(3, 4))
	dense := func() (cells bitmap) {
		for range words {
			cells = append(cells, random.Uint64()|random.Uint64())
		}
		return cells
	}
	for range 500 {
		var slabs []*slab
		for range 1 + random.IntN(5) {
			slabs = append(slabs, &slab{layers: [layerCount]bitmap{dense(), dense(), dense()}})
		}
		l, low, overwrite := layer(random.IntN(int(layerCount))), random.IntN(words), random.IntN(2) == 0
		high, fast := low+1+random.IntN(words-low), dense()
		plain := slices.Clone(fast)
		intersect(fast, l, slabs, low, high, overwrite)
		if intersectPlain(plain, l, slabs, low, high, overwrite); !slices.Equal(fast[low:], plain[low:]) {
			t.Fatalf("the words from %d to %d are\n%x, want\n%x", low, high, fast, plain)
		}
	}
}
