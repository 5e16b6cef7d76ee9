package schema

import (
	"fmt"
	"strconv"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

var (
	wholes = listOf(whole, strconv.Itoa, table.WholeSeparators)
	floats = listOf(float, digitsOf, table.FloatSeparators)
	texts  = listOf(text, ownName, table.NameSeparators)
	dates  = listOf(date, ownName, table.FloatSeparators)
	stop   = nameOf(model.PartDepartment)
	stops  = listOf(stop, ownName, table.NameSeparators)

	offset = tuple(wholes, "x; y", func(c *model.Cell) []*int { return []*int{&c.X, &c.Y} })
	point  = tuple(floats, "x; y", func(p *model.Point) []*float64 { return []*float64{&p.X, &p.Y} })
	rect   = tuple(floats, "x; y; width; height", func(r *model.Rect) []*float64 { return []*float64{&r.X, &r.Y, &r.W, &r.H} })
)

// digitsOf writes a number so that it has one reading: 1.2340 and not 1.234.
func digitsOf(value float64) string {
	digits := strconv.FormatFloat(value, 'f', -1, 64)
	if _, err := parse.Number(digits, ""); err != nil {
		return digits + "0"
	}
	return digits
}

// listOf holds several values in one cell, separated by semicolons.
func listOf[T any](item codec[T], show func(T) string, separators []string) codec[[]T] {
	return codec[[]T]{func(in table.Input) []T {
		return readEach(item, in.Split(separators))
	}, func(list []T, _ *model.Timeline) writer.Value {
		items := make([]string, len(list))
		for i, value := range list {
			items[i] = show(value)
		}
		return table.JoinList(items)
	}, writer.AsText}
}

func readEach[T any](item codec[T], cells []table.Input) []T {
	var list []T
	for _, in := range cells {
		list = append(list, item.read(in))
	}
	return list
}

// tuple holds a point or a rectangle in one cell.
func tuple[T, N any](list codec[[]N], form string, parts func(*T) []*N) codec[T] {
	return codec[T]{func(in table.Input) (value T) {
		numbers, into := list.read(in), parts(&value)
		if len(numbers) != len(into) {
			in.Fail(fmt.Errorf("%s is not of the form %s", parse.Quote(in.Text), form))
			return value
		}
		for i, part := range into {
			*part = numbers[i]
		}
		return value
	}, func(value T, t *model.Timeline) writer.Value {
		var numbers []N
		for _, part := range parts(&value) {
			numbers = append(numbers, *part)
		}
		return list.write(numbers, t)
	}, writer.AsText}
}

// ragged is a list that is written into one cell, but may also be read from numbered columns.
type ragged[T any] struct {
	bound[[]T]
	item codec[T]
}

func durations(at *[]int) table.Value { return ragged[int]{bound[[]int]{wholes, at}, whole} }

func (r ragged[T]) WriteSeries() []writer.Value { return nil }

func (r ragged[T]) ReadSeries(cells []table.Input) {
	*r.at = nil
	for _, in := range cells {
		if !in.Unset() {
			*r.at = append(*r.at, r.item.read(in))
		}
	}
}

// route reads a cell that names one department as it is, even where the name holds a comma.
func route(at *[]string) table.Value {
	list := stops
	list.read = func(in table.Input) []string {
		if name, known := in.Names(model.PartDepartment).Match(in.Text); known && !in.Blank() {
			return []string{name}
		}
		return stops.read(in)
	}
	return ragged[string]{bound[[]string]{list, at}, stop}
}

// perPeriod is one number, or one in a column for each period.
type perPeriod struct{ at *model.PerPeriod }

func (p perPeriod) Format() string                 { return "" }
func (p perPeriod) Read(in table.Input)            { *p.at = floats.read(in) }
func (p perPeriod) ReadSeries(cells []table.Input) { *p.at = readEach(float, cells) }

func (p perPeriod) Write(t *model.Timeline) writer.Value {
	if len(*p.at) == 1 {
		return (*p.at)[0]
	}
	return floats.write(*p.at, t)
}

func (p perPeriod) WriteSeries() []writer.Value {
	const mostColumns = 120
	if len(*p.at) < 2 || len(*p.at) > mostColumns {
		return nil
	}
	cells := make([]writer.Value, len(*p.at))
	for i, value := range *p.at {
		cells[i] = value
	}
	return cells
}
