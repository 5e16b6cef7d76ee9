package safefile

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// inherit gives a file the owner and the access rules of another, as far as the user and the file system may.
func inherit(file *os.File, old string, _ fs.FileInfo) {
	was, err := windows.GetNamedSecurityInfo(old, windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION|windows.DACL_SECURITY_INFORMATION)
	if err != nil || was == nil {
		return
	}
	if rules, _, err := was.DACL(); err == nil && rules != nil {
		parts := windows.SECURITY_INFORMATION(windows.DACL_SECURITY_INFORMATION)
		if control, _, _ := was.Control(); control&windows.SE_DACL_PROTECTED != 0 {
			parts |= windows.PROTECTED_DACL_SECURITY_INFORMATION
		}
		_ = windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, parts, nil, nil, rules, nil)
	}
	if owner, _, err := was.Owner(); err == nil && owner != nil {
		_ = windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION, owner, nil, nil, nil)
	}
}

// inUse returns the error of a file that another program holds open, and that therefore cannot be replaced.
func inUse(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		return file.Close()
	} else if locked(path, err) {
		return err
	}
	return nil
}

func locked(_ string, err error) bool {
	_, renaming := errors.AsType[*os.LinkError](err)
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) || renaming && errors.Is(err, fs.ErrPermission)
}
