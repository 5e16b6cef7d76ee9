package folders

import (
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

// usualFolders asks Windows, since OneDrive or a policy may have moved them. Neither they nor the drives are visited,
// as a server that is out of reach would hold up the window.
func usualFolders() (paths [3]string) {
	for i, id := range []*windows.KNOWNFOLDERID{windows.FOLDERID_Desktop, windows.FOLDERID_Documents, windows.FOLDERID_Downloads} {
		paths[i], _ = windows.KnownFolderPath(id, windows.KF_FLAG_DONT_VERIFY) // one that is unknown is left out
	}
	return paths
}

func drives() (places []Place) {
	present, _ := windows.GetLogicalDrives() // none on failure
	for letter := 'A'; letter <= 'Z'; letter++ {
		if name := string(letter) + ":"; present>>(letter-'A')&1 == 1 {
			places = append(places, Place{Drive, name, name + `\`})
		}
	}
	return places
}

// hidden covers the junctions that Windows keeps for old programs, such as "My Documents", which cannot be listed.
func hidden(entry os.DirEntry) bool {
	info, err := entry.Info()
	if err != nil {
		return false
	}
	data, known := info.Sys().(*syscall.Win32FileAttributeData)
	return known && data.FileAttributes&windows.FILE_ATTRIBUTE_HIDDEN != 0
}
