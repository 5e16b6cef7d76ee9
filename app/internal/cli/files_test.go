package cli

import (
	"bytes"
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/model"
)

func TestSolvingInPlaceKeepsTheUsersWork(t *testing.T) {
	t.Chdir(t.TempDir())
	runDone(t, "example paper -o x.xlsx")
	book, err := excelize.OpenFile("x.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	_, err = book.NewSheet("Costs")
	if err := errors.Join(err, book.SetCellValue("Costs", "A1", "mine"), book.AddComment("Orders", excelize.Comment{Cell: "A2", Text: "urgent"}), book.Save()); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile("x.xlsx")
	_, _, notes := runLine("solve x.xlsx --iterations 20 -o x.xlsx")
	if book, err = excelize.OpenFile("x.xlsx"); err != nil {
		t.Fatal(err)
	}
	kept, _ := book.GetCellValue("Costs", "A1")
	backup, _ := os.ReadFile("x (backup 1).xlsx")
	if kept != "mine" || !bytes.Equal(backup, before) || !strings.Contains(notes, "x (backup 1).xlsx") || len(reopen(t, "x.xlsx").Plans) != 1 {
		t.Errorf("the sheet holds %q, and the backup %d of %d bytes; %s", kept, len(backup), len(before), notes)
	}
}

// meddler does something when the command first prints.
type meddler func()

func (m *meddler) Write(data []byte) (int, error) {
	if do := *m; do != nil {
		*m = nil
		do()
	}
	return len(data), nil
}

func TestTwoProgramsSavingToOneFileLoseNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	runDone(t, "example paper -o x.hallplan")
	var stderr strings.Builder
	other := meddler(func() { writeVariant(t, "x.hallplan", "x.hallplan", func(p *model.Project) { p.Name = "theirs" }) })
	status := Main(strings.Fields("solve x.hallplan --iterations 20 -o x.hallplan"), &other, &stderr, nil)
	if status != exitBadInput || reopen(t, "x.hallplan").Name != "theirs" || len(reopen(t, "x (2).hallplan").Plans) != 1 || !strings.Contains(stderr.String(), "x (2).hallplan") {
		t.Errorf("status %d: %s", status, &stderr)
	}
}

func TestABadOutputIsReportedBeforeTheSolve(t *testing.T) {
	t.Chdir(t.TempDir())
	runDone(t, "example paper -o x.xlsx")
	if err := errors.Join(os.Mkdir("folder.xlsx", 0o700), os.WriteFile("locked.xlsx", nil, 0o400)); err != nil {
		t.Fatal(err)
	}
	for line, cause := range map[string]string{"solve x.xlsx -o folder.xlsx": "not an ordinary file", "solve x.xlsx -o locked.xlsx": "read-only",
		"solve x.xlsx -o no/x.xlsx": "folder does not exist", "import x.xlsx -o x.xlsx": "would replace"} {
		if status, stdout, stderr := runLine(line); status != exitBadInput || stdout != "" || !strings.Contains(stderr, cause) {
			t.Errorf("%s: status %d: %s%s", line, status, stdout, stderr)
		}
	}
}

func TestAStoppedConversionLeavesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	runDone(t, "example paper -o x.hallplan")
	ctx, stop := context.WithCancel(t.Context())
	stop()
	root := newRoot(nil)
	root.SetArgs([]string{"convert", "x.hallplan", "x.pdf"})
	err := root.ExecuteContext(ctx)
	if files, _ := os.ReadDir("."); !errors.Is(err, context.Canceled) || len(files) != 1 {
		t.Errorf("%d files: %v", len(files), err)
	}
}
