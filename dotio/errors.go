package dotio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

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
	if err == nil {
		return &Error{Position: at, Message: "an unknown error"}
	}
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
	faulty, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	var all []error
	for _, e := range toErrors(faulty.File, faulty.Diagnostics) {
		all = append(all, e)
	}
	return errors.Join(all...)
}

// toErrors turns diagnostics into errors, in the order of the text. If there are
// too many, a last error says so.
func toErrors(file *syntax.File, diagnostics []syntax.Diagnostic) []*Error {
	var all []*Error
	for _, d := range diagnostics[:min(len(diagnostics), syntax.MaxDiagnostics)] {
		all = append(all, &Error{Position: positionOf(file, d.At), Message: d.Message, Warning: d.Warning, cause: d.Cause})
	}
	slices.SortStableFunc(all, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
	})
	if len(diagnostics) > syntax.MaxDiagnostics {
		last := *all[len(all)-1]
		last.Message = fmt.Sprintf("only the first %d are shown; mend them and run again", syntax.MaxDiagnostics)
		all = append(all, &last)
	}
	return all
}

func positionOf(file *syntax.File, id ast.ID) Position {
	line, col := file.Position(id)
	return Position{File: file.Name, Line: line, Col: col}
}
