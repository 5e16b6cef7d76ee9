// Package dxf reads the outlines in an ASCII DXF drawing, layer by layer, and turns them into a floor of cells.
package dxf

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// The group codes that have one meaning everywhere.
const (
	codeKind      = 0
	codeText      = 1
	codeName      = 2
	codeLineType  = 6
	codeLayer     = 8
	codeVariable  = 9
	codeX, codeY  = 10, 20
	codeInvisible = 60
	codeFlags     = 70
	codePaper     = 67
	codeExtrusion = 230 // its z part
	codeComment   = 999
)

type pair struct {
	code int
	text string
}

// entity is a record of the file: a kind, such as LINE, with its pairs.
type entity struct {
	kind  string
	pairs []pair
	parts []entity // the vertices of a POLYLINE, or the attributes of an INSERT
}

func (p pair) number() float64 {
	value, _ := strconv.ParseFloat(p.text, 64) // records has checked the pairs that hold numbers
	return value
}

func (e entity) text(code int) string {
	for _, p := range e.pairs {
		if p.code == code {
			return p.text
		}
	}
	return ""
}

func (e entity) numberOr(code int, fallback float64) float64 {
	if content := e.text(code); content != "" {
		return pair{code, content}.number()
	}
	return fallback
}

func (e entity) number(code int) float64 { return e.numberOr(code, 0) }

// point returns the point whose x has this code.
func (e entity) point(code int) point { return point{e.number(code), e.number(code + codeY - codeX)} }

func (e entity) numbers(code int) []float64 {
	var values []float64
	for _, p := range e.pairs {
		if p.code == code {
			values = append(values, p.number())
		}
	}
	return values
}

var opening = regexp.MustCompile(`^\s*(999\s*\n.*\n\s*)*0\s*\nSECTION\s*\n`)

// Is reports whether a text starts as a DXF file does.
func Is(content string) bool { return opening.MatchString(content[:min(len(content), 4096)]) }

var ownComment = regexp.MustCompile(`^999\s+Hallplan\s`)

var unicodeEscape = regexp.MustCompile(`\\U\+[0-9A-Fa-f]{4}`)

// records splits the file at its kinds.
func records(content string) ([]entity, error) {
	var list []entity
	line := 1
	for rest := strings.TrimLeft(content, "\n"); rest != ""; line += 2 {
		var codeLine, value string
		codeLine, rest, _ = strings.Cut(rest, "\n")
		value, rest, _ = strings.Cut(rest, "\n")
		code, err := strconv.Atoi(strings.TrimSpace(codeLine))
		if value = strings.TrimSpace(value); err != nil {
			return nil, text.Errorf("line %d: the drawing is damaged; %.20q is not a group code", line, codeLine)
		}
		switch {
		case code == codeKind && value == "EOF":
			return list, nil
		case code == codeKind:
			list = append(list, entity{kind: value})
		case code == codeComment || len(list) == 0:
		case code >= codeX && code < 100 && !isNumber(value):
			return nil, text.Errorf("line %d: the drawing is damaged; %.20q is not a number", line+1, value)
		default:
			list[len(list)-1].pairs = append(list[len(list)-1].pairs, pair{code, unescape(value)})
		}
	}
	if len(list) > 0 && list[len(list)-1].kind == "ENDSEC" {
		return list, nil
	}
	return nil, text.Errorf("the drawing ends too early; save or copy it again")
}

func isNumber(content string) bool {
	value, err := strconv.ParseFloat(content, 64)
	return err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

func unescape(content string) string {
	if !strings.Contains(content, `\U+`) {
		return content
	}
	return unicodeEscape.ReplaceAllStringFunc(content, func(escape string) string {
		code, _ := strconv.ParseUint(escape[len(`\U+`):], 16, 16) // the pattern allows only hex digits
		return string(rune(code))
	})
}

type block struct {
	base     point
	external string // the file that holds its content
	entities []entity
}

// document is the parts of a file that hold geometry.
type document struct {
	units    int             // $INSUNITS
	hidden   map[string]bool // the layers that are switched off or frozen
	frozen   map[string]bool
	blocks   map[string]*block
	entities []entity
}

func readDocument(content string) (*document, error) {
	list, err := records(content)
	d := &document{hidden: map[string]bool{}, frozen: map[string]bool{}, blocks: map[string]*block{}}
	var into *[]entity
	shown := false // the newest entity, to which parts belong
	for _, e := range list {
		switch e.kind {
		case "SECTION":
			if into = nil; e.text(codeName) == "ENTITIES" {
				into = &d.entities
			}
			d.readUnits(e)
		case "LAYER":
			const codeColour, frozen = 62, 1
			key := strings.ToUpper(e.text(codeName))
			d.frozen[key] = int(e.number(codeFlags))&frozen != 0
			d.hidden[key] = e.number(codeColour) < 0 || d.frozen[key]
		case "BLOCK":
			const reference = 4 | 8
			b := &block{base: e.point(codeX)}
			if int(e.number(codeFlags))&reference != 0 {
				b.external = cmp.Or(e.text(codeText), e.text(codeName))
			}
			d.blocks[strings.ToUpper(e.text(codeName))], into = b, &b.entities
		case "ENDBLK", "ENDSEC":
			into = nil
		case "SEQEND", "ATTDEF":
		case "VERTEX", "ATTRIB":
			if into != nil && len(*into) > 0 && shown {
				last := &(*into)[len(*into)-1]
				last.parts = append(last.parts, e)
			}
		default:
			if shown = e.number(codePaper) == 0 && e.number(codeInvisible) == 0; shown && into != nil {
				*into = append(*into, e)
			}
		}
	}
	return d, err
}

func (d *document) readUnits(header entity) {
	for i, p := range header.pairs {
		if p.code == codeVariable && p.text == "$INSUNITS" && i+1 < len(header.pairs) {
			d.units = int(header.pairs[i+1].number())
		}
	}
}
