// Package jsontext reads and writes JSON for people: faults are named with their place, and short values share a line.
package jsontext

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"github.com/hallplan/hallplan/internal/text"
	"maps"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"
)

// mostFindings is a screenful.
const mostFindings = 20

// Unmarshal reads well-formed JSON. Values of the wrong kind are errors, and unknown keys are notes.
func Unmarshal[T any](data []byte) (value T, notes []string, err error) {
	if decodeStrictly(data, reflect.ValueOf(&value)) == nil {
		return value, nil, nil
	}
	var found findings
	found.inspect(data, reflect.TypeFor[T](), "")
	var fresh T
	if err = json.Unmarshal(data, &fresh); err != nil && len(found.faults) > 0 {
		err = errors.Join(found.faults...)
	}
	return fresh, found.notes, err
}

// Locate adds the line and column to a syntax error.
func Locate(data []byte, err *json.SyntaxError) error {
	before := data[:min(int(err.Offset), len(data))]
	line, column := bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	if int(err.Offset) >= len(data) && strings.HasPrefix(err.Error(), "unexpected end") { //text:data
		return text.Errorf("line %d, column %d: the file ends too early; save or copy it again", line, column)
	}
	found, _ := utf8.DecodeRune(data[max(0, len(before)-1):])
	return text.Errorf("line %d, column %d: %q cannot stand here in JSON; look for a missing or a stray comma, bracket or quotation mark", line, column, string(found))
}

func decodeStrictly(data []byte, pointer reflect.Value) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(pointer.Interface())
}

type findings struct {
	faults []error
	notes  []string
}

// inspect descends into the parts of a value that do not decode, to find the innermost ones.
func (f *findings) inspect(data json.RawMessage, kind reflect.Type, place string) {
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	if len(f.faults) >= mostFindings {
		return
	}
	err := decodeStrictly(data, reflect.New(kind))
	if err == nil {
		return
	}
	var (
		object map[string]json.RawMessage
		list   []json.RawMessage
	)
	plain := !reflect.PointerTo(kind).Implements(reflect.TypeFor[json.Unmarshaler]())
	switch {
	case plain && kind.Kind() == reflect.Struct && json.Unmarshal(data, &object) == nil:
		f.inspectObject(object, kind, place)
	case plain && kind.Kind() == reflect.Slice && json.Unmarshal(data, &list) == nil:
		for i, item := range list {
			f.inspect(item, kind.Elem(), fmt.Sprintf("%s[%d]", place, i))
		}
	default:
		if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
			err = text.Errorf("expected %s, found %.60s", describe(wrong.Type), data)
		}
		f.faults = append(f.faults, fmt.Errorf("%s: %w", strings.TrimPrefix(place, "."), err))
	}
}

func (f *findings) inspectObject(object map[string]json.RawMessage, kind reflect.Type, place string) {
	fields := map[string]reflect.Type{}
	for field := range kind.Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		fields[key] = field.Type
	}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if field, known := fields[strings.ToLower(key)]; known {
			f.inspect(object[key], field, place+"."+key)
		} else if len(f.notes) < mostFindings {
			f.notes = append(f.notes, text.T("%s: this key is unknown; it has no effect and is not saved again", strings.TrimPrefix(place+"."+key, ".")))
		}
	}
}

func describe(kind reflect.Type) string {
	switch kind.Kind() {
	case reflect.Bool:
		return text.T("true or false")
	case reflect.String:
		return text.T("text in quotes")
	case reflect.Float64:
		return text.T("a number")
	case reflect.Slice:
		return text.T("a list")
	case reflect.Struct:
		return text.T("an object")
	}
	return text.T("a whole number")
}
