package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// rushWeight makes a period of delay of a rush order count like ten of an ordinary one.
const rushWeight = 10

// eventFlags are the flags that say what has happened.
type eventFlags struct {
	today                                   string
	list                                    listFlags
	started, ranLong, late, cancelled, rush []string
	notStarted, finished                    []string
	rushWeight                              float64
}

func (e *eventFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&e.today, "today", "", text.T("the current `PERIOD`; orders planned to start before it count as started"))
	e.list.add(cmd)
	flags.StringArrayVar(&e.started, "started", nil, text.T("an order stands on the floor: `ID[=PERIOD]`"))
	flags.StringArrayVar(&e.notStarted, "not-started", nil, text.T("the order `ID` has not started, whatever the plan said"))
	flags.StringArrayVar(&e.finished, "finished", nil, text.T("the order `ID` is finished"))
	flags.StringArrayVar(&e.ranLong, "ran-long", nil, text.T("a step takes N periods longer: `ID=STEP+N`"))
	flags.StringArrayVar(&e.late, "late", nil, text.T("an order's material arrives late: `ID=PERIOD`"))
	flags.StringArrayVar(&e.cancelled, "cancel", nil, text.T("the order `ID` is cancelled"))
	flags.StringArrayVar(&e.rush, "rush", nil, text.T("a new order of a product or like another order, with its due period: `NAME=PERIOD`"))
	flags.Float64Var(&e.rushWeight, "rush-weight", rushWeight, text.T("the weight of rush orders"))
}

// record enters the flags in the project, and echoes each event.
func (e *eventFlags) record(cmd *cobra.Command, project *model.Project, plan *model.Plan) error {
	if e.today != "" && e.list.path == "" {
		today, err := firstPeriod(project, e.today)
		if err != nil {
			return text.Errorf("--today: %w", err)
		}
		if err := solve.SetToday(project, plan, today); err != nil {
			return err
		}
	}
	events, err := e.parse(project)
	if err != nil {
		return err
	}
	if err := solve.Record(project, plan, events...); err != nil {
		return err
	}
	for _, event := range events {
		say(cmd.ErrOrStderr(), text.T("recorded: %s", event))
	}
	return nil
}

func firstPeriod(project *model.Project, typed string) (int, error) {
	return importers.NewColumn([]string{typed}).FirstPeriod(typed, project.Timeline())
}

func lastPeriod(project *model.Project, typed string) (int, error) {
	return importers.NewColumn([]string{typed}).LastPeriod(typed, project.Timeline())
}

func (e *eventFlags) parse(project *model.Project) (events []solve.Event, err error) {
	for _, flag := range []struct {
		name   string
		kind   solve.EventKind
		values []string
	}{
		{"late", solve.MaterialLate, e.late}, {"started", solve.Started, e.started}, {"ran-long", solve.RanLong, e.ranLong},
		{"not-started", solve.NotStarted, e.notStarted}, {"finished", solve.Finished, e.finished},
		{"cancel", solve.Cancelled, e.cancelled}, {"rush", solve.Rush, e.rush},
	} {
		for _, typed := range flag.values {
			event, err := e.parseOne(project, flag.kind, typed)
			if err != nil {
				return nil, text.Errorf("--%s %s: %w", flag.name, typed, err)
			}
			events = append(events, event)
		}
	}
	return events, nil
}

func (e *eventFlags) parseOne(project *model.Project, kind solve.EventKind, typed string) (event solve.Event, err error) {
	event = solve.Event{Kind: kind, Order: typed}
	cut := strings.LastIndex(typed, "=")
	if kind == solve.Cancelled || kind == solve.NotStarted || kind == solve.Finished || kind == solve.Started && cut < 0 {
		return event, nil
	}
	if cut < 0 {
		return event, text.Errorf("a value after = is missing; see hallplan replan --help")
	}
	name, value := typed[:cut], typed[cut+1:]
	switch event.Order = name; kind {
	case solve.RanLong:
		step, periods, _ := strings.Cut(value, "+")
		number, stepErr := strconv.Atoi(step)
		if event.Periods, err = strconv.Atoi(periods); err != nil || stepErr != nil {
			return event, text.Errorf("write the step and the extra periods like 2+3")
		}
		event.Step = number - 1
	case solve.Rush:
		var due int
		if due, err = lastPeriod(project, value); err != nil {
			return event, err
		}
		var like model.Order
		like, err = edit.OrderLike(project, name)
		event.Order, event.Like, event.Details = "", like.ID, model.Order{Product: like.Product, Due: model.Some(due), Weight: model.Some(e.rushWeight)}
	default:
		event.Period, err = firstPeriod(project, value)
	}
	return event, err
}
