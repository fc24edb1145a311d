package report

import (
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// nameRadios fills in w.names.
func (w *writer) nameRadios(quote func(string) string, name func(solver.Radio) string) {
	w.names = make([]string, w.Network.Radios())
	for radio := range w.names {
		w.names[radio] = quote(name(solver.Radio(radio)))
	}
}

// quoteIfNeeded returns a name as a report in words prints it: on one line, and
// in quotes if it could be taken for part of the text round it.
func quoteIfNeeded(name string) string {
	if name == "" || strings.ContainsAny(name, " ,:\"\n") || charset.Printable(name) != name {
		return strconv.Quote(name)
	}
	return name
}

// list returns the names of some radios, with commas between them.
func (w *writer) list(radios []solver.Radio) string {
	names := make([]string, len(radios))
	for i, radio := range radios {
		names[i] = w.names[radio]
	}
	return strings.Join(names, ", ")
}

// sides lists the names on each side of a cut.
func (w *writer) sides(isWithSource []bool) (sourceSide, sinkSide string) {
	var withSource, withSink []solver.Radio
	for radio := range solver.Radio(len(isWithSource)) {
		if isWithSource[radio] {
			withSource = append(withSource, radio)
		} else {
			withSink = append(withSink, radio)
		}
	}
	return w.list(withSource), w.list(withSink)
}

// link returns a link as DOT writes it.
func (w *writer) link(from, to solver.Radio) string { return w.names[from] + " -> " + w.names[to] }

// txPort returns a tx level as DOT writes it, such as S:x1.
func (w *writer) txPort(radio solver.Radio, level solver.Level) string {
	return w.names[radio] + ":x" + strconv.Itoa(int(level))
}

// rxPort returns an rx level as DOT writes it, such as A:y2.
func (w *writer) rxPort(radio solver.Radio, level solver.Level) string {
	return w.names[radio] + ":y" + strconv.Itoa(int(level))
}
