package window

import (
	"github.com/hallplan/hallplan/app/internal/pages/departments"
	"github.com/hallplan/hallplan/app/internal/pages/floor"
	"github.com/hallplan/hallplan/app/internal/pages/flows"
	"github.com/hallplan/hallplan/app/internal/pages/layout"
	"github.com/hallplan/hallplan/app/internal/pages/orders"
	"github.com/hallplan/hallplan/app/internal/pages/plan"
	"github.com/hallplan/hallplan/app/internal/pages/products"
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
	{ui.PageFloor, "", "floor", floor.New},
	{ui.PageProducts, "Assembly", "product", products.New},
	{ui.PageOrders, "", "orders", orders.New},
	{ui.PagePlan, "", "plan", plan.New},
	{ui.PageDepartments, "Factory layout", "departments", departments.New},
	{ui.PageFlows, "", "flows", flows.New},
	{ui.PageLayout, "", "layout", layout.New},
}
