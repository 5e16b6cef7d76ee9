package window

import (
	"cmp"
	"encoding/json"
	"log"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"github.com/hallplan/hallplan/internal/text"
)

// languagePreference holds a language's code; without one the window follows the system.
const languagePreference = "language"

// languageFor returns the language that was chosen or else the system's, or English where there is no such catalogue.
func languageFor(chosen string, system fyne.Locale) string {
	code, _, _ := strings.Cut(cmp.Or(chosen, system.String()), "-")
	if !slices.Contains(text.Languages(), code) {
		return "en"
	}
	return code
}

func useLanguage(chosen string) {
	system := lang.SystemLocale()
	if err := text.Use(languageFor(chosen, system)); err != nil {
		log.Print(err)
	}
	// Fyne words an entry's menu in the system's language, so that language is given our words.
	words, _ := json.Marshal(map[string]string{"Cut": text.T("Cut"), "Copy": text.T("Copy"), "Paste": text.T("Paste"), //text:data
		"Select all": text.T("Select all"), "Undo": text.T("Undo"), "Redo": text.T("Redo"), "Quit": text.T("Quit")}) //text:data
	general, _, _ := strings.Cut(system.String(), "-")
	if err := lang.AddTranslationsForLocale(words, fyne.Locale(general)); err != nil {
		log.Print(err)
	}
}

// setLanguage builds the window again around the same document.
func (s *shell) setLanguage(chosen string) {
	s.Commit()
	s.window.Canvas().Unfocus()
	s.app.Preferences().SetString(languagePreference, chosen)
	useLanguage(chosen)
	s.build()
	s.adopt(s.ctx.Doc, s.current)
}

func (m *menus) languageMenu() *fyne.MenuItem {
	menu := fyne.NewMenu("")
	for _, code := range append(text.Languages(), "") {
		label := text.T("Follow the system")
		if code != "" {
			label = text.LanguageName(code)
		}
		item := m.item(label, nil, func() { m.shell.setLanguage(code) })
		item.Checked = code == m.shell.app.Preferences().String(languagePreference)
		menu.Items = append(menu.Items, item)
	}
	return &fyne.MenuItem{Label: text.T("Language"), ChildMenu: menu}
}
