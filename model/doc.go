// Package model describes a factory floor, the two studies made on it, and their plans.
//
// An assembly study decides where and when each order is built; a layout study decides where departments stand.
// The origin is the top left, x runs right and y down, periods count from 1, and ranges include both ends.
//
// [Project.Validate] judges the input. [Check] judges a plan; it is written plainly and shares no code with
// the solvers.
package model
