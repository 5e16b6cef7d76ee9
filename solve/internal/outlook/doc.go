// Package outlook keeps an assembly plan alive: it records what has happened, replans from today, simulates delays,
// plans with buffers, and says when one more order could be finished.
//
// Replanning and the simulation share one picture of a plan, the timetable: each order is a chain of phases in which
// its cells stay the same, and a playback moves the orders along their chains as far as free cells allow.
package outlook
