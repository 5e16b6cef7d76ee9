package sheet

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/hallplan/hallplan/internal/text"
)

// codePage is a way to write text that may be detected, with the letters beyond ASCII of each language that uses it.
type codePage struct {
	name      string
	alphabets []string
	script    *unicode.RangeTable // in place of alphabets, for words that have no Latin letters
}

const western = "äöüß àâçéèêëîïôûùœ áéíóúñü áàâãçéêíóôõú àèéìòù æøåé äöåé" //text:data

// codePages are tried in order.
//
//text:data
var codePages = []codePage{
	{name: "windows-1252", alphabets: strings.Fields(western)},
	{name: "windows-1250", alphabets: strings.Fields("áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ äöüß")},
	{name: "windows-1254", alphabets: []string{"çğıiöşü"}},
	{name: "windows-1251", script: unicode.Cyrillic},
	{name: "ibm850", alphabets: strings.Fields(western)},
}

// CodePages lists the usual code pages. Any other name that a browser knows serves too.
func CodePages() []string {
	return strings.Fields("windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1257 ibm850 ibm852 macintosh shift_jis gbk big5 euc-kr utf-8") //text:data
}

func codePageNamed(name string) encoding.Encoding {
	for _, spelling := range []string{name, "cp" + name} {
		if code, err := htmlindex.Get(spelling); err == nil {
			return code
		} else if code, _ := ianaindex.IANA.Encoding(spelling); code != nil {
			return code
		}
	}
	return nil
}

// DecodeTable is [DecodeText] with a code page. Given none, a text that is not Unicode has the one in which most of
// its words are spelt as in some language; that one is returned.
func DecodeTable(data []byte, page string) (content, used string, err error) {
	if page == "" && (encodingOf(data) != charmap.Windows1252 || strayByte(data) > 0) {
		content, err = DecodeText(data)
		return content, "", err
	}
	if page == "" {
		page = detectCodePage(data)
	}
	code := codePageNamed(page)
	if code == nil {
		return "", "", text.Errorf("there is no code page %s; use one such as %s", text.Quote(page), text.List(CodePages()))
	}
	if data, err = code.NewDecoder().Bytes(data); err == nil {
		content, err = DecodeText(data)
	}
	return content, page, err
}

func detectCodePage(data []byte) string {
	const sample = 1 << 20
	best, fewest := "", 0
	for _, page := range codePages {
		decoded, _ := codePageNamed(page.name).NewDecoder().String(string(data[:min(len(data), sample)])) // every byte has a character
		odd := 0
		for word := range strings.FieldsFuncSeq(decoded, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) || r == '\u00a0' }) {
			if strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) && !page.spells(word) {
				odd++
			}
		}
		if best == "" || odd < fewest {
			best, fewest = page.name, odd
		}
	}
	return best
}

// spells reports whether a word could be one of the page's languages.
func (p codePage) spells(word string) bool {
	word = strings.ToLower(strings.Trim(word, "€£°²³µ§±×–—„“”‘’«»®™…№"))
	if utf8.RuneCountInString(word) < 2 {
		return word == "" || unicode.IsLetter([]rune(word)[0])
	}
	if p.script != nil {
		return !strings.ContainsFunc(word, func(r rune) bool { return !unicode.Is(p.script, r) })
	}
	latin := strings.ContainsFunc(word, func(r rune) bool { return r < utf8.RuneSelf })
	return latin && slices.ContainsFunc(p.alphabets, func(alphabet string) bool {
		return !strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf && !strings.ContainsRune(alphabet+"’–×°", r) })
	})
}
