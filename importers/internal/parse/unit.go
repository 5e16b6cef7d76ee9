package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Units gives the size of each unit of one measure, by its key.
type Units map[string]float64

const foot, pound = 0.3048, 0.45359237e-3

func unitsOf(keys map[float64]string) Units {
	units := Units{}
	for size, names := range keys {
		for name := range strings.FieldsSeq(names) {
			units[name] = size
		}
	}
	return units
}

// The units of lengths in metres, of surfaces in square metres, and of masses in tonnes.
//
//text:data
var (
	Lengths = unitsOf(map[float64]string{1: "m meter meters metre metres", 1e-3: "mm millimeter millimeters millimetres", 1e-2: "cm centimeters centimetres zentimeter",
		0.1: "dm", foot: "ft feet foot fuss", foot / 12: "in inch inches zoll", 3 * foot: "yd yards"})
	Surfaces = unitsOf(map[float64]string{1: "m2 qm sqm squaremetres squaremeters squaremetre squaremeter sqmeters sqmetres quadratmeter", 1e-6: "mm2 sqmm", 1e-4: "cm2 sqcm",
		foot * foot: "ft2 sqft sf squarefeet squarefoot squareft sqfeet", 9 * foot * foot: "yd2 sqyd squareyards", foot * foot / 144: "in2 sqin squareinches", 1e4: "ha"})
	Masses = unitsOf(map[float64]string{1: "t to te mt ton tons tonne tonnes tonnen", 1e-3: "kg kgs kilogramm kilograms", 1e-6: "g",
		pound: "lb lbs pounds", 1000 * pound: "kip kips", 2000 * pound: "shorttons ustons"})
)

// The lengths of the units of [Times] in working days.
const (
	Minute      = Hour / 60
	Hour        = 1.0 / 8
	Shift       = 1.0 / 2
	CalendarDay = 5.0 / 7
	Day         = 1.0
	Week        = 5.0
	Month       = 21.0
)

// Times holds the units of durations.
//
//text:data
var Times = unitsOf(map[float64]string{Minute: "min mins minute minutes minuten", Hour: "h hr hrs hour hours std stunde stunden", Shift: "shift shifts schicht schichten",
	CalendarDay: "kt kalendertage calendardays cd edays eday ftage",
	Day:         "d day days dy dys wd workday workdays workingdays businessdays at wt tg tag tage tagen arbeitstag arbeitstage arbeitstagen werktage bkt",
	Week:        "wk wks week weeks wo woche wochen", Month: "mo mon mons month months monat monate monaten"})

// Convert returns a value in the measure's own unit. An unknown unit leaves it as it is.
func (u Units) Convert(value float64, unit string) float64 {
	if size := u[unit]; size != 0 && size != 1 {
		const noise = 1e9 // 300 mm are 0.3 m, not 0.30000000000000004
		return math.Round(value*size*noise) / noise
	}
	return value
}

var (
	numberWithUnit = regexp.MustCompile(`^(.*\d)[\s\x{a0}]*(\pL[\pL ]*[²2]?)\.?\??$`)
	feetAndInches  = regexp.MustCompile(`^(\d{1,4}) ?(?:['′]|ft)[ -]*(?:(\d\d?) ?(?:["″]|''|in))?$`)
)

// Cut parts a text such as "7300 mm" into its number and the key of its unit. Without one of these units, the text
// stays whole.
func (u Units) Cut(text string) (number, unit string) {
	if m := feetAndInches.FindStringSubmatch(text); m != nil && u["ft"] != 0 {
		feet, _ := strconv.Atoi(m[1]) // the pattern allows only a few digits
		inches, _ := strconv.Atoi(m[2])
		return strconv.Itoa(12*feet + inches), "in"
	}
	if m := numberWithUnit.FindStringSubmatch(text); m != nil && u[Key(m[2])] != 0 {
		return m[1], Key(m[2])
	}
	return text, ""
}

var (
	zoneLimit   = regexp.MustCompile(`(\d[\d.,]*) ?(\pL+)(?: (high|hoch|clear|headroom|hook|hakenhöhe|höhe|height|under hook))?( ?/ ?q?m)?`)
	heightLabel = regexp.MustCompile(`(?:^|[^\pL])(?:h|hh|lh|\pL*höhe|\pL*hoehe|height|headroom|hook|clear)[ .:=≤<]*(?:max\.? ?)?$`)
	craneCount  = regexp.MustCompile(`(\d) ?[x×] ?$`)
)

// Limits returns the mass in tonnes and the height in metres that a name such as "Bay 2 (80 t, h 8 m)" gives; 0 is
// none. A load per square metre is no limit on an order's mass, and "2 x 40 t" is two cranes that lift together.
func Limits(name string) (mass, height float64) {
	name = text.Fold(name)
	for _, at := range zoneLimit.FindAllStringSubmatchIndex(name, -1) {
		digits, unit, before := name[at[2]:at[3]], name[at[4]:at[5]], name[:at[0]]
		value, err := Number(digits, "")
		if err != nil { // 12.500 kg has a separator of thousands
			value, _ = Number(strings.NewReplacer(".", "", ",", "").Replace(digits), "")
		}
		perArea := at[8] >= 0
		switch cranes := craneCount.FindStringSubmatch(before); {
		case Masses[unit] != 0 && unit != "g" && !perArea && cranes != nil:
			mass = Masses.Convert(value, unit) * float64(cranes[1][0]-'0')
		case Masses[unit] != 0 && unit != "g" && !perArea:
			mass = Masses.Convert(value, unit)
		case Lengths[unit] != 0 && (at[6] >= 0 || heightLabel.MatchString(before)):
			height = Lengths.Convert(value, unit)
		}
	}
	return mass, height
}
