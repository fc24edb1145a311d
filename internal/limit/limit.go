// Package limit holds every bound on the size of a job, and words their errors.
// docs/errors.md lists them for users.
package limit

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Bounds on the input.
const (
	InputBytes = 512 << 20
	Nesting    = 1_000
	Edges      = 10_000_000
	Attributes = 500_000_000 // summed over the objects that each applies to
	Levels     = 4_096       // of one radio, tx or rx
)

// Bounds on the output that a small input may ask for.
const (
	OutputBytes = 4 << 30
	AddedBytes  = 256 << 20 // of marks and labels, held in memory
	DrawnWires  = 20_000
)

// Relays bounds the relays of a network whose every cut is ranked.
const Relays = 20

// Bounds on the size of a network. These, and the bounds on steps, are
// variables only so that tests can lower them.
var (
	AllLevels      = 20_000_000
	Wires          = 200_000_000
	MatrixElements = 500_000_000 // zeros included, in the matrices of a field other than GF(2)
	TableauOnes    = 50_000_000  // that pivots add to the tableau
	ProofEntries   = 50_000_000  // that elimination keeps while it checks a proof
	SchemeTerms    = 20_000_000
	UnfoldedRadios = 500_000
	UnfoldedLinks  = 2_000_000
	UnfoldedWires  = 20_000_000
)

// Bounds on work. A step is about one operation on a machine word.
var (
	ExhaustiveSteps int64 = 100_000_000_000
	SearchSteps     int64 = 30_000_000_000
	ProofSteps      int64 = 60_000_000_000
	SchemeSteps     int64 = 5_000_000_000
	SimulationSteps int64 = 5_000_000_000
)

// ErrExceeded is wrapped by every error for going over a bound.
var ErrExceeded = errors.New("over the limit")

// Exceeded returns the error for going over a bound on what. The hint says what to do.
func Exceeded(bound int64, what, hint string) error {
	return fmt.Errorf("%w of %s %s; %s", ErrExceeded, Number(bound), what, hint)
}

// Number writes a count as people do: 4,096 or 10 million.
func Number(n int64) string {
	switch {
	case n >= 1e9 && n%1e9 == 0:
		return Number(n/1e9) + " billion"
	case n >= 1e6 && n%1e6 == 0:
		return Number(n/1e6) + " million"
	case n >= 1000:
		return fmt.Sprintf("%s,%03d", Number(n/1000), n%1000)
	}
	return strconv.FormatInt(n, 10)
}

// TooMuchInput returns the error for going over InputBytes.
func TooMuchInput() error {
	return Exceeded(InputBytes>>20, "MiB of input", "split it into several files")
}

// TooManyEdges returns the error for going over Edges.
func TooManyEdges() error {
	return Exceeded(Edges, "edges, once groups are expanded", "use fewer edges, or matrix links in place of wires")
}

// TooManyLevels returns the error for going over Levels.
func TooManyLevels() error { return Exceeded(Levels, "levels a radio", "use fewer levels") }

// TooManyWires returns the error for going over Wires.
func TooManyWires() error {
	return Exceeded(int64(Wires), "wires", "use fewer links or fewer levels")
}

// TooManyProofEntries returns the error for going over ProofEntries.
func TooManyProofEntries() error {
	return Exceeded(int64(ProofEntries), "entries kept to check a proof", "use fewer links or fewer levels")
}

// TooMuchAdded returns the error for going over AddedBytes.
func TooMuchAdded() error {
	return Exceeded(AddedBytes>>20, "MiB of added labels and marks", "use shorter names and labels, or --report")
}

// Writer passes some number of bytes on to W, and then fails. A long name or
// label, repeated for each edge of a group, can make output without end.
type Writer struct {
	W       io.Writer
	Bound   int64
	written int64
}

// Write writes all of data, or none of it if that would pass the bound.
func (w *Writer) Write(data []byte) (int, error) {
	w.written += int64(len(data))
	if w.written > w.Bound {
		return 0, Exceeded(w.Bound>>20, "MiB of output for one graph", "use shorter names and labels, or a smaller network")
	}
	return w.W.Write(data)
}
