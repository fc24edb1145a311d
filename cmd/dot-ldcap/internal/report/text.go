package report

import (
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// text writes the answer to any further question, and then the paths, the cut,
// and why they prove the capacity.
func (w *writer) text() {
	w.headline()
	w.shape()
	switch {
	case w.Multicast != nil:
		w.multicastText()
		return
	case w.WhatIf != nil:
		w.whatIfText()
	case w.Cheapest != nil:
		w.bill()
	case w.HalfDuplex != nil:
		w.halfDuplexText()
	}
	w.flow()
	w.minimumCut("Minimum cut")
	w.conclusion()
}

// headline writes the name of the network, and the answer in a few lines.
func (w *writer) headline() {
	if w.Graph != "" {
		w.printf("Network %s\n", quoteIfNeeded(w.Graph))
	}
	if w.HalfDuplex != nil {
		w.rateHeadline()
		return
	}
	what := "capacity"
	if w.Multicast != nil {
		what = "multicast capacity"
	}
	w.printf("The %s from %s to %s is %s.\n", what, w.names[w.Network.Source], w.list(w.sinks()), w.capacity(w.Solution.Capacity))
	switch {
	case w.Uses > 0:
		w.unfoldedRate()
	case w.Relays != nil:
		w.chosenRelays()
	case w.Cheapest != nil:
		w.printf("The least cost of reaching it is %s.\n", words.Cost(w.Cheapest.Cost))
	}
}

// unfoldedRate writes what an unfolded network carries in each channel use.
func (w *writer) unfoldedRate() {
	capacity := w.Solution.Capacity
	w.printf("That is a rate of %d/%d = %s", capacity, w.Uses, words.Decimal(float64(capacity)/float64(w.Uses)))
	if w.Exact == nil {
		w.printf(" %ss per channel use.\n", w.unit())
		return
	}
	w.printf("; the exact capacity is %s per channel use.\n", w.units(*w.Exact))
}

func (w *writer) shape() {
	shape := "layered"
	if !w.Network.Layered() {
		shape = "not layered"
	}
	subject := "The network"
	if w.Relays != nil && len(w.silentRelays()) > 0 {
		subject = "With no wires at silent relays, the network"
	}
	w.printf("%s has %s and is %s.\n\n", subject, words.Count(len(w.names), "radio"), shape)
}

// flow writes the paths and the loops.
func (w *writer) flow() {
	solution := w.Solution
	if solution.Capacity > 0 {
		w.printf("Paths, a %s each (x is a tx level, y an rx level):\n", w.unit())
		w.walks(solution.Paths)
	}
	if len(solution.Loops) > 0 {
		w.print("Loops, which keep the paths independent:\n")
		w.walks(solution.Loops)
	}
}

// walks writes paths or loops, numbered, a line each, and then an empty line.
func (w *writer) walks(walks [][]solver.Wire) {
	for i, walk := range walks {
		if w.failed() {
			return
		}
		w.printf("  %d: ", i+1)
		for j, wire := range walk {
			if j > 0 {
				w.print(", ")
			}
			w.print(w.txPort(wire.From, wire.Tx) + " -> " + w.rxPort(wire.To, wire.Rx))
		}
		w.print("\n")
	}
	w.print("\n")
}

// conclusion writes why the paths and the cut prove the capacity.
func (w *writer) conclusion() {
	capacity := w.Solution.Capacity
	if capacity == 0 {
		w.print("No wire leaves the source side, so nothing can reach the sink.\n")
		return
	}
	w.printf("The wires among the used levels are independent, so the sink can decode %s.\n", w.units(capacity))
	w.printf("The wires that cross the cut have rank %d, so no scheme can do better.\n", capacity)
}
