// Package edit holds every change to a project as a verb, with no widget in it.
//
// A verb takes the project, or the part of it that it changes, and plain values. It changes that in place, so a page
// calls it inside [document.Document.Edit], which works on a copy and names the undo step. A verb that can refuse
// returns an error for the user, and is called inside [document.Document.TryEdit].
package edit
