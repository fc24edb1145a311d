// Package report words the answer for people and for programs.
package report

import (
	"bufio"
	"encoding/json"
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
	Graph    string
	Network  *solver.Network
	Solution *solver.Solution
	// Uses is the K of an unfolded network, and Exact the capacity before unfolding.
	Uses, Exact int
	Scheme      *solver.Scheme
	Simulation  *Simulation
}

// Simulation is a run of the scheme.
type Simulation struct {
	solver.Simulation
	Symbols int
	Seed    uint64
}

// writer buffers a report. It keeps the first error for Flush to return.
type writer struct {
	*Report
	out *bufio.Writer
}

func (w writer) put(text string) { _, _ = w.out.WriteString(text) }

// failed reports whether there is no use in going on.
func (w writer) failed() bool {
	_, err := w.out.Write(nil)
	return err != nil
}

func (w writer) printf(format string, args ...any) { w.put(fmt.Sprintf(format, args...)) }

// Write writes the report.
func (r *Report) Write(to io.Writer) error {
	w := writer{r, bufio.NewWriter(to)}
	switch r.Kind {
	case Capacity:
		w.put(strconv.Itoa(r.Solution.Capacity) + "\n")
	case JSON:
		w.json()
	case Text:
		w.text()
	case Scheme:
		w.scheme()
	}
	if s := r.Simulation; s != nil && r.Kind != JSON {
		if r.Kind == Text || r.Kind == Scheme {
			w.put("\n")
		}
		w.printf("Simulation of %s with seed %d: %s sent in %s, %s.\n", count(s.Symbols, "symbol"), s.Seed,
			count(s.Bits, "bit"), count(s.Uses, "channel use"), count(s.Errors, "error"))
	}
	return w.out.Flush()
}

func count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// shown returns a name as a report prints it: on one line, and in quotes if it
// could be taken for part of the text round it.
func shown(name string) string {
	if name == "" || strings.ContainsAny(name, " ,:\"\n") || charset.Printable(name) != name {
		return strconv.Quote(name)
	}
	return name
}

func (w writer) names(spell func(string) string) []string {
	names := make([]string, w.Network.Radios())
	for r := range names {
		names[r] = spell(w.Network.Name(solver.Radio(r)))
	}
	return names
}

func (w writer) side(names []string, source bool) (members []string) {
	for r, inside := range w.Solution.SourceSide {
		if inside == source {
			members = append(members, names[r])
		}
	}
	return members
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

// json writes one object on one line, as it goes: the paths may be millions of wires.
func (w writer) json() {
	n, s, names := w.Network, w.Solution, w.names(jsonString)
	w.printf(`{"format": 1, "graph": %s, "source": %s, "sink": %s, "capacity": %d, "layered": %t`,
		jsonString(w.Graph), names[n.Source], names[n.Sink], s.Capacity, n.Layered())
	walks := func(field string, walks [][]solver.Wire) {
		w.put(`, "` + field + `": [`)
		for i, walk := range walks {
			if w.failed() {
				return
			} else if i > 0 {
				w.put(", ")
			}
			opening := "["
			for _, wire := range walk {
				w.put(opening + `{"from": ` + names[wire.From] + `, "tx": ` + strconv.Itoa(int(wire.Tx)) +
					`, "to": ` + names[wire.To] + `, "rx": ` + strconv.Itoa(int(wire.Rx)) + "}")
				opening = ", "
			}
			w.put("]")
		}
		w.put("]")
	}
	walks("paths", s.Paths)
	walks("loops", s.Loops)
	w.printf(`, "cut": {"source_side": [%s], "sink_side": [%s], "rank": %d}`,
		strings.Join(w.side(names, true), ", "), strings.Join(w.side(names, false), ", "), s.Capacity)
	if w.Uses > 0 {
		w.printf(`, "unfolded": {"uses": %d, "exact_capacity": %d}`, w.Uses, w.Exact)
	}
	if sim := w.Simulation; sim != nil {
		w.printf(`, "simulation": {"symbols": %d, "seed": %d, "bits": %d, "uses": %d, "errors": %d}`,
			sim.Symbols, sim.Seed, sim.Bits, sim.Uses, sim.Errors)
	}
	w.put("}\n")
}
