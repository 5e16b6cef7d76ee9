package update

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// File is a file to import or update from.
type File struct {
	*importers.Source
	Path string
}

// Open reads a file.
func Open(path string) (File, error) {
	source, err := importers.Open(path)
	if whole, failed := filepath.Abs(path); failed == nil {
		path = whole
	}
	return File{source, path}, err
}

// Name returns the file's name without its folder.
func (f File) Name() string { return filepath.Base(f.Path) }

// Remember notes in an import's project how the file was read. A list with other columns than the one before only adds
// to the orders, so both are remembered.
func (f File) Remember(result importers.Result, choices []importers.Choice) {
	p, source := result.Project, f.described(result, choices)
	at := forerunner(p, source)
	if at >= 0 && p.Sources[at].Path != source.Path && len(source.Orders) > 0 && sharedItems(p.Sources[at], source) <= leastFit {
		at = -1
	}
	keep(p, source, at)
}

// keep remembers a source, in place of the one at an index if that is not -1.
func keep(p *model.Project, source model.Source, at int) {
	const mostEarlier = 60
	if at >= 0 {
		earlier := slices.DeleteFunc(append([]string{p.Sources[at].Digest}, p.Sources[at].Earlier...), func(digest string) bool { return digest == source.Digest })
		source.Earlier = earlier[:min(len(earlier), mostEarlier)]
		p.Sources = slices.Delete(p.Sources, at, at+1)
	}
	p.Sources = append(p.Sources, source)
}

// forerunner returns the remembered source that another is the next edition of, or -1. That is a list with some of its
// orders or else a file of its name, and of several the one that has most in common with it.
func forerunner(p *model.Project, next model.Source) int {
	listed, best, most := byID(next.Orders), -1, 0.0
	for i, source := range p.Sources {
		score := 0.0
		for j := range source.Orders {
			if listed[source.Orders[j].ID] != nil {
				score += 1 / float64(len(source.Orders))
			}
		}
		sameKinds := slices.EqualFunc(source.Sheets, next.Sheets, func(a, b model.SourceSheet) bool { return a.Kind == b.Kind })
		onlyFloor := len(next.Sheets) == 1 && next.Sheets[0].Kind == string(importers.Floor)
		// Lists of two halls may differ only in a number, so a list without a shared order must be the very file.
		sameName := source.Path == next.Path || len(next.Orders) == 0 && series(source.Path) == series(next.Path)
		if score > 0 || sameKinds && (onlyFloor || sameName) {
			if score += 1 + sharedItems(source, next); score > most {
				best, most = i, score
			}
		}
	}
	return best
}

// sharedItems returns the share of a source's columns that the next has too.
func sharedItems(source, next model.Source) float64 {
	has, shared, all := map[string]bool{}, 0, 0
	for _, sheet := range next.Sheets {
		for _, meaning := range sheet.Meanings {
			has[text.Fold(meaning.Item)] = true
		}
	}
	for _, sheet := range source.Sheets {
		for _, meaning := range sheet.Meanings {
			if all++; has[text.Fold(meaning.Item)] {
				shared++
			}
		}
	}
	return float64(shared) / float64(max(1, all))
}

func (f File) described(result importers.Result, choices []importers.Choice) model.Source {
	source, p := model.Source{Path: f.Path, Digest: f.Digest()}, result.Project.Clone()
	for _, reading := range result.Readings {
		at := slices.IndexFunc(choices, func(c importers.Choice) bool { return c.Sheet == reading.Sheet && c.Kind == reading.Kind })
		if reading.Empty || at < 0 {
			continue
		}
		source.Sheets = append(source.Sheets, describeSheet(reading, choices[at]))
		for i := 0; reading.Kind == importers.Orders && i < len(reading.Records); i++ {
			o := p.Assembly.Orders[reading.Records[i]]
			o.Pin, source.Calendar = nil, p.Calendar
			source.Orders = append(source.Orders, o)
		}
	}
	return source
}

// describeSheet keeps the meaning of every column that is filled, as next week's cells might be guessed otherwise.
// Of a drawing it keeps what the user chose.
func describeSheet(reading importers.Reading, choice importers.Choice) model.SourceSheet {
	sheet := model.SourceSheet{Name: reading.Sheet, Kind: string(reading.Kind), HeaderRow: reading.HeaderRow,
		Decimal: string(choice.Decimal), DateOrder: string(choice.DateOrder), Origin: choice.Origin, Corner: choice.Corner}
	var steps []int
	for _, item := range reading.Items {
		if choice.Meanings[item.Key] != "" || choice.Meanings[item.Name] != "" || reading.HeaderRow != 0 && (item.Detail != "" || item.Meaning != ignored) {
			if item.Meaning == step {
				steps = append(steps, len(sheet.Meanings))
			}
			sheet.Meanings = append(sheet.Meanings, model.Meaning{Item: nameOf(item, reading), Means: item.Meaning})
		}
	}
	for i := 0; len(steps) == len(reading.Steps) && i < len(steps); i++ {
		sheet.Meanings[steps[i]].Item = cmp.Or(reading.Steps[i], sheet.Meanings[steps[i]].Item)
	}
	return sheet
}

// The meanings of columns that are looked for here.
const ignored, step = "ignore", "step"

func nameOf(item importers.Item, reading importers.Reading) string {
	if reading.HeaderRow > 0 && item.Name != "" {
		return item.Name
	}
	return item.Key
}

// Recall returns what each sheet of the file holds, and how it is read: like a remembered sheet where it has most of
// that one's columns, in whatever order, and else as guessed. It also returns the file that it is read like.
func (f File) Recall(p *model.Project) (choices []importers.Choice, like string) {
	choices = f.Guess(p)
	for i, guess := range choices {
		best := 0.0
		for _, source := range p.Sources {
			for _, sheet := range source.Sheets {
				// Without headers to go by, the names must agree. A sheet that is still there has not been renamed.
				sameName := series(source.Path) == series(f.Path) && (len(choices) == 1 || sheet.Name == guess.Sheet)
				if sheet.HeaderRow <= 0 && !sameName || sheet.HeaderRow > 0 && f.IsDrawing() || sheet.Name != guess.Sheet && hasSheet(choices, sheet.Name) {
					continue
				}
				if choice, fit := f.readLike(p, guess.Sheet, sheet); fit > leastFit && fit >= best {
					choices[i], like, best = choice, filepath.Base(source.Path), fit
				}
			}
		}
	}
	return choices, like
}

func hasSheet(choices []importers.Choice, name string) bool {
	return slices.ContainsFunc(choices, func(c importers.Choice) bool { return c.Sheet == name })
}

// leastFit is the share of a remembered sheet's columns that another must exceed to be read like it.
const leastFit = 0.5

// readLike returns the choice that gives a sheet the remembered meanings, and the share of these that it has.
func (f File) readLike(p *model.Project, name string, was model.SourceSheet) (best importers.Choice, fit float64) {
	for _, header := range []int{min(0, was.HeaderRow), was.HeaderRow} {
		choice := importers.Choice{Sheet: name, Kind: importers.Kind(was.Kind), HeaderRow: header, Meanings: map[string]string{},
			Decimal: importers.Decimal(was.Decimal), DateOrder: importers.DateOrder(was.DateOrder), Origin: was.Origin, Corner: was.Corner}
		readings := f.Import(p, []importers.Choice{choice}).Readings
		if len(readings) == 0 { // the kind is unknown
			break
		}
		left := slices.Clone(was.Meanings)
		for _, item := range readings[0].Items {
			at := slices.IndexFunc(left, func(m model.Meaning) bool { return text.Fold(m.Item) == text.Fold(nameOf(item, readings[0])) })
			if at >= 0 {
				choice.Meanings[item.Key] = left[at].Means
				left = slices.Delete(left, at, at+1)
			}
		}
		for _, meaning := range was.Meanings {
			if meaning.Means == step {
				choice.Steps = append(choice.Steps, meaning.Item)
			}
		}
		if len(left) == 0 {
			return choice, 1
		} else if share := float64(len(choice.Meanings)) / float64(len(was.Meanings)); share > fit {
			best, fit = choice, share
		}
	}
	return best, fit
}

// Correct gives the columns of order lists other meanings, by their headers or letters, than the choices recall.
func (f File) Correct(p *model.Project, choices []importers.Choice, meanings map[string]string) {
	for _, reading := range f.Import(p, choices).Readings {
		choice := &choices[slices.IndexFunc(choices, func(c importers.Choice) bool { return c.Sheet == reading.Sheet })]
		corrected := maps.Clone(meanings)
		for _, item := range reading.Items {
			single := slices.ContainsFunc(reading.Options, func(o importers.Option) bool { return o.Single && o.Key == item.Meaning })
			recalled := choice.Meanings[item.Key]
			for name, meaning := range meanings {
				if name == item.Key || text.Fold(name) == text.Fold(item.Name) || single && meaning == item.Meaning {
					recalled = ""
				}
			}
			if recalled != "" {
				corrected[item.Key] = recalled
			}
		}
		choice.Meanings = corrected
	}
}

func byID(orders []model.Order) map[string]*model.Order {
	found := make(map[string]*model.Order, len(orders))
	for i := range orders {
		found[orders[i].ID] = &orders[i]
	}
	return found
}
