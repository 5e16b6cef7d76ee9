// Package proof is the entry point for assembly studies. It adds to the heuristic search what can be proven:
// a bound on every plan, optimal plans for small halls, and the reason why no plan exists.
//
// The bounds come from a relaxation that knows only how much floor each step needs (capacity.go, prices.go). The
// exact method is a best-first search over the states of the floor between periods (exact.go, period.go). The
// time-indexed model of Zenker, Prinzhorn, Böning and Strating is written for an external solver (mip*.go).
//
// All of them minimise a cost; for the objective output that is the weight of the finished orders, negated.
package proof
