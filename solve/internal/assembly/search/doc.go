// Package search searches for where and when to build each order of an assembly study.
//
// The input is compiled once into a problem: each product becomes a kind with one or more units (an area with what
// is attached to it), and each unit a list of poses (a variant, mirrored and rotated). A board holds the free cells
// as bit rows, one slab for each stretch of time in which nothing changes. A finder puts one order on a board at its
// earliest start. A worker anneals over removing a few neighbouring orders and inserting them again.
// docs/methods/assembly-search.md describes the method.
//
// Inside the package, ranges of cells and of periods exclude their upper end; only "end", as in the model, is the
// last period itself.
package search
