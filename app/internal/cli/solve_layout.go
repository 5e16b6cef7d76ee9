package cli

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// layoutFlags are those of solve that apply to a layout alone.
type layoutFlags struct {
	maxMoves             int
	speed, rate, payback float64
	curve                bool
}

func (f *layoutFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&f.maxMoves, "max-moves", 0, text.T("for a layout, move at most `N` machines from today's place"))
	flags.BoolVar(&f.curve, "curve", false, text.T("for a layout, spend the budget again on the saving against the number of machines moved"))
	flags.Float64Var(&f.speed, "speed", 0, text.T("for a layout, the speed of transport in `KM/H`, which turns kilometres into hours"))
	flags.Float64Var(&f.rate, "rate", 0, text.T("for a layout, the `MONEY` that an hour of transport costs, which gives the payback"))
	flags.Float64Var(&f.payback, "payback", 0, text.T("for a layout, make only the moves that pay back within so many `YEARS`"))
}

// apply writes the flags that were given into the study.
func (f *layoutFlags) apply(cmd *cobra.Command, project *model.Project, study model.Study) error {
	given := cmd.Flags().Changed
	for name, value := range map[string]float64{"max-moves": float64(f.maxMoves), "speed": f.speed, "rate": f.rate, "payback": f.payback, "curve": 0} { //text:data
		switch {
		case !given(name):
		case study != model.StudyLayout:
			return text.Errorf("--%s applies to a layout", name)
		case !(value >= 0) || math.IsInf(value, 0):
			return text.Errorf("--%s must be a number of 0 or more", name)
		}
	}
	if (f.curve || given("max-moves")) && project.Layout.Existing == nil {
		return text.Errorf("--curve and --max-moves need today's layout; import it from a drawing or a list of machines, or enter it in the window")
	}
	if given("max-moves") {
		project.Layout.MaxMoves = model.Some(f.maxMoves)
	}
	if given("speed") {
		project.Layout.Speed = f.speed
	}
	if given("rate") {
		project.Layout.HourlyRate = f.rate
	}
	if given("payback") {
		project.Layout.PaybackYears = f.payback
	}
	return nil
}

// savingSummary is a year's transport, and what it gains against today's layout.
type savingSummary struct {
	Today    yearSummary             `json:"today"`
	Planned  yearSummary             `json:"planned"`
	Share    float64                 `json:"share"`
	Moved    int                     `json:"moved"`
	MoveCost float64                 `json:"move_cost"`
	Payback  model.Optional[float64] `json:"payback_years,omitzero"`
}

type yearSummary struct {
	Cost       float64                 `json:"cost"`
	Trips      float64                 `json:"trips"`
	Kilometres float64                 `json:"kilometres"`
	Hours      model.Optional[float64] `json:"hours,omitzero"`
	Money      model.Optional[float64] `json:"money,omitzero"`
}

func summariseSaving(s model.Savings) *savingSummary {
	years, pays := s.Payback()
	return &savingSummary{yearSummary(s.Today), yearSummary(s.Planned), s.Share(), model.MovedCount(s.Moves), s.MoveCost, model.Optional[float64]{Value: years, Set: pays}}
}
