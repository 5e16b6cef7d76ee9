package window

import (
	"github.com/hallplan/hallplan/app/internal/pages/departments"
	"github.com/hallplan/hallplan/app/internal/pages/floor"
	"github.com/hallplan/hallplan/app/internal/pages/flows"
	"github.com/hallplan/hallplan/app/internal/pages/layout"
	"github.com/hallplan/hallplan/app/internal/pages/orders"
	"github.com/hallplan/hallplan/app/internal/pages/plan"
	"github.com/hallplan/hallplan/app/internal/pages/products"
	"github.com/hallplan/hallplan/app/internal/pages/scenarios"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
)

// pageInfo is a page's place in the navigation.
type pageInfo struct {
	id    ui.PageID
	title text.Phrase
	group text.Phrase // a heading above it
	icon  string
	build func(*ui.Context) ui.Page
}

var pageList = []pageInfo{
	{ui.PageFloor, text.Later("Floor"), text.Phrase{}, "floor", floor.New},
	{ui.PageProducts, text.Later("Products"), text.Later("Assembly"), "product", products.New},
	{ui.PageOrders, text.Later("Orders"), text.Phrase{}, "orders", orders.New},
	{ui.PagePlan, text.Later("Plan"), text.Phrase{}, "plan", plan.New},
	{ui.PageDepartments, text.Later("Departments"), text.Later("Factory layout"), "departments", departments.New},
	{ui.PageFlows, text.Later("Flows"), text.Phrase{}, "flows", flows.New},
	{ui.PageLayout, text.Later("Layout"), text.Phrase{}, "layout", layout.New},
	{ui.PageScenarios, text.Later("Scenarios"), text.Later("What if"), "compare", scenarios.New},
}
