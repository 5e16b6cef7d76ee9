//text:data
package fields

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Status is how far an order has come.
type Status string

// The statuses.
const (
	Open      Status = "open"
	Started   Status = "started"
	Finished  Status = "finished"
	Cancelled Status = "cancelled"
)

// statusWords are tried in order, as SAP lists all the statuses that an order has reached.
//
//text:data
var statusWords = []struct {
	status Status
	words  string
}{
	{Cancelled, "cancelled canceled cancel deleted void withdrawn obsolete aborted dlfl dlt storniert storno geloescht abgebrochen annulliert " +
		"gestrichen entfaellt loevm loekz"},
	{Finished, "done finished complete completed closed ended built reportedfinished teco clsd cnf dlv abgeschlossen tabg abgs fertig fertiggestellt " +
		"fertiggemeldet erledigt beendet endrueckgemeldet rueck glft " + ShippedWords},
	{Started, "started startedup begun progress inprogress inwork inproduction running wip active ongoing underway building assembling testing pcnf " +
		"begonnen gestartet angefangen inarbeit laeuft laufend aktiv angearbeitet truec teilrueckgemeldet teilfertig"},
	{Open, "open new planned released created firm firmed scheduled estimated costestimated firmplanned confirmed ready waiting pending queued backlog draft ordered " +
		"simulated simuliert future unstarted notstarted rel crtd offen neu geplant eingeplant freigegeben angelegt eroeffnet erfasst bestaetigt bereit wartet " +
		"wartend bestellt entwurf vorkalkuliert erstellt frei erof eroef"},
}

// ShippedWords are the statuses of a finished order that has left the hall.
//
//text:data
const ShippedWords = "shipped delivered dispatched despatched invoiced geliefert ausgeliefert versandt versendet"

// StatusOf returns the status that some words mean, in English or German.
//
//text:data
func StatusOf(written string) (status Status, known bool) {
	if written == "" {
		return Open, false
	}
	words := strings.FieldsFunc(text.Fold(written), func(r rune) bool { return !unicode.IsLetter(r) })
	for i := range words {
		words[i] = keyOf(words[i])
	}
	has := func(keys string) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			return strings.Contains(keys, word) && slices.Contains(strings.Fields(keys), word)
		})
	}
	for _, entry := range slices.Backward(statusWords) {
		if has(entry.words) {
			status = entry.status
		}
	}
	const work = "work process production assembly build test floor arbeit bearbeitung montage fertigung produktion pruefung bau"
	switch {
	case has("not nicht") && (status == Started || status == Open), keyOf(written) == "todo", status == "" && has("schedule late"):
		return Open, true
	case keyOf(written) == "toclose", keyOf(written) == "abzuschliessen": // Odoo's word for what is built
		return Finished, true
	case has("not nicht"):
		return Open, false
	case status == Finished && has("partly partially teilweise"), status == "" && has("in im on") && has(work):
		return Started, true
	}
	return cmp.Or(status, Open), status != ""
}

// Statuses shows a status in the window, and reads any word for it.
var Statuses = statuses()

func statuses() Codec[Status] {
	c := OneOf([]Option[Status]{{Open, text.Later("Not begun").String}, {Started, text.Later("Started").String},
		{Finished, text.Later("Finished").String}, {Cancelled, text.Later("Cancelled").String}}...)
	choose := c.Read
	c.Read = func(in Input) (Status, error) {
		if status, known := StatusOf(in.Text); known {
			return status, nil
		}
		return choose(in)
	}
	return c
}

// ReadRemaining sets what an order has left from a number of periods, a share such as "40 %", or "60 % done".
func ReadRemaining(in Input, o *model.Order) error {
	if in.Unset() {
		return nil
	}
	number, rest, isShare := strings.Cut(in.Text, "%")
	if !isShare {
		periods, err := Integer.Read(in)
		if err != nil {
			return err
		}
		return SetRemaining(in.Project.Assembly, o, periods)
	}
	percent, err := Amount.Read(in.with(text.Clean(number)))
	switch status, _ := StatusOf(rest); {
	case err != nil:
		return err
	case status == Finished:
		percent = 100 - percent
	case rest != "":
		return text.Errorf("type periods, a share such as 40 %%, or 60 %% done")
	}
	return SetShareRemaining(in.Project.Assembly, o, percent/100)
}

// Remaining returns the periods that a started order has left from Today on; it is not known without both dates.
func Remaining(a *model.Assembly, o *model.Order) (periods int, known bool) {
	start := startOf(o)
	return start + lists.Sum(durationsOf(a, o)) - max(a.Today, start), o.Started && start > 0 && a.Today > 0
}

// SetShareRemaining is [SetRemaining] for a share, from 0 to 1, of the order's durations.
func SetShareRemaining(a *model.Assembly, o *model.Order, share float64) error {
	if !(share >= 0 && share <= 1) {
		return text.Errorf("give a share from 0 to 100 %%")
	}
	if len(durationsOf(a, o)) == 0 {
		return text.Errorf("it needs a product or step durations first")
	}
	const tolerance = 1e-9
	return SetRemaining(a, o, int(math.Ceil(share*float64(lists.Sum(durationsOf(a, o)))-tolerance)))
}

// SetRemaining gives a started order the durations with which it has this many periods left from Today on. The last
// steps keep theirs as far as they fit, and the step under way takes the difference. With none left it is finished.
func SetRemaining(a *model.Assembly, o *model.Order, periods int) error {
	durations := slices.Clone(durationsOf(a, o))
	left, known := Remaining(a, o)
	switch {
	case periods < 0 || periods > model.MaxPeriods:
		return text.Errorf("the remaining time must be from 0 to %d periods", model.MaxPeriods)
	case periods == 0:
		o.Finished = true
		return nil
	case !o.Started || startOf(o) == 0:
		return text.Errorf("only an order that has begun has a remaining time; give its actual start first")
	case !known:
		return text.Errorf("the remaining time counts from today; say which day that is first")
	case len(durations) == 0:
		return text.Errorf("it needs a product or step durations first")
	case o.Pin != nil && periods != left:
		return text.Errorf("it is pinned to its times; give its place, or record the delay on the Plan page")
	}
	if o.Finished = false; periods == left {
		return nil
	}
	elapsed, step := max(0, a.Today-startOf(o)), len(durations)-1
	for ; step > 0 && (periods > durations[step] || step > elapsed); step-- { // each earlier step took a period at least
		durations[step] = max(1, min(durations[step], periods-max(1, step-elapsed)))
		periods -= durations[step]
	}
	for earlier := range step {
		durations[earlier] = min(durations[earlier], elapsed-(step-1-earlier))
		elapsed -= durations[earlier]
	}
	if periods < 1 {
		return text.Errorf("that is too little time for the steps that it has left")
	}
	durations[step], o.Durations = elapsed+periods, durations
	return nil
}

func startOf(o *model.Order) int {
	if o.Pin != nil {
		return o.Pin.Start()
	}
	return o.ActualStart
}

func durationsOf(a *model.Assembly, o *model.Order) []int {
	if len(o.Durations) == 0 {
		if product := a.Product(o.Product); product != nil {
			return product.StepDurations()
		}
	}
	return o.Durations
}
