package window

import "golang.org/x/sys/windows"

func hasDisplay() bool { return true }

// alert shows a message without OpenGL, since the program has no console.
func alert(text string) {
	_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), windows.StringToUTF16Ptr(appName), windows.MB_ICONERROR)
}
