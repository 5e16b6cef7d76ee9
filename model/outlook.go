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

// Block says that one order waited for another's cells.
type Block struct {
	Blocker  string  `json:"blocker"`
	Waiter   string  `json:"waiter"`
	Share    float64 `json:"share"`              // of all runs
	Deadlock float64 `json:"deadlock,omitempty"` // share of runs in which the wait was part of a deadlock
}

// Promise answers when one more order of a product could be finished.
type Promise struct {
	Product     string        `json:"product"`
	Release     int           `json:"release"`
	Undisturbed Optional[int] `json:"undisturbed,omitzero"` // earliest end that changes no other order
	Rearranged  Optional[int] `json:"rearranged,omitzero"`  // earliest end if unstarted orders may move
	Moved       []string      `json:"moved,omitempty"`      // the orders that move for it
}
