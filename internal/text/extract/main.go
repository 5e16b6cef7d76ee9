// Extract begins or updates a language's catalogue from the phrases in the source. Run it in the module's top folder:
//
//	go run ./internal/text/extract de
package main

import (
	"log"
	"os"

	"github.com/hallplan/hallplan/internal/text/phrases"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("name one language, such as de")
	}
	if err := phrases.Extract(".", os.Args[1]); err != nil {
		log.Fatal(err)
	}
}
