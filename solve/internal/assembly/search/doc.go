// Package search searches for where and when to build each order of an assembly study.
//
// The problem is laid out on a grid: each shape becomes a kind with one or more units (an area with what is attached
// to it), and each unit a list of poses (a variant, mirrored and rotated). A board holds the free cells as bit rows,
// one slab for each stretch of time in which nothing changes, and a ledger of resources. A finder puts one order on a
// board. A worker anneals over removing a few neighbouring orders and inserting them again.
// docs/methods/assembly-search.md describes the method.
//
// Inside the package, ranges of cells and of periods exclude their upper end; only "end", as in the model, is the
// last period itself.
package search
