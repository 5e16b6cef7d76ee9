package model

import "github.com/hallplan/hallplan/internal/text"

// Change is one order that a replan treats differently from the plan before.
type Change struct {
	Order  string `json:"order"`
	What   string `json:"what"`
	Reason string `json:"reason"`
	// The codes let [Change.Words] give What and Reason, which are English, in another language.
	WhatCode   string `json:"what_code,omitempty"`
	ReasonCode string `json:"reason_code,omitempty"`
	// Time and Place say which of the two has changed. An order that enters or leaves the plan has neither.
	Time  bool `json:"time,omitempty"`
	Place bool `json:"place,omitempty"`
}

// Words returns What and Reason in the user's language.
func (c Change) Words() (what, reason string) {
	return text.Recall(c.What, c.WhatCode), text.Recall(c.Reason, c.ReasonCode)
}

// Risk is the outcome of simulating a plan with delays.
type Risk struct {
	Runs      int         `json:"runs"`
	Seed      uint64      `json:"seed"`
	Deadlocks int         `json:"deadlocks"` // runs in which orders waited for each other for good
	Orders    []OrderRisk `json:"orders"`
	Blocks    []Block     `json:"blocks,omitempty"`
}

// OrderRisk is one order's outlook.
type OrderRisk struct {
	ID           string  `json:"id"`
	OnTime       float64 `json:"on_time"` // share of runs that end by the due period, or by the planned end without one
	MedianFinish int     `json:"median_finish"`
	Finish90     int     `json:"finish_90"`
}

// Block says that one order waited for another: for its cells, its end, its crew, or for it to clear the way.
type Block struct {
	Blocker  string  `json:"blocker"`
	Waiter   string  `json:"waiter"`
	Share    float64 `json:"share"`              // of all runs
	Deadlock float64 `json:"deadlock,omitempty"` // share of runs in which the wait was part of a deadlock
}

// Promise answers when one more order of a product, or like another order, could be finished.
type Promise struct {
	Like        string        `json:"like,omitempty"` // the id of the order that it copies, if any
	Product     string        `json:"product"`
	Release     int           `json:"release"`
	Undisturbed Optional[int] `json:"undisturbed,omitzero"` // earliest end that changes no other order
	Rearranged  Optional[int] `json:"rearranged,omitzero"`  // earliest end if unstarted orders may move
	Moved       []string      `json:"moved,omitempty"`      // the orders that move for it
}

// Cause is a kind of thing that holds an order up.
type Cause string

// The causes.
const (
	CauseMaterial    Cause = "material"
	CauseToday       Cause = "today" // nothing starts in the past
	CausePredecessor Cause = "predecessor"
	CauseSequence    Cause = "sequence"
	CauseResource    Cause = "resource"
	CauseZone        Cause = "zone" // the zone that a step needs is taken
	CauseFloor       Cause = "floor"
	CauseClosure     Cause = "closure"
	CauseWayOut      Cause = "way_out"
	CauseHeld        Cause = "held" // it is finished, but stays on the floor
	CausePin         Cause = "pin"
	CauseBegun       Cause = "begun"
	CauseNone        Cause = "none" // it could end earlier, but the plan has no use for that
)

// Holdup is one reason why an order ends no earlier than planned.
type Holdup struct {
	Order  string   `json:"order"`
	Cause  Cause    `json:"cause"`
	Name   string   `json:"name,omitempty"`   // of the resource or zone
	Others []string `json:"others,omitempty"` // the orders that it waits for
	Words  string   `json:"words"`            // in the user's language
	// Gain is given for the order that was asked about: the periods by which it was seen to end earlier with all its
	// holdups lifted and no other order moved.
	Gain int `json:"gain,omitempty"`
}

// Remedy is one change to the hall, with what a plan made for it achieves.
type Remedy struct {
	Cause      Cause   `json:"cause"`          // what it eases: a resource, a zone, a closure, or none for the hall as it is
	Name       string  `json:"name,omitempty"` // of the resource or zone
	Words      string  `json:"words"`          // in the user's language
	Objective  float64 `json:"objective"`
	Gain       float64 `json:"gain"` // against the hall as it is, solved as long; never below 0
	LateOrders int     `json:"late_orders"`
	TotalDelay int     `json:"total_delay"`
}
