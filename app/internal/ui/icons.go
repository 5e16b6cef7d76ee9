package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// outlines holds each icon as an SVG path to stroke, on a square of 24 units.
var outlines = map[string]string{
	"align-left":    "M4 3V21 M8 6H20V10H8Z M8 14H15V18H8Z",
	"align-centre":  "M12 3V6 M12 10V14 M12 18V21 M5 6H19V10H5Z M8 14H16V18H8Z",
	"align-right":   "M20 3V21 M4 6H16V10H4Z M9 14H16V18H9Z",
	"align-top":     "M3 4H21 M6 8H10V20H6Z M14 8H18V15H14Z",
	"align-middle":  "M3 12H6 M10 12H14 M18 12H21 M6 5H10V19H6Z M14 8H18V16H14Z",
	"align-bottom":  "M3 20H21 M6 4H10V16H6Z M14 9H18V16H14Z",
	"spread-across": "M4 4V20 M20 4V20 M9.5 7H14.5V17H9.5Z",
	"spread-down":   "M4 4H20 M4 20H20 M7 9.5H17V14.5H7Z",
	"brush":         "M20 4L11 13 M20 4L13.5 15 M11 13L13.5 15 M10.5 13.5C6 13 8 18 4 19.5C9 21.5 14 19.5 13 15.5",
	"eraser":        "M9 19L4 14L14 4L20.5 10.5L12 19Z M8.5 9.5L15 16 M12 19H20",
	"line":          "M6.5 17.5L17.5 6.5 M3.5 17.5H6.5V20.5H3.5Z M17.5 3.5H20.5V6.5H17.5Z",
	"rectangle":     "M4 6H20V18H4Z",
	"fill":          "M10 5L17 12L10 19L3 12Z M3 12H17 M10 5L8 3 M20 15C18 18 18 20 20 20C22 20 22 18 20 15Z",
	"picker":        "M13 6L18 11 M15 8L19 4L20.5 5.5L16.5 9.5 M14 7.5L5 16.5L4 20L7.5 19L16.5 10",
	"select":        "M4 8V4H8 M11 4H13 M16 4H20V8 M20 11V13 M20 16V20H16 M13 20H11 M8 20H4V16 M4 13V11",
	"rotate":        "M19.5 13C19 17 16 20 12 20C7.5 20 4 16.5 4 12C4 7.5 7.5 4 12 4C15 4 17.5 5.5 19.5 8.5 M20 4V9H15",
	"flip":          "M12 3V21 M9 7V17H3Z M15 7V17H21Z",
	"fit":           "M4 9V4H9 M15 4H20V9 M20 15V20H15 M9 20H4V15 M9 9H15V15H9Z",
	"grid":          "M4 4H20V20H4Z M9.3 4V20 M14.7 4V20 M4 9.3H20 M4 14.7H20",
	"zone":          "M4 4H15V15H4Z M9 12V9H12 M17 9H20V12 M20 17V20H17 M12 20H9V17",
	"closure":       "M3 7H21V13H3Z M6 13V20 M18 13V20 M6 13L11 7 M13 13L18 7",
	"ruler":         "M3 8H21V16H3Z M7 8V12 M10.3 8V11 M13.7 8V12 M17 8V11",
	"image":         "M4 5H20V19H4Z M4 16L9 11L14 16L16.5 13.5L20 17 M15.5 8.5V9.5",
	"layers":        "M12 4L21 9L12 14L3 9Z M3 14.5L12 19.5L21 14.5",
	"pin":           "M8 4H16 M9.5 4V10L6.5 14.5H17.5L14.5 10V4 M12 14.5V21",
	"floor":         "M9 20H3V4H21V20H14 M3 11H9 M13 4V11H21",
	"product":       "M12 3L20 7.5V16.5L12 21L4 16.5V7.5Z M4 7.5L12 12L20 7.5 M12 12V21",
	"orders":        "M5 3.5H19V20.5H5Z M8.5 8H15.5 M8.5 12H15.5 M8.5 16H12.5",
	"plan":          "M4 4V20H21 M8 7H14 M11 11.5H19 M9 16H15",
	"departments":   "M4 4H10V12H4Z M14 4H20V8H14Z M14 12H20V20H14Z M4 16H10V20H4Z",
	"flows":         "M4 8H19 M15.5 4.5L19 8L15.5 11.5 M20 16H5 M8.5 12.5L5 16L8.5 19.5",
	"layout":        "M3 4H21V20H3Z M10 4V20 M10 11H21 M3 14H10 M16 11V20",
	"compare":       "M3 5H10V19H3Z M14 5H21V19H14Z",
	"heat":          "M12 3C13 8 18.5 9.5 18.5 15C18.5 22.5 5.5 22.5 5.5 15C5.5 12.5 7 11 8 9.5L10 12C11.5 9 11.5 6 12 3Z",
	"tune":          "M4 7H13 M17 7H20 M15 4.5V9.5 M4 17H7 M11 17H20 M9 14.5V19.5",
	"calendar":      "M4 6H20V20H4Z M4 10.5H20 M8 3.5V7.5 M16 3.5V7.5",
	"export":        "M12 15V4 M8 8L12 4L16 8 M4 14V20H20V14",
	"import":        "M12 4V15 M8 11L12 15L16 11 M4 14V20H20V14",
	"save":          "M4 4H17L20 7V20H4Z M8 4V9H15V4 M8 20V14H16V20",
	"new":           "M6 3H14L19 8V21H6Z M12.5 11V17 M9.5 14H15.5",
	"open":          "M3 19V5H9L11 8H19V11 M3 19L6.5 11H22L18.5 19Z",
}

// outlineIcon draws itself in the theme's current colour; Fyne's own recolouring knows only filled shapes.
type outlineIcon struct {
	name   string
	colour fyne.ThemeColorName
}

// Icon returns one of the app's own icons, in the colour of text.
func Icon(name string) fyne.Resource { return outlineIcon{name, theme.ColorNameForeground} }

// Tinted returns an icon, the app's or Fyne's, in another of the theme's colours.
func Tinted(icon fyne.Resource, colour fyne.ThemeColorName) fyne.Resource {
	if own, ok := icon.(outlineIcon); ok {
		return outlineIcon{own.name, colour}
	}
	return theme.NewColoredResource(icon, colour)
}

func (i outlineIcon) hex() string {
	r, g, b, _ := theme.Color(i.colour).RGBA()
	return fmt.Sprintf("%02x%02x%02x", r>>8, g>>8, b>>8)
}

// Name includes the colour, because Fyne caches pictures by name.
func (i outlineIcon) Name() string { return i.name + "-" + i.hex() + ".svg" }

func (i outlineIcon) Content() []byte {
	//text:data
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">`+
		`<path d="%s" fill="none" stroke="#%s" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"/></svg>`,
		outlines[i.name], i.hex())
}
