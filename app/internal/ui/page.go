// Package ui is what the window's pages share: the contract between window and page, the theme, icons, dialogs and
// small building blocks. Everything in it belongs to the UI thread unless it says otherwise.
package ui

import (
	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/model"
)

// PageID names a page.
type PageID string

// The pages.
const (
	PageFloor       PageID = "floor"
	PageProducts    PageID = "products"
	PageOrders      PageID = "orders"
	PagePlan        PageID = "plan"
	PageDepartments PageID = "departments"
	PageFlows       PageID = "flows"
	PageLayout      PageID = "layout"
	PageScenarios   PageID = "scenarios"
)

// Page is one page of the window. It is built on its first visit, and anew for each project opened.
type Page interface {
	// Content returns the page's objects; it is called once.
	Content() fyne.CanvasObject
	// Refresh shows the document's current snapshot. It is called on each visit and, while the page is visible,
	// after each change of the document or the theme.
	Refresh()
}

// Locator is a page that can show the place of a problem.
type Locator interface{ Locate(model.Problem) }

// Leaver is a page that has something to finish, such as a half-typed cell, before it is hidden and before the
// document is saved, solved or undone.
type Leaver interface{ Leave() }

// KeyHandler is a page that takes plain keys while no widget has the focus.
type KeyHandler interface{ TypedKey(*fyne.KeyEvent) }

// Shortcut is a line of the help.
type Shortcut struct{ Keys, Does string }

// ShortcutLister is a page with keys of its own.
type ShortcutLister interface{ Shortcuts() []Shortcut }

// PlanShower is a page that shows a plan: its index in the project, or -1, and the period. Exports follow it.
type PlanShower interface{ Shown() (plan, period int) }

// Solver is a page with a Solve button, which the window's menu can press.
type Solver interface {
	Solve()
	Stop()
}

// Replanner is a [Solver] whose Solve keeps the plan that there is.
type Replanner interface{ SolveAfresh() }

// PageOf returns the page on which a problem's place is edited.
func PageOf(problem model.Problem) PageID {
	switch problem.Part {
	case model.PartProduct:
		return PageProducts
	case model.PartOrder, model.PartCalendar, model.PartAssembly, model.PartResource:
		return PageOrders
	case model.PartDepartment, model.PartSeparation, model.PartLayout:
		return PageDepartments
	case model.PartFlow, model.PartRouting, model.PartRelation:
		return PageFlows
	case model.PartPlan:
		return PagePlan
	default:
		return PageFloor
	}
}
