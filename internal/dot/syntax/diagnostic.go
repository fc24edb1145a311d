package syntax

import "github.com/awalterschulze/gographviz/ast"

// MaxDiagnostics is how many errors, and how many warnings, one graph reports.
const MaxDiagnostics = 20

// Diagnostic is an error or a warning, at the position of an ID.
type Diagnostic struct {
	At      ast.ID
	Message string
	Warning bool
	// Cause is the error that Message tells of, if callers may want to test for it.
	Cause error
}

// Caused returns the diagnostic that tells of an error, such as a limit's, and has it as its cause.
func Caused(at ast.ID, err error) Diagnostic {
	return Diagnostic{At: at, Message: err.Error(), Cause: err}
}

// Error is all that is wrong with one graph. Package dotio turns it into the
// errors that users see.
type Error struct {
	File        *File
	Diagnostics []Diagnostic
}

func (e *Error) Error() string { return e.Diagnostics[0].Message }

// Fail returns the error for some diagnostics of f, of which there is at least one.
func (f *File) Fail(diagnostics ...Diagnostic) error {
	return &Error{File: f, Diagnostics: diagnostics}
}
