package dotio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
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

	cause error
}

// NewError returns an error at a position that has the message of err, and wraps it.
func NewError(at Position, err error) *Error {
	return &Error{Position: at, Message: err.Error(), cause: err}
}

// Unwrap returns the error that the message tells of, such as a limit's, or nil.
func (e *Error) Unwrap() error { return e.cause }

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
var ErrNotNetwork = reading.ErrNotNetwork

// publicError turns the diagnostics of a graph into an [*Error] each. Any other
// error is returned as it is.
func publicError(err error) error {
	if faulty, ok := errors.AsType[*syntax.Error](err); ok {
		return joinFaults(faulty.File, faulty.Diagnostics)
	}
	return err
}

// placeFaults turns faults into errors, in the order of the text.
func placeFaults(f *syntax.File, faults []syntax.Diagnostic) (placed []*Error) {
	for _, fault := range faults[:min(len(faults), syntax.MaxDiagnostics)] {
		line, col := f.Position(fault.At)
		placed = append(placed, &Error{Position: Position{f.Name, line, col}, Message: fault.Message, Warning: fault.Warning, cause: fault.Cause})
	}
	slices.SortStableFunc(placed, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
	})
	if len(faults) > syntax.MaxDiagnostics {
		last := *placed[len(placed)-1]
		last.Message = fmt.Sprintf("only the first %d are shown; mend them and run again", syntax.MaxDiagnostics)
		placed = append(placed, &last)
	}
	return placed
}

func joinFaults(f *syntax.File, faults []syntax.Diagnostic) error {
	var all []error
	for _, e := range placeFaults(f, faults) {
		all = append(all, e)
	}
	return errors.Join(all...)
}
