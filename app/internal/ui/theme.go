package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Colours of the theme beyond Fyne's own.
const (
	ColourMuted       fyne.ThemeColorName = theme.ColorNamePlaceHolder
	ColourPanel       fyne.ThemeColorName = "hallplan.panel"      // side panels and bars
	ColourCard        fyne.ThemeColorName = "hallplan.card"       // raised boxes on a panel
	ColourNavigation  fyne.ThemeColorName = "hallplan.navigation" // dark in both themes
	ColourOnNav       fyne.ThemeColorName = "hallplan.onNavigation"
	ColourOnNavMuted  fyne.ThemeColorName = "hallplan.onNavigationMuted"
	ColourNavHover    fyne.ThemeColorName = "hallplan.navigationHover"
	ColourNavCurrent  fyne.ThemeColorName = "hallplan.navigationCurrent"
	ColourWarningWash fyne.ThemeColorName = "hallplan.warningWash"
)

// colours holds each colour as 0xRRGGBBAA, light then dark.
var colours = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xffffffff, 0x171b22ff},
	theme.ColorNameForeground:          {0x1c2430ff, 0xe4e8eeff},
	theme.ColorNamePlaceHolder:         {0x636e7eff, 0x97a1b0ff},
	theme.ColorNameDisabled:            {0x737e8eff, 0x8792a2ff},
	theme.ColorNamePrimary:             {0x1f6fd0ff, 0x62a8ffff},
	theme.ColorNameHyperlink:           {0x1f66d0ff, 0x7db2f8ff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0c1422ff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x1f0c0aff},
	theme.ColorNameButton:              {0xe7ebf1ff, 0x2e3643ff},
	theme.ColorNameDisabledButton:      {0xeff2f6ff, 0x232933ff},
	theme.ColorNameHover:               {0x1c243012, 0xffffff14},
	theme.ColorNamePressed:             {0x1c243026, 0xffffff2a},
	theme.ColorNameFocus:               {0x1f66d038, 0x5b9cf545},
	theme.ColorNameSelection:           {0x1f66d02b, 0x5b9cf53d},
	theme.ColorNameInputBackground:     {0xffffffff, 0x14181eff},
	theme.ColorNameInputBorder:         {0xb4becbff, 0x5a6678ff},
	theme.ColorNameHeaderBackground:    {0xf1f4f8ff, 0x222833ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x252c37ff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x202630ff},
	theme.ColorNameSeparator:           {0xdde2e9ff, 0x303846ff},
	theme.ColorNameScrollBar:           {0x1c243055, 0xffffff55},
	theme.ColorNameScrollBarBackground: {0x00000000, 0x00000000},
	theme.ColorNameShadow:              {0x10182824, 0x00000066},
	theme.ColorNameError:               {0xc5372cff, 0xf4837aff},
	theme.ColorNameWarning:             {0xa86200ff, 0xf0b24fff},
	theme.ColorNameSuccess:             {0x157f57ff, 0x52c79aff},
	ColourPanel:                        {0xf6f8faff, 0x1d222bff},
	ColourCard:                         {0xffffffff, 0x252c37ff},
	ColourNavigation:                   {0x1b2536ff, 0x10141aff},
	ColourOnNav:                        {0xf2f5faff, 0xe4e8eeff},
	ColourOnNavMuted:                   {0x9dabc0ff, 0x8d98a9ff},
	ColourNavHover:                     {0xffffff14, 0xffffff10},
	ColourNavCurrent:                   {0x2f6fd6ff, 0x27508fff},
	ColourWarningWash:                  {0xfff4dcff, 0x3a3020ff},
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:            13,
	theme.SizeNameCaptionText:     11,
	theme.SizeNameSubHeadingText:  16,
	theme.SizeNameHeadingText:     22,
	theme.SizeNameInlineIcon:      18,
	theme.SizeNameInnerPadding:    6,
	theme.SizeNamePadding:         4,
	theme.SizeNameLineSpacing:     3,
	theme.SizeNameInputRadius:     5,
	theme.SizeNameSelectionRadius: 4,
	theme.SizeNameScrollBar:       10,
}

// Appearance is the user's choice of theme.
type Appearance string

// The appearances.
const (
	FollowSystem Appearance = "system"
	AlwaysLight  Appearance = ""
	AlwaysDark   Appearance = "dark"
)

// Theme is the look of the app.
type Theme struct{ Appearance Appearance }

// Color returns a named colour.
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	index := 0
	if t.Appearance == AlwaysDark || t.Appearance == FollowSystem && variant == theme.VariantDark {
		index, variant = 1, theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	pair, own := colours[name]
	if !own {
		return theme.DefaultTheme().Color(name, variant)
	}
	c := pair[index]
	plain := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name == theme.ColorNameForeground {
		text := color.RGBA64Model.Convert(plain).(color.RGBA64)
		text.A = textAlpha
		return text
	}
	return plain
}

// textAlpha is opaque to the eye. Fyne draws a menu's shortcuts with the low byte of 95 % of the text's alpha, which
// for a wholly opaque colour leaves them unreadably faint.
const textAlpha = 65400

// Size returns a named size.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, own := sizes[name]; own {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

// Font returns Fyne's font for a style.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon returns one of Fyne's icons.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Dark reports whether the theme in use is dark.
func Dark() bool {
	_, green, _, _ := theme.Color(theme.ColorNameBackground).RGBA()
	return green < 0x8000
}
