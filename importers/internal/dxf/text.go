//text:data the format's own syntax

package dxf

import (
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// label is a text in the drawing.
type label struct {
	text   string // may have several lines
	at     point  // where its first line starts, or what it is centred on
	height float64
	tag    string // of an attribute
}

var (
	formatting = regexp.MustCompile(`\\\\|\\[{}~P]|\\[ACcFfHQTWp][^;]*;|\\[LlOoKk]|[{}]`)
	formatted  = map[string]string{`\\`: `\`, `\{`: "{", `\}`: "}", `\~`: " ", `\P`: "\n"}
	controls   = strings.NewReplacer("%%%", "%", "%%c", "Ø", "%%C", "Ø", "%%d", "°", "%%D", "°", "%%p", "±", "%%P", "±", "%%u", "", "%%U", "")
)

func labelOf(e entity, t transform) label {
	const codeMore, codeAnchor, codeHeight, codeAlign = 3, 11, 40, 72
	content, at := e.text(codeText), e.point(codeX)
	if e.kind == "MTEXT" {
		var start strings.Builder
		for _, p := range e.pairs {
			if p.code == codeMore {
				start.WriteString(p.text)
			}
		}
		content = formatting.ReplaceAllStringFunc(start.String()+content, func(code string) string { return formatted[code] })
	} else if t = t.plane(e); e.number(codeAlign) != 0 && e.text(codeAnchor) != "" {
		at = e.point(codeAnchor)
	}
	return label{text: strings.TrimSpace(controls.Replace(content)), at: t.apply(at), height: math.Abs(e.number(codeHeight)) * math.Hypot(t.c, t.d)}
}

var (
	codePage = regexp.MustCompile(`\$DWGCODEPAGE\s+3\s+(?i:ANSI_|DOS)(\d+)`)
	dosPages = map[string]encoding.Encoding{"437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852, "866": charmap.CodePage866}
	// The other code pages are called windows-N.
	asianPages = map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}
)

// Recode returns a drawing that names its code page in UTF-8, and any other file as it is.
func Recode(data []byte) []byte {
	const header = 1 << 14
	named := codePage.FindSubmatch(data[:min(len(data), header)])
	if named == nil || utf8.Valid(data) {
		return data
	}
	number := string(named[1])
	code := dosPages[number]
	for _, name := range []string{asianPages[number], "windows-" + number} {
		if found, err := htmlindex.Get(name); err == nil {
			code = found
		}
	}
	if code != nil {
		if recoded, err := code.NewDecoder().Bytes(data); err == nil {
			return recoded
		}
	}
	return data
}
