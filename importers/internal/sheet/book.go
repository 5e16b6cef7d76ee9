package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// The largest files that are read.
const (
	MaxFileSize     = 256 << 20
	MaxUnzippedSize = 512 << 20
	MaxValues       = 20_000_000 // in one sheet
)

var (
	errDamaged  error = text.Later("the workbook is damaged or was not copied completely; save or copy it again")
	errPassword error = text.Later("this workbook is protected by a password; save a copy without the password")
)

// Book is a workbook, whose sheets are read when they are first asked for, or a CSV file.
// It is not safe for use by several goroutines at once.
type Book struct {
	Tabs []Tab

	loaded   map[string]*Sheet
	parts    map[string]*zip.File
	strings  []string
	styles   []style
	date1904 bool
	stale    bool // it asks to be calculated on loading
	formulas calculator

	conditionalFills []Colour
	nameFormats      []string
}

// Tab is a sheet's entry in a workbook.
type Tab struct {
	Name   string
	Hidden bool
	part   string
}

type relationships struct {
	List []relationship `xml:"Relationship"`
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// OpenWorkbook opens an .xlsx file. Given any other file, it says what that is and what to do.
func OpenWorkbook(data []byte) (*Book, error) {
	if err := Unreadable(data); err != nil {
		return nil, err
	}
	if !IsZip(data) {
		return nil, text.Errorf("this is a text file such as CSV, not a workbook; give it the extension .csv and import it")
	}
	b, err := unzip(data)
	if err != nil {
		return nil, err
	}
	return b, b.readWorkbook()
}

func (b *Book) readWorkbook() error {
	main, err := b.mainPart()
	if err != nil {
		return err
	}
	links, err := b.links(main)
	if err != nil {
		return err
	}
	if err := b.readTabs(main, links); err != nil {
		return err
	}
	if err := b.readStrings(links.target("sharedStrings")); err != nil {
		return err
	}
	return b.readStyles(links.target("styles"), links.target("theme"))
}

func unzip(data []byte) (*Book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	b := &Book{loaded: map[string]*Sheet{}, parts: map[string]*zip.File{}, formulas: calculator{data: data}}
	var total uint64
	for _, file := range archive.File {
		// archive/zip refuses to unpack more than a file declares.
		if total += min(file.UncompressedSize64, MaxUnzippedSize+1); total > MaxUnzippedSize {
			return nil, text.Errorf("the workbook unzips to more than %d MB, which is the limit; delete unused sheets, rows and columns",
				MaxUnzippedSize>>20)
		}
		b.parts[partKey(file.Name)] = file
	}
	return b, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (b *Book) mainPart() (string, error) {
	for _, other := range otherArchives {
		if b.parts[other.part] != nil {
			return "", other.advice
		}
	}
	links, err := b.links("")
	if main := links.target("officeDocument"); err == nil && main != "" {
		return main, nil
	}
	return "", text.Errorf("this is a zip archive, not a workbook; unpack it and open the file inside")
}

// links returns the parts that a part refers to, with full paths.
func (b *Book) links(part string) (relationships, error) {
	var links relationships
	folder, name := path.Split(part)
	err := b.decode(folder+"_rels/"+name+".rels", &links)
	for i, link := range links.List {
		if !strings.HasPrefix(link.Target, "/") {
			links.List[i].Target = path.Join(folder, link.Target)
		}
	}
	return links, err
}

func (r relationships) target(kind string) string {
	for _, link := range r.List {
		if path.Base(link.Type) == kind {
			return link.Target
		}
	}
	return ""
}

func (b *Book) read(part string) ([]byte, error) {
	file := b.parts[partKey(part)]
	if file == nil {
		return nil, errDamaged
	}
	reader, err := file.Open()
	if err != nil {
		return nil, errDamaged
	}
	defer func() { _ = reader.Close() }() // only read from
	content := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	if _, err := io.Copy(content, reader); err != nil {
		return nil, errDamaged
	}
	return content.Bytes(), nil
}

func (b *Book) decode(part string, into any) error {
	data, err := b.read(part)
	if err != nil || xml.Unmarshal(data, into) != nil {
		return errDamaged
	}
	return nil
}

func (b *Book) readTabs(main string, links relationships) error {
	var workbook struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.decode(main, &workbook); err != nil {
		return err
	}
	b.date1904, b.stale = workbook.Properties.Date1904, workbook.Calculation.OnLoad
	for _, s := range workbook.Sheets {
		i := slices.IndexFunc(links.List, func(link relationship) bool { return link.ID == s.ID })
		if s.ID == "" { // an old macro module
			continue
		} else if i < 0 {
			return errDamaged
		}
		if path.Base(links.List[i].Type) == "worksheet" {
			b.Tabs = append(b.Tabs, Tab{s.Name, s.State != "" && s.State != "visible", links.List[i].Target})
		}
	}
	if len(b.Tabs) == 0 {
		return text.Errorf("the workbook has no worksheet")
	}
	return nil
}

func (b *Book) readStrings(part string) error {
	if b.parts[partKey(part)] == nil {
		return nil
	}
	data, err := b.read(part)
	for s := (scanner{rest: data}); s.next(); {
		if s.opens("si") {
			b.strings = append(b.strings, s.richText("si"))
		}
	}
	return err
}

// Sheet returns the sheet of that name.
func (b *Book) Sheet(name string) (*Sheet, error) {
	if s := b.loaded[name]; s != nil {
		return s, nil
	}
	i := slices.IndexFunc(b.Tabs, func(t Tab) bool { return t.Name == name })
	if i < 0 {
		return nil, text.Errorf("there is no such sheet")
	}
	data, err := b.read(b.Tabs[i].part)
	if err != nil {
		return nil, err
	}
	s, err := b.scanSheet(name, data)
	if err == nil {
		b.loaded[name] = s
	}
	return s, err
}
