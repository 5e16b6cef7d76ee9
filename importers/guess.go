package importers

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/workbook"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Guess returns a choice for each sheet, with what it holds by the evidence of its content. A sheet with too little
// evidence, or with two good readings, has no kind, and may have a [Choice.Doubt].
func (s *Source) Guess(project *model.Project) []Choice { return s.GuessWith(project, Choice{}) }

// GuessWith is [Source.Guess] with what the user has said of the table: its header row, its range and some meanings.
func (s *Source) GuessWith(project *model.Project, said Choice) []Choice {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.IsDrawing() {
		return []Choice{{Sheet: s.name, Kind: Floor}}
	}
	if s.data != "" && said.CodePage != s.asked {
		_ = s.decode(said.CodePage) // the import reports it
	}
	var guesses []guess
	for _, tab := range s.book.Tabs {
		if workbook.IsOwn(s.book) && workbook.IsOutput(s.book, tab.Name) {
			continue
		}
		var g guess
		if on, err := s.book.Sheet(tab.Name); err != nil || workbook.IsOwn(s.book) {
			g.kind, g.sure = namedKind(tab.Name, parse.IsOneOf), true
		} else if !tab.Hidden {
			g = guessKind(on, project, said)
		}
		g.sheet = tab.Name
		guesses = append(guesses, g)
	}
	settleFloor(guesses, project)
	settleCharts(guesses)
	choices := make([]Choice, len(guesses))
	recognised := slices.ContainsFunc(guesses, func(g guess) bool { return g.kind != "" })
	for i, g := range guesses {
		if choices[i] = (Choice{Sheet: g.sheet, Kind: g.kind, Doubt: g.doubt}); !recognised && g.lacking != "" {
			choices[i].Kind = g.lacking
		}
	}
	return choices
}

// guess is what one sheet seems to hold.
type guess struct {
	sheet   string
	kind    Kind
	doubt   string
	sure    bool // it holds that whatever the other sheets do
	named   bool // the sheet's name agrees
	chart   bool
	lacking Kind // what it is by its name, though it lacks a column: reading it as that names the column
}

func (g *guess) skip(doubt string) { g.kind, g.doubt = "", doubt }

func namedKind(name string, matches func(name, keys string) bool) Kind {
	for _, kind := range slices.Backward(Kinds()) {
		drawn := map[Kind]string{Floor: workbook.FloorAlso, Shapes: workbook.ShapesAlso}
		if matches(name, tableKinds[kind].names+drawn[kind]) {
			return kind
		}
	}
	return ""
}

// guessKind goes by the content. The sheet's name counts only where that leaves a doubt.
func guessKind(on *sheet.Sheet, project *model.Project, said Choice) guess {
	named, job := namedKind(on.Name, parse.Mentions), intake.New(project)
	drawn, shapes := drawing.Classify(on)
	if shapes && !table.FindHeader(on, tableKinds[Products].fields).Complete || drawn && named == Shapes {
		return guess{kind: Shapes}
	}
	on = cropped(on, said.Range, &sheet.Log{})
	listed := guessTable(job, on, said, named)
	if chart, found := job.FindChart(on); found && (listed.kind == "" || listed.kind == Departments) {
		if g := guessChart(chart.Content(), on.Name, named); g.kind != "" || g.doubt != "" && listed.kind == "" {
			return g
		}
	}
	switch {
	case listed.kind != "":
		return listed
	case namedKind(on.Name, parse.IsOneOf) == Shapes && len(on.Rows) > 0:
		return guess{kind: Shapes}
	case !drawn && (named != Floor || !drawing.Sparse(on)):
		return listed
	case named == Products && drawing.LikeShapes(on):
		return guess{kind: Shapes}
	}
	switch likeness := drawing.LikeFloor(on); {
	case likeness == drawing.Unlike:
		return listed
	case len(said.Meanings) > 0:
		return guess{kind: Floor, sure: true}
	case likeness == drawing.Possible && named != Floor:
		return guess{doubt: text.T("It may be a floor, but nothing in it says so.")}
	default:
		return guess{kind: Floor, named: named == Floor, sure: likeness == drawing.Certain || likeness == drawing.Likely && named == Floor}
	}
}

func guessTable(job *intake.Job, on *sheet.Sheet, said Choice, named Kind) (g guess) {
	const rowsTried = 240
	top := *on
	top.Rows = on.Rows[:min(len(on.Rows), said.HeaderRow+rowsTried)]
	best, rival, most := Kind(""), Kind(""), 0
	for _, kind := range Kinds() {
		if tableKinds[kind].fields == nil {
			continue
		}
		log := &sheet.Log{}
		said.Kind = kind
		t := locate(job, &top, said, log)
		if len(log.Problems) > 0 {
			// With fewer headers, flows and ratings would be read as a chart.
			if kind == named && table.FindHeader(&top, tableKinds[kind].fields).Matched > map[Kind]int{Flows: 1, Closeness: 1}[kind] {
				g.lacking = kind
			}
			continue
		}
		score := 2 * job.Evidence(tableKinds[kind].part, t)
		if kind == named && score > 0 {
			score += 3 // as much as a common header, and it wins a tie
		}
		if score > most {
			best, rival, most = kind, "", score
		} else if score == most {
			rival = kind
		}
	}
	switch {
	case most >= 2*intake.Enough && rival == "":
		g.kind = best
	case most >= 2*intake.Enough:
		g.doubt = text.T("It reads as well as “%s” as it does as “%s”.", best.Title(), rival.Title())
	case most > 2*2:
		g.doubt = text.T("It may hold “%s”, but too little in it says so.", best.Title())
	}
	return g
}

//text:data
const (
	flowWords     = "flow flows trips moves transport fluss fahrten pallets paletten loads"
	distanceWords = "distance entfernung distanz abstand abstaende metres meters km miles cost costs kosten time times minutes zeit zeiten changeover ruest setup correlation"
)

func guessChart(content intake.ChartContent, name string, named Kind) guess {
	said := name + " " + content.Captions
	flowing := named == Flows || parse.Mentions(said, flowWords) || parse.Mentions(said, "from von") && parse.Mentions(said, "to nach") //text:data
	switch {
	case content.Ratings:
		return guess{kind: Closeness}
	case content.Numbered && !flowing && content.Amounts && content.Varied && !content.Diagonal:
		return guess{doubt: text.T("It may hold “%s”, but too little in it says so.", Flows.Title())}
	case !content.Amounts, content.Numbered && !flowing:
		return guess{}
	case parse.Mentions(content.Captions, distanceWords) && !parse.Mentions(content.Captions, flowWords),
		parse.Mentions(name, distanceWords) && !parse.Mentions(said, flowWords), content.Diagonal && !flowing:
		return guess{doubt: text.T("It is a chart, but seems to hold something other than flows, such as distances.")}
	}
	return guess{kind: Flows, chart: true, named: flowing, sure: !content.Symmetric}
}

// settleFloor keeps one floor. A doubtful one neither replaces the project's nor comes along with other sheets.
func settleFloor(guesses []guess, project *model.Project) {
	others := slices.ContainsFunc(guesses, func(g guess) bool { return g.kind != "" && g.kind != Floor })
	var best *guess
	for i := range guesses {
		switch g := &guesses[i]; {
		case g.kind != Floor:
		case !g.sure && len(project.Floor.Rows) > 0:
			g.skip(text.T("It may be a floor, but too little says so for it to replace the project's."))
		case !g.sure && !g.named && others:
			g.skip(text.T("It may be a floor, but nothing in it says so."))
		case best == nil:
			best = g
		default:
			if g.named && !best.named || g.named == best.named && g.sure && !best.sure {
				best, g = g, best
			}
			g.skip(text.T("It may be a floor too, but a project has only one."))
		}
	}
}

// settleCharts keeps one of several from-to charts, since each would overwrite the last, unless they are periods.
func settleCharts(guesses []guess) {
	var charts []*guess
	for i := range guesses {
		if guesses[i].chart && !intake.IsPeriodName(guesses[i].sheet) {
			charts = append(charts, &guesses[i])
		}
	}
	for _, good := range []func(*guess) bool{func(g *guess) bool { return g.sure }, func(g *guess) bool { return g.named }} {
		if slices.ContainsFunc(charts, good) {
			charts = slices.DeleteFunc(charts, func(g *guess) bool {
				if !good(g) {
					g.skip(text.T("It is a chart, but another sheet is more likely to hold the flows."))
				}
				return !good(g)
			})
		}
	}
	for _, g := range charts {
		if len(charts) > 1 {
			g.skip(text.T("It is one of several charts that may hold the flows."))
		}
	}
}
