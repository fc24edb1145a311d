package report

import (
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// text writes the capacity, the paths, the cut, and why they prove it.
func (w writer) text() {
	solution := w.Solution
	names := w.names(quoteIfNeeded)

	w.headline(names)
	shape := "layered"
	if !w.Network.Layered() {
		shape = "not layered"
	}
	w.printf("The network has %s and is %s.\n\n", count(len(names), "radio"), shape)

	if solution.Capacity > 0 {
		w.print("Paths, a bit each (x is a tx level, y an rx level):\n")
		w.walks(solution.Paths, names)
	}
	if len(solution.Loops) > 0 {
		w.print("Loops, which keep the paths independent:\n")
		w.walks(solution.Loops, names)
	}
	sourceSide, sinkSide := w.sides(names)
	w.printf("Minimum cut:\n  source side: %s\n  sink side:   %s\n\n", sourceSide, sinkSide)

	if solution.Capacity == 0 {
		w.print("No wire leaves the source side, so nothing can reach the sink.\n")
		return
	}
	w.printf("The wires among the used levels are independent, so the sink can decode %s.\n", count(solution.Capacity, "bit"))
	w.printf("The wires that cross the cut have rank %d, so no scheme can do better.\n", solution.Capacity)
}

// headline writes the name of the network and its capacity.
func (w writer) headline(names []string) {
	if w.Graph != "" {
		w.printf("Network %s\n", quoteIfNeeded(w.Graph))
	}
	capacity := w.Solution.Capacity
	w.printf("The capacity from %s to %s is %s", names[w.Network.Source], names[w.Network.Sink], count(capacity, "bit"))
	if w.Uses == 0 {
		w.print(" per channel use.\n")
		return
	}
	w.printf(" in %s.\n", count(w.Uses, "channel use"))
	w.printf("That is a rate of %d/%d = %s; the exact capacity is %s per channel use.\n",
		capacity, w.Uses, decimal(capacity, w.Uses), count(w.Exact, "bit"))
}

// decimal writes a fraction to three places, with no zeros at the end.
func decimal(numerator, denominator int) string {
	text := strconv.FormatFloat(float64(numerator)/float64(denominator), 'f', 3, 64)
	text = strings.TrimRight(text, "0")
	return strings.TrimSuffix(text, ".")
}

// walks writes paths or loops, numbered, a line each, and then an empty line.
func (w writer) walks(walks [][]solver.Wire, names []string) {
	for i, walk := range walks {
		if w.failed() {
			return
		}
		w.printf("  %d: ", i+1)
		for j, wire := range walk {
			if j > 0 {
				w.print(", ")
			}
			w.print(txPort(names[wire.From], wire.Tx) + " -> " + rxPort(names[wire.To], wire.Rx))
		}
		w.print("\n")
	}
	w.print("\n")
}

// simulation writes a line on the simulation, after any other report in words.
func (w writer) simulation() {
	if w.Kind == Text || w.Kind == Scheme {
		w.print("\n")
	}
	s := w.Simulation
	w.printf("Simulation of %s with seed %d: %s sent in %s, %s.\n",
		count(s.Symbols, "symbol"), s.Seed, count(s.Bits, "bit"), count(s.Uses, "channel use"), count(s.Errors, "error"))
}
