package jsontext

import (
	"bytes"
	"encoding/json"
)

// lineWidth is the longest list or object that stays on one line.
const lineWidth = 140

// Marshal writes indented JSON in which short values stay on one line, and each row of a raster has its own.
func Marshal[T any](value *T) ([]byte, error) {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	return append(appendValue(make([]byte, 0, compact.Len()*3/2), bytes.TrimSpace(compact.Bytes()), []byte("\n")), '\n'), nil
}

// appendValue lays out one compact value; newline carries the indent of the line that it starts on.
func appendValue(out, value, newline []byte) []byte {
	if value[0] != '{' && value[0] != '[' {
		return append(out, value...)
	}
	inline := len(value) <= lineWidth && !holdsRaster(value) || isNumbers(value)
	if inline && !bytes.Contains(value, []byte("null")) {
		return appendSpaced(out, value)
	}
	members := split(value[1:len(value)-1], ',')
	inner := append(bytes.Clone(newline), ' ')
	ofZones := bytes.HasSuffix(out, []byte(`"step_zones": `)) //text:data
	out = append(out, value[0])
	for i, member := range members {
		if i > 0 {
			out = append(out, ',')
		}
		if !inline {
			out = append(out, inner...)
		} else if i > 0 {
			out = append(out, ' ')
		}
		if value[0] == '{' {
			pair := split(member, ':')
			out, member = append(append(out, pair[0]...), ": "...), pair[1]
		}
		if string(member) == "null" && !ofZones {
			member = []byte("[]") // readers expect a list where it is nil; only a step without a zone is null
		}
		out = appendValue(out, member, inner)
	}
	if !inline {
		out = append(out, newline...)
	}
	return append(out, value[len(value)-1])
}

// appendSpaced puts a space after each comma and colon that is outside strings.
func appendSpaced(out, value []byte) []byte {
	quoted, escaped := false, false
	for _, c := range value {
		if out = append(out, c); !quoted && (c == ',' || c == ':') {
			out = append(out, ' ')
		}
		quoted, escaped = quoted != (c == '"' && !escaped), c == '\\' && !escaped
	}
	return out
}

func holdsRaster(value []byte) bool {
	return bytes.Contains(value, []byte(`.","`)) || bytes.Contains(value, []byte(`#","`))
}

func isNumbers(value []byte) bool { return !bytes.ContainsAny(value[1:], `"[{`) }

// split cuts compact JSON at each separator that is outside strings, lists and objects.
func split(text []byte, separator byte) (parts [][]byte) {
	start, depth, quoted := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case c == separator && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	if len(text) > 0 {
		parts = append(parts, text[start:])
	}
	return parts
}
