package window

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	welcomeWidth = 300
	tipWidth     = 800
)

var tagline = text.Later("Build more on the floor you have.")

// welcome is what the window shows while no project is open.
type welcome struct {
	shell    *shell
	recent   *fyne.Container
	previews []*preview
	object   fyne.CanvasObject
}

func newWelcome(s *shell) *welcome {
	w := &welcome{shell: s, recent: ui.Column(0)}
	start := ui.Column(2,
		ui.Inset(14, 8, ui.Column(10, brand(44, theme.SizeNameHeadingText), ui.NewText(tagline.String(), ui.ColourOnNavMuted))),
		startTile("new", text.T("New project"), text.T("Start with an empty hall"), s.askNew, true),
		startTile("open", text.T("Open…"), text.T("A project or its workbook"), s.askOpen, false),
		startTile("import", text.T("Import…"), text.T("Your Excel lists, CSV or a DXF plan"), s.Import, false),
		startTile("grid", text.T("Excel template…"), text.T("A blank workbook to fill in"), s.saveTemplate, false),
		ui.Inset(14, 0, w.recent))
	hint := ui.Inset(0, 10, ui.NewText(text.T("Or drop a file on this window."), ui.ColourOnNavMuted))
	left := ui.FixedWidth(welcomeWidth, container.NewStack(ui.NewSurface(ui.ColourNavigation, "", 0),
		ui.Inset(18, 18, container.NewBorder(nil, hint, nil, nil, container.NewVScroll(start)))))
	examples := ui.Column(10, ui.NewText(text.T("Try an example"), theme.ColorNameForeground).Styled(theme.SizeNameHeadingText, true),
		ui.NewText(text.T("Open one and press Solve. Each is a whole project that you can change and save."), ui.ColourMuted),
		ui.Inset(6, 0, w.gallery()))
	w.object = ui.Docked(nil, nil, left, nil, ui.Panel(container.NewVScroll(ui.Inset(28, 28, examples))))
	return w
}

func startTile(icon, title, about string, tapped func(), suggested bool) fyne.CanvasObject {
	aboutColour := ui.ColourOnNavMuted
	if suggested {
		aboutColour = ui.ColourOnNav
	}
	tile := darkTile(ui.Docked(nil, nil, ui.Picture(ui.Tinted(ui.Icon(icon), ui.ColourOnNav), 24), nil, ui.Inset(0, 10,
		ui.Column(0, ui.NewText(title, ui.ColourOnNav).Styled(theme.SizeNameText, true), ui.NewText(about, aboutColour)))), tapped)
	tile.SetActive(suggested)
	return tile
}

func darkTile(content fyne.CanvasObject, tapped func()) *ui.Tile {
	tile := ui.NewTile(ui.Inset(8, 10, ui.FixedWidth(1, content)), tapped)
	tile.Hover, tile.Current = ui.ColourNavHover, ui.ColourNavCurrent
	return tile
}

func (w *welcome) gallery() fyne.CanvasObject {
	cards := container.New(&galleryLayout{})
	for _, example := range assets.Examples() {
		picture, kind := newPreview(example), text.T("ASSEMBLY PLANNING")
		if example.Study == model.StudyLayout {
			kind = text.T("FACTORY LAYOUT")
		}
		w.previews = append(w.previews, picture)
		words := ui.Column(2, ui.NewText(kind, theme.ColorNamePrimary).Styled(theme.SizeNameCaptionText, true),
			ui.NewText(ui.Shortened(example.Title, cardWidth-46), theme.ColorNameForeground).Styled(theme.SizeNameText, true))
		card := ui.NewTile(ui.Inset(8, 8, ui.Docked(nil, ui.Inset(6, 4, ui.FixedWidth(1, words)), nil, nil, picture)),
			func() { w.shell.openExample(example.Name) })
		card.Tip, _, _ = strings.Cut(example.About, ". ")
		card.Tip = ui.Shortened(card.Tip, tipWidth)
		cards.Add(ui.Card(card))
	}
	return cards
}

func (w *welcome) refresh() {
	w.recent.Objects = nil
	for i, path := range w.shell.recentFiles() {
		if i == 0 {
			w.recent.Add(ui.Inset(4, 10, ui.NewText(text.T("RECENT"), ui.ColourOnNavMuted).Styled(theme.SizeNameCaptionText, true)))
		}
		tile := darkTile(ui.NewText(ui.Shortened(filepath.Base(path), welcomeWidth-60), ui.ColourOnNav), func() { w.shell.openFile(path) })
		tile.Tip = path
		w.recent.Add(tile)
	}
	w.recent.Refresh()
}

const (
	cardWidth  = 270 // at least
	cardShape  = 0.59
	cardGap    = 16
	mostAcross = 4
)

// galleryLayout fills the width with as many equal cards as fit.
type galleryLayout struct{ height float32 }

func (g *galleryLayout) Layout(cards []fyne.CanvasObject, size fyne.Size) {
	across := min(mostAcross, max(1, int((size.Width+cardGap)/(cardWidth+cardGap))))
	width := (size.Width+cardGap)/float32(across) - cardGap
	height := width * cardShape
	for i, card := range cards {
		card.Move(fyne.NewPos(float32(i%across)*(width+cardGap), float32(i/across)*(height+cardGap)))
		card.Resize(fyne.NewSize(width, height))
		g.height = card.Position().Y + height
	}
}

func (g *galleryLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(cardWidth, g.height)
}
