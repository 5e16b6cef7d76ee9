package cli

import (
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// drawingFlags are the import's flags for a DXF drawing. Their lengths and points are the drawing's own.
type drawingFlags struct {
	length, crop string
	regions      []string
}

func (f *drawingFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.length, "known-length", "", text.T("the scale of a DXF drawing, by one length in it, as `DRAWN=METRES`"))
	flags.StringVar(&f.crop, "crop", "", text.T("keep the part of a DXF drawing between two corners, as `X1,Y1,X2,Y2`"))
	flags.StringArrayVar(&f.regions, "region", nil, text.T("what the room or yard around a point of a DXF drawing is, as `X,Y=inside|outside|banned`; may be repeated"))
}

var regionKinds = map[string]byte{"inside": model.Free, "outside": model.Outside, "banned": model.Banned}

// numbersIn returns so many numbers with a separator between them, or nil.
func numbersIn(typed, separator string, count int) (numbers []float64) {
	for part := range strings.SplitSeq(typed, separator) {
		number, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return nil
		}
		numbers = append(numbers, number)
	}
	if len(numbers) != count {
		return nil
	}
	return numbers
}

func (f *drawingFlags) apply(choice *importers.Choice, source *importers.Source) error {
	if !source.IsDrawing() && (f.length != "" || f.crop != "" || len(f.regions) > 0) {
		return text.Errorf("--known-length, --crop and --region are for a DXF drawing")
	}
	if lengths := numbersIn(f.length, "=", 2); lengths != nil && lengths[0] > 0 && lengths[1] > 0 && choice.Unit == "" {
		choice.Scale = lengths[1] / lengths[0]
	} else if f.length != "" {
		return text.Errorf("--known-length %s needs two lengths above 0, as in 12.5=60, and no --unit", f.length)
	}
	if c := numbersIn(f.crop, ",", 4); c != nil && c[0] != c[2] && c[1] != c[3] {
		choice.Crop = model.Rect{X: min(c[0], c[2]), Y: min(c[1], c[3]), W: math.Abs(c[2] - c[0]), H: math.Abs(c[3] - c[1])}
	} else if f.crop != "" {
		return text.Errorf("--crop %s needs two opposite corners, as in 0,0,60000,30000", f.crop)
	}
	for _, region := range f.regions {
		point, word, _ := strings.Cut(region, "=")
		at, kind := numbersIn(point, ",", 2), regionKinds[strings.ToLower(word)]
		if at == nil || kind == 0 {
			return text.Errorf("--region %s needs a point and inside, outside or banned, as in 1200,800=outside", region)
		}
		choice.Regions = append(choice.Regions, importers.Region{At: model.Point{X: at[0], Y: at[1]}, Kind: kind})
	}
	return nil
}
