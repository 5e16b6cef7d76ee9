package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/internal/text"
)

const (
	messageWidth      = 460
	messageMostHeight = 340
	buttonLeastWidth  = 84
)

type modal struct {
	buttons []*widget.Button
	popUp   *widget.PopUp
}

// Dialog shows content above a row of buttons. A button without an action closes the dialog; the others call
// dismiss themselves. Esc presses the first button, and Enter the one of high importance. A side of size that is
// zero follows the content.
func (c *Context) Dialog(title string, content fyne.CanvasObject, size fyne.Size, buttons ...*widget.Button) (dismiss func()) {
	m := &modal{buttons: buttons}
	row := container.NewHBox(layout.NewSpacer())
	for _, button := range buttons {
		if button.OnTapped == nil {
			button.OnTapped = func() { c.dismiss(m) }
		}
		row.Add(container.NewStack(FixedWidth(buttonLeastWidth, layout.NewSpacer()), button))
	}
	heading := &widget.Label{Text: title, SizeName: theme.SizeNameSubHeadingText, TextStyle: fyne.TextStyle{Bold: true},
		Truncation: fyne.TextTruncateEllipsis}
	body := Inset(10, 14, Docked(heading, Inset(6, 4, row), nil, nil, Inset(6, 0, content)))
	popUp := widget.NewModalPopUp(WithTips(body), c.Window.Canvas())
	m.popUp = popUp
	c.dialogs = append(c.dialogs, m)
	HideTip(Front(c.Window.Canvas()))
	size = size.Min(c.Window.Canvas().Size().SubtractWidthHeight(24, 24))
	popUp.Show()
	for range 2 { // wrapped text knows its height only once it has its width
		popUp.Resize(size.Max(popUp.MinSize()))
	}
	return func() { c.dismiss(m) }
}

// dismiss closes one dialog. Fyne takes down those above it too, so they are shown again.
func (c *Context) dismiss(m *modal) {
	at := slices.Index(c.dialogs, m)
	if at < 0 {
		return
	}
	c.dialogs = slices.Delete(c.dialogs, at, at+1)
	m.popUp.Hide()
	for _, above := range c.dialogs[at:] {
		above.popUp.Hide()
		above.popUp.Show()
	}
}

// scrollKeys holds the share of its height by which a key scrolls a dialog.
var scrollKeys = map[fyne.KeyName]float32{fyne.KeyUp: -0.1, fyne.KeyDown: 0.1, fyne.KeyPageUp: -0.9, fyne.KeyPageDown: 0.9}

// DialogKey gives a key to the topmost dialog or pop-up, and reports whether there is one.
func (c *Context) DialogKey(event *fyne.KeyEvent) bool {
	top := c.Window.Canvas().Overlays().Top()
	if len(c.dialogs) == 0 || top != c.dialogs[len(c.dialogs)-1].popUp {
		if top != nil && event.Name == fyne.KeyEscape {
			top.Hide()
		}
		return top != nil
	}
	if share, scrolls := scrollKeys[event.Name]; scrolls {
		for _, scroll := range Within[*container.Scroll](Front(c.Window.Canvas())) {
			scroll.ScrollToOffset(scroll.Offset.AddXY(0, share*scroll.Size().Height))
		}
	}
	for i, button := range c.dialogs[len(c.dialogs)-1].buttons {
		wanted := event.Name == fyne.KeyEscape && i == 0 || isEnter(event) && button.Importance == widget.HighImportance
		if wanted && !button.Disabled() {
			button.OnTapped()
			break
		}
	}
	return true
}

// Action is a button of a message. Do may be nil.
type Action struct {
	Label string
	Do    func()
}

// Choose shows a message with buttons, each of which closes it. The first is the way out and the last is suggested.
func (c *Context) Choose(title, message string, actions ...Action) {
	c.Offer(title, Limited(fyne.NewSize(messageWidth, messageMostHeight), Paragraph(message)), actions...)
}

// Offer is [Context.Choose] for any content.
func (c *Context) Offer(title string, content fyne.CanvasObject, actions ...Action) (dismiss func()) {
	var buttons []*widget.Button
	for _, action := range actions {
		buttons = append(buttons, widget.NewButton(action.Label, func() {
			dismiss()
			if action.Do != nil {
				action.Do()
			}
		}))
	}
	buttons[len(buttons)-1].Importance = widget.HighImportance
	return c.Dialog(title, content, fyne.Size{}, buttons...)
}

// Inform shows a message.
func (c *Context) Inform(title, message string) {
	c.Choose(title, message, Action{Label: text.T("OK")})
}

// Error shows what went wrong.
func (c *Context) Error(title string, err error) { c.Inform(title, Sentence(err.Error())) }

// Confirm asks before doing something, with a verb on the button.
func (c *Context) Confirm(title, question, verb string, do func()) {
	c.Choose(title, question, Action{Label: text.T("Cancel")}, Action{verb, do})
}

// Ask asks for a line of text that is not empty.
func (c *Context) Ask(title, label, initial string, answered func(string)) {
	entry := NewEntry(initial)
	c.AskForm(title, text.T("OK"), Form(Row(label, entry)), func() error {
		answer := strings.TrimSpace(entry.Text)
		if answer == "" {
			return text.Errorf("type something first")
		}
		answered(answer)
		return nil
	})
	c.FocusAll(entry)
}

// AskForm shows inputs with Cancel and a verb. An error from submit is shown below them and keeps the dialog open.
func (c *Context) AskForm(title, verb string, inputs fyne.CanvasObject, submit func() error) {
	c.askForm(title, verb, inputs, inputs, submit)
}

func (c *Context) askForm(title, verb string, inputs, content fyne.CanvasObject, submit func() error) {
	var dismiss func()
	confirm := Primary(verb, nil, func() {
		focused := c.Window.Canvas().Focused()
		dismiss()
		if err := submit(); err != nil {
			complaint := Paragraph(Sentence(err.Error()))
			complaint.Importance = widget.DangerImportance
			c.askForm(title, verb, inputs, Column(4, inputs, complaint), submit)
			c.Window.Canvas().Focus(focused)
		}
	})
	dismiss = c.Dialog(title, content, fyne.NewSize(messageWidth, 0), &widget.Button{Text: text.T("Cancel")}, confirm)
}

// FocusAll gives an entry the focus, with its text selected.
func (c *Context) FocusAll(entry *Entry) {
	c.Window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}
