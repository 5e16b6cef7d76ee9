package workbook

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/jsontext"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// storeSheet is hidden, and holds what nobody edits by hand as compressed JSON, cut into cells.
const storeSheet = "Hallplan data" //text:data

// chunkPrefix starts each such cell, so that no program takes one for a number or a formula.
const chunkPrefix = "data:"

type store struct {
	Version  int             `json:"version"`
	Sheets   []string        `json:"sheets"` // that were written
	Plans    []model.Plan    `json:"plans,omitempty"`
	Backdrop *model.Backdrop `json:"backdrop,omitempty"`
	Drawing  *model.Drawing  `json:"drawing,omitempty"`
	Building *model.Floor    `json:"building,omitempty"`
	Exact    []writer.Exact  `json:"exact,omitempty"`
	// Scenario names the one on the sheets, and Scenarios holds the others.
	Scenario  string           `json:"scenario,omitempty"`
	Scenarios []model.Scenario `json:"scenarios,omitempty"`
	// Sources are those of the scenario on the sheets.
	Sources []model.Source `json:"sources,omitempty"`
	// Rows and Shapes stand in for the drawings where a program has saved the workbook without any colours.
	Rows   []string        `json:"rows,omitempty"`
	Shapes []drawing.Shape `json:"shapes,omitempty"`
	// Undrawn lists the sheets that were too large to draw, for which they stand in too.
	Undrawn []string `json:"undrawn,omitempty"`
	// Texts counts the texts on each sheet, so that any that the user adds are noticed.
	Texts map[string]int `json:"texts,omitempty"`
	// Faults were in the project when it was written. They do not stop unfinished work from being opened again.
	Faults []string `json:"faults,omitempty"`
	// Language is that of the faults; without it they are English.
	Language string `json:"language,omitempty"`
}

func writeStore(book *writer.Book, p *model.Project, version int, undrawn []string) error {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	data, err := json.Marshal(store{Version: version, Undrawn: undrawn, Texts: book.Texts(), Sheets: book.Names(), Plans: p.Plans, Backdrop: p.Floor.Backdrop,
		Drawing: p.Floor.Drawing, Building: valueOf(p.Layout).Building, Exact: book.Exact, Scenario: p.Scenario, Scenarios: p.Scenarios,
		Rows: p.Floor.Rows, Shapes: drawing.ShapesOf(valueOf(p.Assembly).Products), Sources: p.Sources, Faults: intake.Faults(p), Language: text.Language()})
	if len(data) > sheet.MaxUnzippedSize {
		return text.Errorf("the saved plans are too large for a workbook; delete some of them")
	}
	_, zipErr := zipper.Write(data)
	if err = errors.Join(err, zipErr, zipper.Close()); err != nil {
		return err
	}
	page := book.Add(storeSheet, sheet.NoFill)
	page.Hidden = true
	page.Put(0, 0, text.T("Hallplan keeps the saved plans, other scenarios, the backdrop and long values here. Do not edit this sheet."), writer.Hint)
	const bytesPerCell = 6000
	row := 1
	for chunk := range slices.Chunk(packed.Bytes(), bytesPerCell) {
		page.Put(row, 0, chunkPrefix+base64.StdEncoding.EncodeToString(chunk), writer.Style{})
		row++
	}
	return nil
}

func readStore(s *sheet.Sheet) (store, error) {
	var packed strings.Builder
	for row := range s.Rows {
		for _, cell := range s.Values(row) {
			if chunk, found := strings.CutPrefix(cell.Text, chunkPrefix); found {
				packed.WriteString(chunk)
			}
		}
	}
	var kept store
	var data []byte
	unzipper, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed.String())))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(unzipper, sheet.MaxUnzippedSize))
	}
	if err == nil {
		err = json.Unmarshal(data, &kept)
	}
	if err == nil {
		err = jsontext.MarkNoClearance(data, nil, kept.Scenarios)
	}
	if kept.Version > model.NewestFormatVersion {
		return store{}, text.Errorf("the workbook was saved by a newer Hallplan (format version %d; this one reads up to %d); update Hallplan to open it",
			kept.Version, model.NewestFormatVersion)
	} else if err != nil {
		return store{}, text.Errorf("this hidden sheet holds the saved plans and scenarios, and has been changed; unhide and delete it to open the workbook without them")
	}
	return kept, nil
}

// knownFaults words the kept faults in the language in use. Those of another language can only be counted, so a project
// that has no more than before is taken to have the same.
func (s store) knownFaults(p *model.Project) []string {
	if len(s.Faults) > 0 && cmp.Or(s.Language, "en") != text.Language() {
		if faults := intake.Faults(p); len(faults) <= len(s.Faults) {
			return faults
		}
	}
	return s.Faults
}
