// Package solve finds plans for a project's studies.
//
// [Run] is the one entry point: it takes a budget, a seed and a number of workers, reports each better plan, and
// returns the best. Every plan that leaves this package has passed [model.Check].
package solve
