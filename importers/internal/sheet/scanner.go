package sheet

import (
	"bytes"
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// scanner walks through the tags of an XML part without allocating. encoding/xml needs ten times as long, which
// matters for sheets that are styled down to their millionth row.
type scanner struct {
	rest    []byte
	name    []byte // of the current tag, without a prefix
	attrs   []byte
	closing bool // </name>
	empty   bool // <name/>
}

// next moves to the next tag, and reports whether there is one.
func (s *scanner) next() bool {
	for {
		start := bytes.IndexByte(s.rest, '<')
		if start < 0 {
			return false
		}
		s.rest = s.rest[start+1:]
		if !bytes.HasPrefix(s.rest, []byte("!--")) {
			return s.readTag()
		}
		_, s.rest, _ = bytes.Cut(s.rest, []byte("-->"))
	}
}

func (s *scanner) readTag() bool {
	var quote byte
	nameEnd := -1
	for i, c := range s.rest {
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c <= ' ' && nameEnd < 0:
			nameEnd = i
		case c == '>':
			if nameEnd < 0 {
				nameEnd = i
			}
			s.name, s.attrs = s.rest[:nameEnd], s.rest[nameEnd:i]
			s.closing, s.empty = s.rest[0] == '/', i > 0 && s.rest[i-1] == '/'
			s.name = bytes.Trim(s.name[bytes.IndexByte(s.name, ':')+1:], "/")
			s.rest = s.rest[i+1:]
			return true
		}
	}
	s.rest = nil
	return false
}

func (s *scanner) opens(name string) bool { return !s.closing && string(s.name) == name }

func (s *scanner) closes(name string) bool { return (s.closing || s.empty) && string(s.name) == name }

// attr returns an attribute of the current tag, or nil.
func (s *scanner) attr(name string) []byte {
	for rest := s.attrs; ; {
		equals := bytes.IndexByte(rest, '=')
		if equals < 0 {
			return nil
		}
		key := bytes.TrimSpace(rest[:equals])
		if rest = bytes.TrimSpace(rest[equals+1:]); len(rest) == 0 {
			return nil
		}
		end := bytes.IndexByte(rest[1:], rest[0]) + 1
		if end == 0 {
			return nil
		}
		if string(key) == name {
			return rest[1:end]
		}
		rest = rest[end+1:]
	}
}

// number returns a whole-number attribute, or 0.
func (s *scanner) number(name string) int {
	text := s.attr(name)
	if len(text) == 0 {
		return 0
	}
	value, _ := strconv.Atoi(string(text)) // a malformed one counts as absent
	return value
}

// text returns the characters with which the current element begins.
func (s *scanner) text() string {
	if s.empty {
		return ""
	}
	return s.following()
}

// following is [scanner.text] also for a tag that has no content.
func (s *scanner) following() string {
	if inner, found := bytes.CutPrefix(s.rest, []byte("<![CDATA[")); found {
		inner, s.rest, _ = bytes.Cut(inner, []byte("]]>"))
		return string(inner)
	}
	raw, _, _ := bytes.Cut(s.rest, []byte("<"))
	return html.UnescapeString(string(raw))
}

var escapedUnits = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// richText joins the runs of a string up to the tag that closes it, without phonetic hints.
func (s *scanner) richText(until string) string {
	var text strings.Builder
	for phonetic := false; !s.closes(until) && s.next(); {
		if string(s.name) == "rPh" {
			phonetic = !s.closes("rPh")
		} else if s.opens("t") && !phonetic {
			text.WriteString(s.text())
		}
	}
	if !strings.Contains(text.String(), "_x") {
		return text.String()
	}
	return escapedUnits.ReplaceAllStringFunc(text.String(), func(escaped string) string {
		var units []uint16
		for ; escaped != ""; escaped = escaped[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(escaped[2:6], 16, 16) // the pattern allows only hex digits
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
