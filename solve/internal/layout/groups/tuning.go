package groups

import (
	"time"

	"github.com/hallplan/hallplan/solve/internal/anneal"
)

const (
	// rounding is the length in metres by which a limit may be missed through rounding.
	rounding = 1e-9

	// insideShare of the budget is kept for the second stage, whose problems are small. It still gets afterCancel
	// when the first was stopped.
	insideShare = 0.12
	afterCancel = 30 * time.Millisecond
	// blockIterations of the block solver take about as long as one of the first stage.
	blockIterations = 30
	// mostRooms bounds the work on a ragged floor; what is left after so many rectangles is small.
	mostRooms = 64

	// The price of a broken limit rises by this factor while the walker is outside the limits, and falls while it is
	// inside, so that it keeps to the border, where full floors have their best solutions.
	priceFactor = 1.03
	priceEvery  = 50
	// firstPriceFactor applies until the first valid structure, which should come at once.
	firstPriceFactor = 1.25
	// The price stays within these multiples of its first guess, so that it can always come back in time.
	leastPrice, mostPrice = 1e-3, 1e4

	// regroupShare is the share of moves that change the members of groups rather than their places.
	regroupShare = 0.7
	// linkedShare is the share of those moves that aim at a group which the member exchanges material with.
	linkedShare = 0.6
	// A move is drawn again, once for so many members, while it has no hope. Area that changes sides moves the groups,
	// and gains at most about areaGain times its share of the cost.
	membersPerTry = 6
	areaGain      = 0.3
	// With more than manyMembers, all time goes to the narrow band of temperatures in which groups freeze.
	manyMembers = 30
	// longestShelf bounds the members side by side in one shelf, and with it the time to pack a group.
	longestShelf = 12
)

// schedule gives small problems many short rounds, as their optimum is a matter of luck more than of slow cooling.
func schedule(members, rounds int) anneal.Schedule {
	s := anneal.Schedule{
		Batch: 100, First: 4 * members, Longest: 4 * members * members, Rounds: rounds,
		Hot: 0.6, Warm: []float64{0.15}, Cold: 0.01, ResumeEvery: 3,
	}
	if members > manyMembers {
		s.Hot, s.Warm, s.Cold = 0.25, []float64{0.15}, 0.04
		s.Longest, s.ResumeEvery, s.LastShare = members*members/3, 100, 0.55
	}
	return s
}
