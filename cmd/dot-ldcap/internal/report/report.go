// Package report words the answer for people and for programs. Each kind of
// report has a file of its own.
package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The kinds of report.
const (
	Capacity = "capacity"
	Text     = "text"
	JSON     = "json"
	Scheme   = "scheme"
)

// Report is what is known of one network.
type Report struct {
	Kind     string // "" for the simulation alone
	Graph    string // its name, which may be empty
	Network  *solver.Network
	Solution *solver.Solution
	// Uses is the K of an unfolded network, and else 0. Exact is then the
	// capacity before unfolding.
	Uses, Exact int
	Scheme      *solver.Scheme // needed for that kind of report only
	Simulation  *Simulation    // nil if there was none
}

// Simulation is a run of the scheme.
type Simulation struct {
	solver.Simulation
	Symbols int
	Seed    uint64
}

// bufferSize is small, as a stream has a report for each of its networks.
const bufferSize = 256

// Write writes the report.
func (r *Report) Write(to io.Writer) error {
	w := writer{Report: r, out: bufio.NewWriterSize(to, bufferSize)}
	switch r.Kind {
	case Capacity:
		w.print(strconv.Itoa(r.Solution.Capacity) + "\n")
	case JSON:
		w.json()
	case Text:
		w.text()
	case Scheme:
		w.scheme()
	}
	if r.Simulation != nil && r.Kind != JSON {
		w.simulation()
	}
	return w.out.Flush()
}

// writer prints a report. Its methods return no errors: the buffer keeps the
// first, for Flush to return.
type writer struct {
	*Report
	out *bufio.Writer
}

func (w writer) print(text string) { _, _ = w.out.WriteString(text) }

func (w writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format, args...) }

// failed reports whether a write has failed. Long loops ask, so as to stop early.
func (w writer) failed() bool {
	_, err := w.out.Write(nil)
	return err != nil
}

// names returns the name of each radio, as quote writes it.
func (w writer) names(quote func(string) string) []string {
	names := make([]string, w.Network.Radios())
	for radio := range names {
		names[radio] = quote(w.Network.Name(solver.Radio(radio)))
	}
	return names
}

// sides lists the names on each side of the cut, with commas between them.
func (w writer) sides(names []string) (sourceSide, sinkSide string) {
	var withSource, withSink []string
	for radio, isWithSource := range w.Solution.SourceSide {
		if isWithSource {
			withSource = append(withSource, names[radio])
		} else {
			withSink = append(withSink, names[radio])
		}
	}
	return strings.Join(withSource, ", "), strings.Join(withSink, ", ")
}

// count writes a number with its noun, such as "1 bit" or "2 bits".
func count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// quoteIfNeeded returns a name as a report in words prints it: on one line, and
// in quotes if it could be taken for part of the text round it.
func quoteIfNeeded(name string) string {
	if name == "" || strings.ContainsAny(name, " ,:\"\n") || charset.Printable(name) != name {
		return strconv.Quote(name)
	}
	return name
}

// txPort and rxPort write a radio's level as DOT does, such as S:x1 and A:y2.
func txPort(name string, level solver.Level) string { return name + ":x" + strconv.Itoa(int(level)) }
func rxPort(name string, level solver.Level) string { return name + ":y" + strconv.Itoa(int(level)) }
