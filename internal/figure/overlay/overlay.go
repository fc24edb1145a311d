// Package overlay says what a picture shows beyond the paths and the cut: a
// multicast code, the answer to a design question, or a half-duplex schedule.
// It says so in terms that every view can draw, so that no view has to know the
// questions.
package overlay

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Overlay is all that is added to a picture. The zero value adds nothing. All
// of its text is plain, and may hold the author's names.
type Overlay struct {
	// Headline stands in place of the caption's line about the capacity, unless it is "".
	Headline string
	// Remarks are further lines of a full caption.
	Remarks []string
	// Keys explain the notes, in the legend.
	Keys []Key

	Radios map[solver.Radio]Radio
	Links  map[Link][]Note

	// Code, if set, is drawn in place of the paths.
	Code *Code
	// Schedule has a bar for each half-duplex relay.
	Schedule []TimeBar
}

// IsEmpty reports whether o adds nothing.
func (o *Overlay) IsEmpty() bool {
	hasText := o.Headline != "" || len(o.Remarks) > 0 || len(o.Keys) > 0
	hasMarks := len(o.Radios) > 0 || len(o.Links) > 0 || o.Code != nil || len(o.Schedule) > 0
	return !hasText && !hasMarks
}

// Radio is what is shown of one radio.
type Radio struct {
	// Notes stand below its name. The first also colours its outline, unless its mark is Plain.
	Notes []Note
	// IsSilent is set for a relay that is left out. It is drawn faded, and so are its links.
	IsSilent bool
}

// Link names a link by its two radios.
type Link struct{ From, To solver.Radio }

// Note is a few characters about a radio or a link, such as "off −2".
type Note struct {
	Text string
	Mark Mark
}

// Key is a sample of a note, and what it means.
type Key struct {
	Sample  Note
	Meaning string
}

// Mark says what kind of news a note is.
type Mark uint8

// The marks.
const (
	Plain Mark = iota
	Vital      // the capacity depends on it
	Gain       // it is worth strengthening
	Harm       // it lowers the capacity
)

// Colour returns the colour of a mark's text.
func (m Mark) Colour(theme *palette.Theme) string {
	return [...]string{Plain: theme.Text, Vital: theme.Vital, Gain: theme.Gain, Harm: theme.Harm}[m]
}

// TimeBar says when a half-duplex relay sends. It listens at all other times.
type TimeBar struct {
	Radio solver.Radio
	// Sending is in order, and no two spans touch.
	Sending []Span
	// Share is the sum of the spans, as an exact fraction such as "3/5".
	Share string
}

// Span is a stretch of time. The whole schedule runs from 0 to 1.
type Span struct{ From, To float64 }

// Level names one tx or rx level of a radio.
type Level struct {
	Radio solver.Radio
	Level solver.Level
}

// Signal tells apart what the levels of a code carry, and counts from 1. Levels
// that are known to carry the same have the same Signal, and so the same colour.
type Signal int

// Code is a linear code, as far as a picture shows it.
type Code struct {
	// Sent has the tx levels that send something.
	Sent map[Level]Signal
	// Heard has the rx levels that a relay forwards, or a sink decodes from.
	Heard map[Level]bool
	// Forwards are the terms of the relays' sums.
	Forwards []solver.Forward
	// Formulas says what each signal is, as in a+b, with Signal 1 first. It is
	// nil if the network is large or not layered, and then every Signal is 1.
	Formulas []string
}

// Along returns the signal that a wire delivers, or 0 if the code makes no use of it.
func (c *Code) Along(w solver.Wire) Signal {
	if !c.Heard[Level{w.To, w.Rx}] {
		return 0
	}
	return c.Sent[Level{w.From, w.Tx}]
}
