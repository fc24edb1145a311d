package report

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

func (w *writer) isBinary() bool { return w.Network.Field() == 2 }

// unit returns the word for what one level carries.
func (w *writer) unit() string { return words.Unit(w.Network.Field()) }

// message returns the word for all that the source sends at one step.
func (w *writer) message() string {
	if w.isBinary() {
		return "symbol"
	}
	return "block" // as a symbol is one element there
}

// step returns the word for one tick of a scheme. That is not a channel use in an
// unfolded network, nor in a code over a larger field.
func (w *writer) step() string {
	if w.Uses > 0 || w.hasLargerField() {
		return "step"
	}
	return "channel use"
}

// shortStep is as step, for a report that has given the word in full already.
func (w *writer) shortStep() string { return strings.TrimPrefix(w.step(), "channel ") }

// units returns a count of bits or symbols, for a report that has given the unit
// in full already.
func (w *writer) units(symbols int) string { return words.Count(symbols, w.unit()) }

// capacity returns a capacity with its unit in full, such as "3 bits per channel use".
func (w *writer) capacity(symbols int) string {
	return words.Capacity(symbols, w.Network.Field(), w.Uses)
}
