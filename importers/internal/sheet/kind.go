package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
)

const saveAsWorkbook = "open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)"

// otherArchives are zip files that are no .xlsx workbook, each with a part that gives it away.
var otherArchives = []struct{ part, advice string }{
	{"content.xml", "this is an OpenDocument file (.ods); " + saveAsWorkbook},
	{"xl/workbook.bin", "this is a binary Excel workbook (.xlsb); " + saveAsWorkbook},
	{"word/document.xml", "this is a Word document; copy its table into a workbook (.xlsx)"},
	{"ppt/presentation.xml", "this is a PowerPoint presentation; copy its table into a workbook (.xlsx)"},
	{"index/document.iwa", "this is an Apple Numbers file; export it as an Excel workbook (.xlsx)"},
}

const (
	compoundFile = "\xd0\xcf\x11\xe0"
	aPicture     = "this is a picture; load it as a backdrop on the Floor page and trace it"
	aWebPage     = "this is a web page or an XML file; " + saveAsWorkbook
)

// otherFiles are known by their first bytes.
var otherFiles = []struct{ start, advice string }{
	{compoundFile, "this is an old Excel file (.xls); " + saveAsWorkbook},
	{"%PDF", "this is a PDF document; export a workbook, CSV or DXF file from the program that made it"},
	{"\x89PNG", aPicture}, {"\xff\xd8\xff", aPicture}, {"GIF8", aPicture},
	{"AC10", "this is a DWG drawing; save it as an ASCII DXF file in your CAD program"},
	{"AutoCAD Binary DXF", "this is a binary DXF file; save it as an ASCII DXF file in your CAD program"},
	{"\x1f\x8b", "this is a compressed file (.gz); unpack it first"},
	{"<?xml", aWebPage}, {"<html", aWebPage}, {"<!DOCTYPE", aWebPage}, {"<table", aWebPage},
	{"{", "this is a JSON file, not a table; if it is a Hallplan project, give it the extension .hallplan and open it"},
}

// IsZip reports whether a file starts as a workbook does.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Unreadable says what a file is and what to do, if it is of a known kind that cannot be read, empty or too large.
func Unreadable(data []byte) error {
	if len(data) > MaxFileSize {
		return fmt.Errorf("the file is larger than %d MB, which is the limit", MaxFileSize>>20)
	}
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	if len(data) == 0 {
		return errors.New("the file is empty")
	}
	encrypted := strings.Join(strings.Split("EncryptedPackage", ""), "\x00")
	if bytes.HasPrefix(data, []byte(compoundFile)) && bytes.Contains(data, []byte(encrypted)) {
		return errors.New("this workbook is protected by a password; save a copy without the password")
	}
	for _, other := range otherFiles {
		if len(data) >= len(other.start) && (string(data[:len(other.start)]) == other.start ||
			other.advice == aWebPage && strings.EqualFold(string(data[:len(other.start)]), other.start)) {
			return errors.New(other.advice)
		}
	}
	return nil
}
