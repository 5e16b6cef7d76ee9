//text:data
package fields

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// OrderHeaders are the headers of a column that names an order.
const OrderHeaders = "orderid orderno ordernr ordernumber auftrag auftragsnummer auftragsnr auftragnr auftragsid productionorder " +
	"fertigungsauftrag workorder salesorder kundenauftrag job jobno jobid jobnumber project projekt serialno serialnumber " +
	"seriennummer bestellnummer bestellung aufnr prodid production produktion produktionsauftrag prodorderno productionorderno productionordernumber " +
	"manufacturingorder plannedorder planauftrag processorder number nummer no nr name reference referenz taskname vorgangsname"

type order = model.Order

// Orders has a row for each order. [OwnColumn] and [Need] give the columns that depend on the project.
var Orders = Table[order]{Sheet: "Orders", Limit: model.MaxOrders,
	Also: "order orderlist orderbook auftraege auftrage auftrag auftragsliste auftragsbestand jobs",
	Bindings: []Binding[order]{
		Bind(Field{Key: "id", Title: "Order", Label: text.Later("Order"), Also: OrderHeaders, Required: true, Width: 110,
			Help: text.Later("A name or number that no other order has.")},
			defines(model.PartOrder), func(o *order) *string { return &o.ID }),
		Bind(Field{Key: "product", Title: "Product", Label: text.Later("Product"), Also: ProductHeaders, Source: Products.Sheet, Width: 170,
			Help: text.Later("What is built. An order with a length, a width and durations needs no product.")},
			productName, func(o *order) *string { return &o.Product }),
		side(Field{Key: "length", Title: "Length (m)", Label: text.Later("Length m"), Also: "laenge lange l len overalllength gesamtlaenge", Loose: "length laenge",
			Help: text.Later("Its own length in metres; a product's shape is stretched to it. 0 by 0 needs no floor.")},
			func(s *model.Size) *float64 { return &s.Length }),
		side(Field{Key: "width", Title: "Width (m)", Label: text.Later("Width m"), Also: "breite b w breadth beam overallwidth gesamtbreite", Loose: "width breite",
			Help: text.Later("Its own width in metres; a product's shape is stretched to it. 0 by 0 needs no floor.")},
			func(s *model.Size) *float64 { return &s.Width }),
		Bind(rare(height), Maybe(Amount), func(o *order) *model.Optional[float64] { return &o.Height }),
		Bind(rare(mass), Maybe(Amount), func(o *order) *model.Optional[float64] { return &o.Mass }),
		Bind(Field{Key: "release", Title: "Release", Label: text.Later("Earliest start"), Hint: text.Later("at once"), Width: PeriodWidth,
			Help: text.Later("The earliest start, as when the material is there: a period's number or, with a calendar, a date or a week such as 2027-W12."),
			Also: "releasedate releaseperiod releaseweek earlieststart freigabe freigabedatum freigabetermin fruehesterstart " +
				"fruehesterbeginn materialavailable availablefrom readydate startdate starttermin eckstarttermin startdatum start beginn " +
				"basicstartdate basstartdate gstrp startingdate datestart dateplannedstart",
			Loose: "release freigabe"},
			Blank(FirstPeriod), func(o *order) *int { return &o.Release }),
		Bind(Field{Key: "due", Title: "Due", Label: text.Later("Due"), Hint: text.Later("none"), Width: PeriodWidth,
			Help: text.Later("The last finish that is on time: a period's number or, with a calendar, a date or a week such as 2027-W12."),
			Also: "duedate dueperiod dueweek deadline deliverydate liefertermin lieferdatum lieferwoche faellig faelligkeit " +
				"faelligkeitsdatum faelligam delivery deliveryweek promiseddate shipdate requireddate wunschtermin endtermin " +
				"eckendtermin termin finishdate enddate basicfinishdate basicfindate gltrp dlvdate datedeadline frist lieferung", Loose: "due deadline liefertermin lieferdatum faellig"},
			Maybe(LastPeriod), func(o *order) *model.Optional[int] { return &o.Due }),
		Bind(Field{Key: "weight", Title: "Weight", Label: text.Later("Priority"), Default: "1", Also: "gewichtung priority prioritaet prio importance gewicht",
			Measure: Unitless, Help: text.Later("How much the order counts: one of 2 counts twice as much as one of 1.")},
			Maybe(Amount), func(o *order) *model.Optional[float64] { return &o.Weight }),
		Bind(Field{Key: "note", Title: "Note", Label: text.Later("Note"), Also: "notiz", Width: 150, Rare: true, Help: text.Later("Your own remark.")},
			Text, func(o *order) *string { return &o.Note }),
		Bind(Field{Key: "durations", Title: "Own durations", Label: text.Later("Step durations"), Series: stepSeries, Width: 110,
			Also: "stepdurations durations duration dauer dauern leadtime durchlaufzeit buildtime bauzeit montagedauer montagezeit",
			Help: text.Later("The periods of each step, as in 2; 4; 1. They replace the product's.")},
			Durations, func(o *order) *[]int { return &o.Durations }),
		Bind(rare(since2(stepNames)), Texts, func(o *order) *[]string { return &o.StepNames }),
		Bind(rare(stepZonesField), stepZones, func(o *order) *model.StepZones { return &o.StepZones }),
		Bind(needsField, needs, func(o *order) *model.Needs { return &o.Needs }),
		Bind(Field{Key: "after", Title: "Waits for", Label: text.Later("Waits for"), Since: 2, Width: 150, Rare: true,
			Also: "predecessors predecessor dependson dependencies dependency follows vorgaenger vorgaengerauftrag vorgaengerauftraege wartetauf abhaengigvon",
			Help: text.Later("The orders that must end first, as in A-1; A-2. A-1 +2 adds a gap of 2 periods, and with A-1 @3 only step 3 waits.")},
			listOf(link, nameSeparators), func(o *order) *[]model.Link { return &o.After }),
		Bind(Field{Key: "hold", Title: "Hold", Label: text.Later("Holds"), Also: "holds holding staysonfloor halten bleibtstehen", Since: 2, Rare: true,
			Help: text.Later("Once finished, it stays on the floor until another order needs it or, if none does, until it is due.")},
			Flag, func(o *order) *bool { return &o.Hold }),
		Bind(Field{Key: "early_weight", Title: "Earliness weight", Label: text.Later("Cost of earliness"), Hint: text.Later("a tenth"), Since: 2, Rare: true,
			Help: text.Later("For delivering just in time: what a period too early counts, in place of a tenth of the priority.")},
			Maybe(Amount), func(o *order) *model.Optional[float64] { return &o.EarlyWeight }),
		Bind(Field{Key: "release_spread", Title: "Release spread", Label: text.Later("Material delay"), Default: "0", Rare: true,
			Help: text.Later("For the delay risk: by how many periods the material is typically late.")},
			Quantity, func(o *order) *float64 { return &o.ReleaseSpread }),
		Bind(Field{Key: "started", Title: "Started", Also: "begonnen gestartet",
			Help: text.Later("It has begun: at its place and actual start, as the Pins sheet says, or else where the newest plan puts it.")},
			Flag, func(o *order) *bool { return &o.Started }),
		Bind(Field{Key: "finished", Title: "Finished", Also: "abgeschlossen erledigt", Since: 2,
			Help: text.Later("It is left out of plans, unless it is still held at its place.")},
			Flag, func(o *order) *bool { return &o.Finished }),
		Bind(Field{Key: "cancelled", Title: "Cancelled", Also: "canceled storniert storno", Help: text.Later("It stays in the list, but is left out of plans.")},
			Flag, func(o *order) *bool { return &o.Cancelled }),
		Bind(Field{Key: "actual_start", Title: "Actual start", Label: text.Later("Actual start"), Since: 2, Width: PeriodWidth, Rare: true,
			Also: "actualstartdate startedon datestarted startactual iststart iststarttermin istbeginn begonnenam gestartetam",
			Help: text.Later("When it began: a period's number or a date.")},
			Blank(FirstPeriod), func(o *order) *int { return &o.ActualStart }).Then(begin),
		coordinate(Field{Key: "x", Title: "Place X (m)", Label: text.Later("X m"), Also: "placex posx xpos positionx xposition locationx stellplatzx platzx standortx",
			Help: text.Later("Where it stands today: metres from the hall's left edge to its own.")}, func(s *model.Spot) *int { return &s.X }),
		coordinate(Field{Key: "y", Title: "Place Y (m)", Label: text.Later("Y m"), Also: "placey posy ypos positiony yposition locationy stellplatzy platzy standorty",
			Help: text.Later("Where it stands today: metres from the hall's top edge to its own.")}, func(s *model.Spot) *int { return &s.Y }),
		Derive(Field{Key: "rotation", In: "place", Title: "Turn", Label: text.Later("Turn"), Also: "angle orientation drehung winkel ausrichtung", Since: 2, Rare: true,
			Help: text.Later("How it stands today: turned clockwise by 0, 90, 180 or 270 degrees.")},
			Blank(Whole(0, 270)), func(_ Env, o *order) int { return o.Place.Value.Rotation }, setTurn),
		Bind(rare(standIn), Flag, func(o *order) *bool { return &o.StandIn }),
	}}

// PeriodWidth has room for a date and its period.
const PeriodWidth = 158

func rare(field Field) Field {
	field.Rare = true
	return field
}

func since2(field Field) Field {
	field.Since = 2
	return field
}

// partOf binds a number within an optional value, which is absent once gone says so of an empty cell.
func partOf[V, N comparable](field Field, codec Codec[N], whole func(*order) *model.Optional[V], part func(*V) *N, gone func(V) bool) Binding[order] {
	field.Since, field.Measure = 2, Length
	return Derive(field, Maybe(codec),
		func(_ Env, o *order) model.Optional[N] {
			return model.Optional[N]{Value: *part(&whole(o).Value), Set: whole(o).Set}
		},
		func(_ Input, o *order, given model.Optional[N]) error {
			value := whole(o)
			if *part(&value.Value), value.Set = given.Value, true; !given.Set && gone(value.Value) {
				*value = model.Optional[V]{}
			}
			return nil
		})
}

func side(field Field, part func(*model.Size) *float64) Binding[order] {
	field.In = "size"
	return partOf(field, Amount, func(o *order) *model.Optional[model.Size] { return &o.Size }, part,
		func(s model.Size) bool { return s == model.Size{} }).Then(func(_ Input, o *order) { o.StandIn = false })
}

func coordinate(field Field, part func(*model.Spot) *int) Binding[order] {
	field.In, field.Rare, field.Width = "place", true, 56
	return partOf(field, Metres(-model.MaxSide, model.MaxSide, math.Round), func(o *order) *model.Optional[model.Spot] { return &o.Place }, part,
		func(model.Spot) bool { return true }).Then(begin)
}

// begin takes a typed start or place as word that the order has begun there, whatever its pin said.
func begin(in Input, o *order) {
	if in.Window && !in.Unset() {
		if o.Started && o.Pin != nil && o.ActualStart == 0 {
			o.ActualStart = o.Pin.Start()
		}
		o.Started, o.Pin = true, nil
	}
}

func setTurn(in Input, o *order, turn int) error {
	if o.Place.Set {
		o.Place.Value.Rotation = turn
	} else if in.Window && turn != 0 {
		return text.Errorf("give its X and Y first")
	}
	return nil
}
