package exact

import (
	"encoding/binary"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// poseSet is the pose of each area of an order.
type poseSet [mostAreas]uint16

// unplaced stands for the pose of a movable area that is not chosen yet, or no longer known.
const unplaced = 1<<16 - 1

// stand is an order on the floor.
type stand struct {
	class, step int
	left        int // periods that it must still spend in the step, the present one included
	poses       poseSet
	idle        bool // it has done its step and needs no resource
	id          int  // tells orders apart while a plan is retraced; no part of the state
}

func (o *stand) workLeft() int {
	if o.idle {
		return 0
	}
	return o.left
}

// state is all that the future depends on at the beginning of a period.
type state struct {
	period    int
	cost      float64 // of the starts and ends so far
	moves     int
	remaining []int // per class: orders not yet started
	stands    []stand
	clocks    []int // per link
}

// coder writes states as keys. States that differ only by a symmetry, or by the order of their stands, get one key.
type coder struct {
	*classes.Study
	layers     [][]*poses.Layer
	symmetries []symmetry
	links      []link
	keepMoving bool // the poses of movable areas belong to the state
	sorted     []stand
	key        []byte
}

// encode returns the key, which is valid until the next call. It holds the period only while periods differ.
func (c *coder) encode(s *state) []byte {
	c.sorted = append(c.sorted[:0], s.stands...)
	for i := range c.sorted {
		for a, l := range c.layersOf(&c.sorted[i]) {
			if l.Movable && !c.keepMoving {
				c.sorted[i].poses[a] = unplaced
			}
		}
	}
	c.turnUpright()
	slices.SortFunc(c.sorted, compareStands)
	key := binary.AppendUvarint(c.key[:0], uint64(min(s.period, c.Settled+1)))
	for _, count := range s.remaining {
		key = binary.AppendUvarint(key, uint64(count))
	}
	for _, clock := range s.clocks {
		key = binary.AppendUvarint(key, uint64(uint32(clock)))
	}
	for i := range c.sorted {
		o := &c.sorted[i]
		key = binary.AppendUvarint(binary.AppendUvarint(binary.AppendUvarint(key, uint64(o.class)), uint64(o.step)), uint64(o.workLeft()))
		for a := range c.layersOf(o) {
			key = binary.AppendUvarint(key, uint64(o.poses[a]+1))
		}
	}
	c.key = key
	return key
}

func (c *coder) layersOf(o *stand) []*poses.Layer { return c.layers[c.Classes[o.class].Kind.Index] }

func compareStands(a, b stand) int {
	switch {
	case a.class != b.class:
		return a.class - b.class
	case a.step != b.step:
		return a.step - b.step
	case a.workLeft() != b.workLeft():
		return a.workLeft() - b.workLeft()
	}
	return slices.Compare(a.poses[:], b.poses[:])
}

// turnUpright applies the symmetry under which the stands have the least hash.
func (c *coder) turnUpright() {
	if len(c.symmetries) == 0 {
		return
	}
	var best symmetry
	least := c.hash(nil)
	for _, s := range c.symmetries {
		if hash := c.hash(s); hash < least {
			best, least = s, hash
		}
	}
	for i := 0; i < len(c.sorted) && best != nil; i++ {
		o := &c.sorted[i]
		for a, images := range best[c.Classes[o.class].Kind.Index] {
			if o.poses[a] != unplaced {
				o.poses[a] = images[o.poses[a]]
			}
		}
	}
}

// hash does not depend on the order of the stands.
func (c *coder) hash(s symmetry) (sum uint64) {
	for i := range c.sorted {
		o := &c.sorted[i]
		k := c.Classes[o.class].Kind.Index
		hash := uint64(o.class)<<48 ^ uint64(o.step)<<36 ^ uint64(o.workLeft())<<16
		for a := range c.layers[k] {
			pose := o.poses[a]
			if s != nil && pose != unplaced {
				pose = s[k][a][pose]
			}
			hash = (hash ^ uint64(pose)) * 0x9e3779b97f4a7c15
			hash = (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
			hash ^= hash >> 32
		}
		sum += hash
	}
	return sum
}

// decode reads the counts and stands of a key into a state.
func (c *coder) decode(key string, s *state) {
	rest := append(c.key[:0], key...)
	read := func() int {
		value, size := binary.Uvarint(rest)
		rest = rest[size:]
		return int(value)
	}
	read() // the period, which the caller knows better
	s.remaining, s.stands, s.clocks = s.remaining[:0], s.stands[:0], s.clocks[:0]
	for range c.Classes {
		s.remaining = append(s.remaining, read())
	}
	for range c.links {
		s.clocks = append(s.clocks, int(int32(read())))
	}
	for len(rest) > 0 {
		o := stand{class: read(), step: read(), left: read()}
		o.left, o.idle = max(1, o.left), o.left == 0
		for a := range c.layersOf(&o) {
			o.poses[a] = uint16(read()) - 1
		}
		s.stands = append(s.stands, o)
	}
}
