// Package locale spares scripts an error that Fyne logs at start-up under the locales C, C.UTF-8 and POSIX.
// It imports so little that it is initialised before Fyne is.
package locale

import "os"

func init() {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if value := os.Getenv(name); value == "C" || value == "POSIX" || len(value) > 2 && value[:2] == "C." {
			_ = os.Setenv(name, "en_US") // at worst the error is logged
		}
	}
}
