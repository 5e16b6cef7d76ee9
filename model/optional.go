package model

import (
	"bytes"
	"encoding/json"
)

// Optional is a value that may be absent, for keys where zero means something else than "not given".
type Optional[T comparable] struct {
	Value T
	Set   bool
}

// Some returns a present value.
func Some[T comparable](value T) Optional[T] { return Optional[T]{Value: value, Set: true} }

// Or returns the value, or the fallback where it is absent.
func (o Optional[T]) Or(fallback T) T {
	if o.Set {
		return o.Value
	}
	return fallback
}

// IsZero makes JSON omit an absent value.
func (o Optional[T]) IsZero() bool { return !o.Set }

// MarshalJSON writes the bare value.
func (o Optional[T]) MarshalJSON() ([]byte, error) { return json.Marshal(o.Value) }

// UnmarshalJSON reads a bare value; null is absent.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	*o = Optional[T]{}
	if bytes.Equal(data, []byte("null")) {
		return nil
	}
	o.Set = true
	return json.Unmarshal(data, &o.Value)
}

// PerPeriod is one number for all periods, or one number for each.
type PerPeriod []float64

// In returns the number for a period, counted from 1; it is 0 where none is given.
func (v PerPeriod) In(period int) float64 {
	switch {
	case len(v) == 1:
		return v[0]
	case period >= 1 && period <= len(v):
		return v[period-1]
	}
	return 0
}

// MarshalJSON writes a single number bare.
func (v PerPeriod) MarshalJSON() ([]byte, error) {
	if len(v) == 1 {
		return json.Marshal(v[0])
	}
	return json.Marshal([]float64(v))
}

// UnmarshalJSON reads a number or a list of numbers.
func (v *PerPeriod) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("[")) || bytes.Equal(data, []byte("null")) {
		return json.Unmarshal(data, (*[]float64)(v))
	}
	*v = PerPeriod{0}
	return json.Unmarshal(data, &(*v)[0])
}
