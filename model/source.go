package model

// Source is a file that was imported, remembered so that its next edition is read in the same way. It has no effect
// on a plan, and what it holds is never changed in place.
type Source struct {
	Path   string        `json:"path"`
	Digest string        `json:"digest"` // of its content
	Sheets []SourceSheet `json:"sheets"`
	// Earlier lists the digests of the editions that it has replaced, from the newest.
	Earlier []string `json:"earlier,omitempty"`
	// Orders is what an order list said, with periods by Calendar. It tells what the list changes from what was typed.
	Orders   []Order   `json:"orders,omitempty"`
	Calendar *Calendar `json:"calendar,omitempty"`
}

// SourceSheet is how one sheet of a [Source] was read. What is empty was guessed.
type SourceSheet struct {
	Name      string    `json:"name"`
	Kind      string    `json:"kind"`
	HeaderRow int       `json:"header_row,omitempty"`
	Meanings  []Meaning `json:"meanings,omitempty"` // steps stand in the order in which they are done
	Decimal   string    `json:"decimal,omitempty"`
	DateOrder string    `json:"date_order,omitempty"`
	// The places of machines run from the Origin to their Corner.
	Origin string `json:"origin,omitempty"`
	Corner string `json:"corner,omitempty"`
}

// Meaning is what a column, a colour, a sign or a layer stands for.
type Meaning struct {
	Item  string `json:"item"` // a column's header, or else the item's key
	Means string `json:"means"`
}
