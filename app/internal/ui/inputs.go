package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Field is an entry that hands over its text on Enter and on losing the focus. Text that is refused stays, with
// the reason beside it; Esc brings back the value.
type Field struct {
	widget.Entry
	commit  func(text string) error
	value   string
	focused bool
}

// NewField returns an empty field.
func NewField(commit func(text string) error) *Field {
	f := &Field{commit: commit}
	f.ExtendBaseWidget(f)
	f.Scroll, f.Wrapping = fyne.ScrollHorizontalOnly, fyne.TextWrapOff
	f.OnSubmitted = func(string) { f.Commit() }
	return f
}

// SetValue shows a value without handing it over. It leaves alone what the user is typing over the same value.
func (f *Field) SetValue(text string) {
	if text == f.value && f.focused {
		return
	}
	f.value = text
	if f.Text != text {
		f.SetText(text)
		f.showError(nil)
	}
}

// Commit hands over the text now, if it was changed.
func (f *Field) Commit() {
	if f.Text == f.value {
		f.showError(nil)
		return
	}
	before := f.value
	f.value = f.Text
	err := f.commit(f.Text)
	if err != nil {
		f.value = before
	}
	f.showError(err)
}

func (f *Field) showError(err error) {
	if err == nil {
		HideTip(f)
	} else {
		ShowTip(f, Sentence(err.Error()))
	}
	if f.AlwaysShowValidationError != (err != nil) || err != nil {
		f.AlwaysShowValidationError = err != nil
		f.SetValidationError(err)
		f.Refresh()
	}
}

// FocusGained selects the text, so that typing after a Tab replaces it.
func (f *Field) FocusGained() {
	f.focused = true
	f.Entry.FocusGained()
	f.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// FocusLost is part of [fyne.Focusable].
func (f *Field) FocusLost() {
	f.focused = false
	f.Entry.FocusLost()
	f.Commit()
}

// TypedKey is part of [fyne.Focusable].
func (f *Field) TypedKey(event *fyne.KeyEvent) {
	switch {
	case event.Name != fyne.KeyEscape:
		f.Entry.TypedKey(event)
	case f.Text == f.value:
		PassKey(f, event)
	default:
		f.SetText(f.value)
		f.showError(nil)
	}
}

// LeaveOnEnter makes the field give up the focus once Enter has handed over its text, so that the page's keys work again.
func (f *Field) LeaveOnEnter() {
	f.OnSubmitted = func(string) {
		f.Commit()
		if c := canvasOf(f); c != nil && !f.AlwaysShowValidationError {
			c.Unfocus()
		}
	}
}

// Entry is a one-line entry for dialogs: Enter and Esc reach the dialog's buttons.
type Entry struct{ widget.Entry }

// NewEntry returns an entry that holds a text.
func NewEntry(text string) *Entry {
	e := &Entry{}
	e.ExtendBaseWidget(e)
	e.Scroll, e.Wrapping, e.Text = fyne.ScrollHorizontalOnly, fyne.TextWrapOff, text
	return e
}

// TypedKey is part of [fyne.Focusable].
func (e *Entry) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyEscape || isEnter(event) && e.OnSubmitted == nil {
		PassKey(e, event)
		return
	}
	e.Entry.TypedKey(event)
}

// FocusGained selects the text, so that typing after a Tab replaces it.
func (e *Entry) FocusGained() {
	e.Entry.FocusGained()
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// ListEntry is an [Entry] with a drop-down list of answers.
type ListEntry struct{ widget.SelectEntry }

// NewListEntry returns an empty entry that offers some answers and takes any other.
func NewListEntry(answers []string) *ListEntry {
	e := &ListEntry{}
	e.ExtendBaseWidget(e)
	e.Scroll, e.Wrapping = fyne.ScrollHorizontalOnly, fyne.TextWrapOff
	e.SetOptions(answers)
	return e
}

// TypedKey is part of [fyne.Focusable].
func (e *ListEntry) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyEscape || isEnter(event) {
		PassKey(e, event)
		return
	}
	if event.Name == fyne.KeyDown || event.Name == fyne.KeyUp {
		e.ActionItem.(fyne.Tappable).Tapped(nil)
		return
	}
	e.SelectEntry.TypedKey(event)
}

func isEnter(event *fyne.KeyEvent) bool {
	return event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter
}

// PassKey hands a key to the window, as if nothing had the focus.
func PassKey(from fyne.CanvasObject, event *fyne.KeyEvent) {
	if c := canvasOf(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(event)
	}
}

// canvasOf also finds an input that has the focus and has not been drawn yet. Fyne does not, so keys that are
// typed ahead of a dialog would be lost.
func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	driver := fyne.CurrentApp().Driver()
	if input, takesKeys := object.(fyne.Focusable); takesKeys {
		for _, window := range driver.AllWindows() {
			if window.Canvas().Focused() == input {
				return window.Canvas()
			}
		}
	}
	return driver.CanvasForObject(object)
}

// Choice is a drop-down list that calls back only when the user chooses.
type Choice struct {
	widget.Select
	clicked bool
}

// NewChoice returns a list with its first option shown.
func NewChoice(options []string, chosen func(index int)) *Choice {
	c := &Choice{}
	c.ExtendBaseWidget(c)
	c.PlaceHolder = " "
	c.SetChoices(options, 0)
	c.OnChanged = func(string) {
		// After the mouse, keys belong to the page again: Space should play, not reopen the list.
		if window := canvasOf(c); c.clicked && window != nil && window.Focused() == c {
			window.Unfocus()
		}
		if index := c.SelectedIndex(); index >= 0 && chosen != nil {
			chosen(index)
		}
	}
	return c
}

// Tapped is part of [fyne.Tappable].
func (c *Choice) Tapped(event *fyne.PointEvent) {
	c.clicked = true
	c.Select.Tapped(event)
}

// TypedKey is part of [fyne.Focusable].
func (c *Choice) TypedKey(event *fyne.KeyEvent) {
	c.clicked = false
	c.Select.TypedKey(event)
}

// CreateRenderer is part of [fyne.Widget]. It adds the border that entries have and Fyne's lists lack.
func (c *Choice) CreateRenderer() fyne.WidgetRenderer {
	renderer := c.Select.CreateRenderer()
	outline := func() {
		if ground, ok := renderer.Objects()[0].(*canvas.Rectangle); ok {
			ground.StrokeColor, ground.StrokeWidth = theme.Color(theme.ColorNameInputBorder), 1
		}
	}
	outline()
	return &repainter{renderer, outline}
}

// SetIndex shows an option, or none for -1, without calling back.
func (c *Choice) SetIndex(index int) { c.SetChoices(c.Options, index) }

// SetChoices replaces the options, which must differ from each other, without calling back.
func (c *Choice) SetChoices(options []string, index int) {
	selected := ""
	if index >= 0 && index < len(options) {
		selected = options[index]
	}
	if selected != c.Selected || !slices.Equal(options, c.Options) {
		c.Options, c.Selected = options, selected
		c.Refresh()
	}
}

// Check is a check box that calls back only when the user ticks it.
type Check struct{ widget.Check }

// NewCheck returns an unticked box.
func NewCheck(label string, changed func(bool)) *Check {
	c := &Check{}
	c.ExtendBaseWidget(c)
	c.Text, c.OnChanged = label, changed
	return c
}

// SetValue ticks or clears the box without calling back.
func (c *Check) SetValue(checked bool) {
	if c.Checked != checked {
		c.Checked = checked
		c.Refresh()
	}
}
