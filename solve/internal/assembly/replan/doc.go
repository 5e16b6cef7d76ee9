// Package replan keeps an assembly plan alive: it records what has happened, mends the plan from today on, explains
// what that changes, and says when one more order could be finished.
package replan
