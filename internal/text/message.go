package text

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Code is a phrase with a name that never changes, so that a file can keep it and show it in another language.
type Code struct{ name, one, other string }

// codes is filled while packages are initialised, and only read afterwards.
var codes = map[string]Code{}

// NewCode names a phrase. Call it for a package's variable.
func NewCode(name, phrase string) Code { return NewCodeN(name, "", phrase) }

// NewCodeN is [NewCode] for a phrase that depends on a count, which is its first value.
func NewCodeN(name, one, other string) Code {
	if _, taken := codes[name]; taken {
		panic("text: two phrases have the code " + name)
	}
	codes[name] = Code{name, one, other}
	return codes[name]
}

// With fills in values: strings, ints, float64s and other messages.
func (c Code) With(values ...any) Message { return Message{c, values} }

// Message is a coded phrase with its values. A file stores its English and its code. The zero value is empty.
type Message struct {
	code   Code
	values []any
}

var joined = Code{name: "join"}

// Join sets whole messages in a row, with a sign such as "; " between them.
func Join(sign string, messages ...Message) Message {
	if len(messages) == 0 {
		return Message{}
	} else if len(messages) == 1 {
		return messages[0]
	}
	values := []any{sign}
	for _, m := range messages {
		values = append(values, m)
	}
	return joined.With(values...)
}

// String returns the message in the language in use.
func (m Message) String() string { return m.in(current()) }

// English returns the message as a file stores it.
func (m Message) English() string { return m.in(english) }

func (m Message) in(c *Catalogue) string {
	values := slices.Clone(m.values)
	for i, value := range values {
		if inner, is := value.(Message); is {
			values[i] = inner.in(c)
		}
	}
	switch {
	case m.code == joined && len(values) > 0:
		var parts []string
		for _, value := range values {
			parts = append(parts, fmt.Sprint(value))
		}
		return strings.Join(parts[1:], parts[0])
	case m.code.one != "" && len(values) > 0:
		count, _ := values[0].(int)
		return c.fill(c.plural(count, m.code.one, m.code.other), values)
	}
	return c.fill(c.phrase(m.code.other), values)
}

// Saved returns what a file stores: the English, and a code such as ["weeks",2] for [Recall].
func (m Message) Saved() (english, code string) {
	if m.code.name != "" {
		data, _ := json.Marshal(m) // values that JSON cannot hold leave the English alone
		code = string(data)
	}
	return m.English(), code
}

// MarshalJSON writes the name, then the values. A float64 always has an exponent, which tells it from an int.
func (m Message) MarshalJSON() ([]byte, error) {
	list := append([]any{m.code.name}, m.values...)
	for i, value := range list {
		if fraction, is := value.(float64); is {
			list[i] = json.Number(strconv.FormatFloat(fraction, 'e', -1, 64))
		}
	}
	return json.Marshal(list)
}

// Recall returns a saved message in the language in use. Where the code is absent or unknown, or the English has been
// changed since, as when a plan is renamed, it returns the English.
func Recall(english, code string) string {
	decoder := json.NewDecoder(strings.NewReader(code))
	decoder.UseNumber()
	var list []any
	if decoder.Decode(&list) == nil {
		if m := messageOf(list); m.English() == english {
			return m.String()
		}
	}
	return english
}

func messageOf(list []any) Message {
	if len(list) == 0 {
		return Message{}
	}
	name, _ := list[0].(string)
	m := codes[name].With(list[1:]...)
	if name == joined.name {
		m.code = joined
	}
	for i, value := range m.values {
		switch value := value.(type) {
		case []any:
			m.values[i] = messageOf(value)
		case json.Number:
			if whole, err := strconv.Atoi(value.String()); err == nil {
				m.values[i] = whole
			} else {
				m.values[i], _ = value.Float64() // what is too large does not give the saved English
			}
		}
	}
	return m
}
