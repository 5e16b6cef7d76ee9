package entry

import (
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
)

// The codecs of package fields, under the names that dialogs use.
var (
	Text, Amount, FirstPeriod, LastPeriod = fields.Text, fields.Amount, fields.FirstPeriod, fields.LastPeriod
	Whole, Metres, Format                 = fields.Whole, fields.Metres, text.Plain
	Metrics, Ports                        = fields.Metrics, fields.Ports
)

// Input is [fields.Input].
type Input = fields.Input

// Codec is [fields.Codec].
type Codec[V any] = fields.Codec[V]

// Blank is [fields.Blank].
func Blank(c Codec[int]) Codec[int] { return fields.Blank(c) }

// Maybe is [fields.Maybe].
var Maybe = fields.Maybe[int]
