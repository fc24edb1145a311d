// Package report words the answer for people and for programs. Each kind of
// report has a file of its own.
package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// The kinds of report.
const (
	Capacity = "capacity"
	Text     = "text"
	JSON     = "json"
	Proof    = "proof"
	Cuts     = "cuts"
	Scheme   = "scheme"
)

// Report is what is known of one network.
type Report struct {
	Kind  string // "" for the simulation alone
	Graph string // its name, which may be empty
	// Network is the one that was solved: it lacks the wires of any silent relay,
	// and of several sinks it has the first weakest. Solution is for full duplex.
	Network  *solver.Network
	Solution *solver.Solution
	// ShownName gives what words call a radio. JSON uses the network's own names.
	ShownName func(solver.Radio) string

	// Uses is the K of an unfolded network, and else 0.
	Uses int
	// Exact is the capacity before unfolding. It is nil if the input came unfolded.
	Exact *int

	// The answers to further questions. Each is nil unless it was asked.
	Multicast        *multicast.Solution
	Code             *multicast.Code // which the capacity and cuts reports do without
	WhatIf           *design.Effects
	Relays           *design.Selection
	Cheapest         *design.CheapestFlow
	Costs            []*big.Rat // by radio
	HalfDuplex       *duplex.Solution
	HalfDuplexRelays []solver.Radio

	// What only some kinds of report need.
	Scheme     *solver.Scheme
	Decoders   []multicast.Decoder // in place of Scheme, for several sinks
	Cuts       []Cut
	Simulation *Simulation
}

// Figure returns the one number that answers the question: the capacity, or a
// half-duplex rate such as 16/5.
func (r *Report) Figure() string {
	if r.HalfDuplex != nil {
		return r.HalfDuplex.Rate.RatString()
	}
	return strconv.Itoa(r.Solution.Capacity)
}

// bufferSize is small, as a stream has a report for each of its networks.
const bufferSize = 256

// Write writes the report.
func (r *Report) Write(to io.Writer) error {
	w := &writer{Report: r, out: bufio.NewWriterSize(to, bufferSize)}
	switch r.Kind {
	case Capacity:
		w.print(r.Figure() + "\n")
	case JSON, Proof:
		w.nameRadios(jsonString, r.Network.Name)
		w.json()
		return w.out.Flush() // the object holds any simulation
	default:
		w.nameRadios(quoteIfNeeded, r.ShownName)
		w.inWords()
	}
	if r.Simulation != nil {
		w.simulation()
	}
	return w.out.Flush()
}

// inWords writes a report for people, if one is asked for.
func (w *writer) inWords() {
	switch w.Kind {
	case Text:
		w.text()
	case Scheme:
		w.scheme()
	case Cuts:
		w.cuts()
	default:
		return
	}
	if w.Simulation != nil {
		w.print("\n")
	}
}

// writer prints a report. Its methods return no errors: the buffer keeps the
// first, for Flush to return.
type writer struct {
	*Report
	out *bufio.Writer
	// names holds the name of each radio, ready to print.
	names []string
}

func (w *writer) print(text string) { _, _ = w.out.WriteString(text) }

func (w *writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format, args...) }

// failed reports whether a write has failed. Long loops ask, so as to stop early.
func (w *writer) failed() bool {
	_, err := w.out.Write(nil)
	return err != nil
}
