package dotio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/tree"
)

// Position is a place in a file. Lines and columns count from 1, columns in
// characters. Both are 0 for a graph that was not read from text.
type Position struct {
	File      string
	Line, Col int
}

// Error is something wrong with the input. Several are joined as by
// [errors.Join].
type Error struct {
	Position
	// Message says what is wrong and, after a semicolon, what to do.
	Message string
	// Warning is set if the input could be used all the same.
	Warning bool
}

// Error returns file:line:col: message, with no control characters.
func (e *Error) Error() string {
	text := e.File
	if e.Line > 0 {
		text += fmt.Sprintf(":%d:%d", e.Line, e.Col)
	}
	if e.Warning {
		text += ": warning"
	}
	return charset.Printable(text) + ": " + charset.Printable(e.Message)
}

// ErrNotNetwork is what [Graph.Network] returns for an ordinary graph, one with
// no channel anywhere and no sign of being meant as a network.
var ErrNotNetwork = errors.New("the graph is not a network")

// maxFaults is how many errors, and how many warnings, one graph reports.
const maxFaults = 20

// placeFaults turns faults into errors, in the order of the text.
func placeFaults(f *tree.File, faults []tree.Fault) (placed []*Error) {
	for _, fault := range faults[:min(len(faults), maxFaults)] {
		line, col := f.Place(fault.At)
		placed = append(placed, &Error{Position{f.Name, line, col}, fault.Message, fault.Warning})
	}
	slices.SortStableFunc(placed, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
	})
	if len(faults) > maxFaults {
		last := *placed[len(placed)-1]
		last.Message = fmt.Sprintf("only the first %d are shown; mend them and run again", maxFaults)
		placed = append(placed, &last)
	}
	return placed
}

func joinFaults(f *tree.File, faults []tree.Fault) error {
	var all []error
	for _, e := range placeFaults(f, faults) {
		all = append(all, e)
	}
	return errors.Join(all...)
}
