package window

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/scenarios"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/internal/text"
)

const navigationWidth = 164

// navigation is the column of pages at the left, each with its count of problems.
type navigation struct {
	shell  *shell
	items  map[ui.PageID]*navigationItem
	object fyne.CanvasObject

	scenario *ui.Choice
	whatIf   *fyne.Container // shown only where there are scenarios
}

type navigationItem struct {
	tile  *ui.Tile
	count *ui.Text
	badge fyne.CanvasObject
}

func newNavigation(s *shell) *navigation {
	n := &navigation{shell: s, items: map[ui.PageID]*navigationItem{}}
	column := ui.Column(2, ui.Inset(10, 8, brand(26, theme.SizeNameSubHeadingText)))
	n.whatIf = ui.Column(2)
	n.scenario = ui.NewChoice(nil, func(index int) { scenarios.Open(s.ctx, s.ctx.Doc.Project().ScenarioNames()[index]) })
	for _, info := range pageList {
		column := column
		if info.id == ui.PageScenarios {
			column = n.whatIf
		}
		if group := info.group.String(); group != "" {
			heading := ui.NewText(strings.ToUpper(group), ui.ColourOnNavMuted).Styled(theme.SizeNameCaptionText, true)
			column.Add(container.New(layout.NewCustomPaddedLayout(16, 4, 10, 0), heading))
		}
		n.items[info.id] = newNavigationItem(ui.Icon(info.icon), info.title.String(), func() { s.GoTo(info.id) })
		column.Add(n.items[info.id].tile)
	}
	n.whatIf.Add(container.NewStack(ui.NewSurface(ui.ColourPanel, "", 6), n.scenario))
	column.Add(n.whatIf)
	actions := ui.Column(2,
		newNavigationItem(ui.Icon("import"), text.T("Import…"), s.Import).tile,
		newNavigationItem(ui.Icon("export"), text.T("Export…"), s.Export).tile,
		newNavigationItem(ui.Icon("save"), text.T("Save"), func() { s.save(nil) }).tile)
	n.object = ui.FixedWidth(navigationWidth, container.NewStack(ui.NewSurface(ui.ColourNavigation, "", 0),
		ui.Inset(8, 8, container.NewBorder(column, actions, nil, nil))))
	return n
}

// brand is the app's icon and name, for a dark ground.
func brand(iconSize float32, textSize fyne.ThemeSizeName) fyne.CanvasObject {
	logo := canvas.NewImageFromResource(fyne.NewStaticResource("hallplan.png", assets.Icon))
	logo.FillMode = canvas.ImageFillContain
	logo.SetMinSize(fyne.NewSquareSize(iconSize))
	return container.New(layout.NewCustomPaddedHBoxLayout(iconSize/3), logo, ui.NewText(appName, ui.ColourOnNav).Styled(textSize, true))
}

func newNavigationItem(icon fyne.Resource, label string, tapped func()) *navigationItem {
	item := &navigationItem{count: ui.NewText("", theme.ColorNameForegroundOnError).Styled(theme.SizeNameCaptionText, true)}
	item.badge = container.NewStack(ui.NewSurface(theme.ColorNameError, "", 8), ui.Inset(0, 6, item.count))
	item.badge.Hide()
	row := container.New(layout.NewCustomPaddedHBoxLayout(9), widget.NewIcon(ui.Tinted(icon, ui.ColourOnNav)), ui.NewText(label, ui.ColourOnNav))
	item.tile = ui.NewTile(ui.Inset(8, 9, container.NewStack(row, container.NewHBox(layout.NewSpacer(), item.badge))), tapped)
	item.tile.Hover, item.tile.Current = ui.ColourNavHover, ui.ColourNavCurrent
	return item
}

func (n *navigation) refresh() {
	const mostCounted = 99
	project := n.shell.ctx.Doc.Project()
	n.scenario.SetChoices(scenarios.Titles(project), slices.Index(project.ScenarioNames(), project.Scenario))
	if shown := len(project.Scenarios) > 0; shown != n.whatIf.Visible() {
		ui.SetVisible(n.whatIf, shown)
		n.object.Refresh()
	}
	counts := map[ui.PageID]int{}
	for _, problem := range n.shell.ctx.Problems() {
		counts[ui.PageOf(problem)]++
	}
	for id, item := range n.items {
		item.tile.SetActive(id == n.shell.current)
		item.count.Set(strconv.Itoa(min(counts[id], mostCounted)), theme.ColorNameForegroundOnError)
		ui.SetVisible(item.badge, counts[id] > 0)
	}
}
