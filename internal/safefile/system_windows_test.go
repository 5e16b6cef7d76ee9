package safefile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileThatIsOpenInExcelIsSaidToBe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	// Excel lets others read, but neither write nor delete.
	held, err := windows.CreateFile(windows.StringToUTF16Ptr(path), windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ, nil, windows.CREATE_NEW, 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{Try(path), Write(path, writing("new", nil))} {
		if err == nil || !strings.Contains(err.Error(), "such as Excel") {
			t.Errorf("got %v", err)
		}
	}
	_ = windows.CloseHandle(held)
	err = Write(path, writing("new", nil))
	if files, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(files) != 1 {
		t.Errorf("once it is closed there are %d files: %v", len(files), err)
	}
}
