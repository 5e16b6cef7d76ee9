package text

import (
	"strings"
	"sync/atomic"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var regionHasComma atomic.Bool

// UseRegion names the locale, such as de-DE, whose spreadsheets the clipboard and exports are meant for.
func UseRegion(locale string) {
	locale, _, _ = strings.Cut(locale, ".")
	regionHasComma.Store(strings.Contains(message.NewPrinter(language.Make(locale)).Sprintf("%.1f", 0.5), ","))
}

// RegionDecimal returns the decimal sign of the user's spreadsheets. Without [UseRegion] it is the point.
func RegionDecimal() Decimal {
	if regionHasComma.Load() {
		return Comma
	}
	return Point
}
