package window

import (
	"github.com/hallplan/hallplan/app/internal/ui"
)

// pageInfo is a page's place in the navigation.
type pageInfo struct {
	id    ui.PageID
	group string // a heading above it
	icon  string
	build func(*ui.Context) ui.Page
}

var pageList = []pageInfo{
	{ui.PageFloor, "", "floor", nil},

	{ui.PageProducts, "Assembly", "product", nil},

	{ui.PageOrders, "", "orders", nil},

	{ui.PagePlan, "", "plan", nil},

	{ui.PageDepartments, "Factory layout", "departments", nil},

	{ui.PageFlows, "", "flows", nil},

	{ui.PageLayout, "", "layout", nil},
}
