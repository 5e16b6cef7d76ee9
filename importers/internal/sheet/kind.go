package sheet

import (
	"bytes"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// otherArchives are zip files that are no .xlsx workbook, each with a part that gives it away.
var otherArchives = []struct {
	part   string
	advice text.Phrase
}{
	{documentPart, text.Later("this is an OpenDocument file (.ods); open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)")},
	{"xl/workbook.bin", text.Later("this is a binary Excel workbook (.xlsb); open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)")},
	{"word/document.xml", text.Later("this is a Word document; copy its table into a workbook (.xlsx)")},
	{"ppt/presentation.xml", text.Later("this is a PowerPoint presentation; copy its table into a workbook (.xlsx)")},
	{"index/document.iwa", text.Later("this is an Apple Numbers file; export it as an Excel workbook (.xlsx)")},
}

const compoundFile = "\xd0\xcf\x11\xe0"

var (
	aPicture    = text.Later("this is a picture; load it as a backdrop on the Floor page and trace it")
	aWebArchive = text.Later("this is a web archive (MHTML), whatever its name says; open it in Excel and save it as an Excel workbook (.xlsx)")
	aWebPage    = text.Later("this is a web page or an XML file; open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)")
)

// otherFiles are known by their first bytes.
//
//text:data
var otherFiles = []struct {
	start  string
	advice text.Phrase
}{
	{compoundFile, text.Later("this is an old Excel file (.xls); open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)")},
	{"MIME-Version:", aWebArchive}, {"From: <Saved", aWebArchive},
	{"%PDF", text.Later("this is a PDF document; export a workbook, CSV or DXF file from the program that made it")},
	{"\x89PNG", aPicture}, {"\xff\xd8\xff", aPicture}, {"GIF8", aPicture},
	{"AC10", text.Later("this is a DWG drawing; save it as an ASCII DXF file in your CAD program")},
	{"AutoCAD Binary DXF", text.Later("this is a binary DXF file; save it as an ASCII DXF file in your CAD program")},
	{"\x1f\x8b", text.Later("this is a compressed file (.gz); unpack it first")},
	{"<?xml", aWebPage}, {"<html", aWebPage}, {"<!DOCTYPE", aWebPage}, {"<table", aWebPage},
	{"{", text.Later("this is a JSON file, not a table; if it is a Hallplan project, give it the extension .hallplan and open it")},
}

// IsZip reports whether a file starts as a workbook does.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Unreadable says what a file is and what to do, if it is of a known kind that cannot be read, empty or too large.
func Unreadable(data []byte) error {
	if len(data) > MaxFileSize {
		return text.Errorf("the file is larger than %d MB, which is the limit", MaxFileSize>>20)
	}
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	if len(data) == 0 {
		return text.Errorf("the file is empty")
	}
	encrypted := strings.Join(strings.Split("EncryptedPackage", ""), "\x00")
	if bytes.HasPrefix(data, []byte(compoundFile)) && bytes.Contains(data, []byte(encrypted)) {
		return errPassword
	}
	for _, other := range otherFiles {
		if len(data) >= len(other.start) && (string(data[:len(other.start)]) == other.start ||
			other.advice == aWebPage && strings.EqualFold(string(data[:len(other.start)]), other.start)) {
			return other.advice
		}
	}
	return nil
}
