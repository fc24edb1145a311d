package report

import (
	"encoding/json"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// json writes one object on one line. It writes as it goes, and not through
// package json, because the paths may have millions of wires.
func (w *writer) json() {
	network := w.Network
	w.printf(`{"format": 1, "graph": %s`, jsonString(w.Graph))
	w.printf(`, "source": %s, "sink": %s`, w.names[network.Source], w.names[network.Sink])
	if !w.isBinary() {
		w.printf(`, "field": %d`, network.Field())
	}
	w.printf(`, "capacity": %d, "layered": %t`, w.Solution.Capacity, network.Layered())
	w.jsonSolution(w.Solution)

	if w.Uses > 0 {
		w.jsonUnfolded()
	}
	switch {
	case w.Multicast != nil:
		w.jsonMulticast()
	case w.WhatIf != nil:
		w.jsonWhatIf()
	case w.Relays != nil:
		w.jsonRelays()
	case w.Cheapest != nil:
		w.jsonCost()
	case w.HalfDuplex != nil:
		w.jsonHalfDuplex()
	}
	w.jsonSimulation(network.Sink)
	if w.Kind == Proof {
		w.jsonAllWires()
	}
	w.print("}\n")
}

// jsonArray writes an array, with a function that writes each item.
func jsonArray[T any](w *writer, items []T, write func(T)) {
	w.print("[")
	for i, item := range items {
		if w.failed() {
			return
		}
		if i > 0 {
			w.print(", ")
		}
		write(item)
	}
	w.print("]")
}

// jsonSolution adds the paths, the loops and the cut to an object.
func (w *writer) jsonSolution(solution *solver.Solution) {
	w.print(`, "paths": `)
	jsonArray(w, solution.Paths, w.jsonWalk)
	w.print(`, "loops": `)
	jsonArray(w, solution.Loops, w.jsonWalk)
	sourceSide, sinkSide := w.sides(solution.SourceSide)
	w.printf(`, "cut": {"source_side": [%s], "sink_side": [%s], "rank": %d}`, sourceSide, sinkSide, solution.Capacity)
}

// jsonWalk writes a path or a loop. Its hops give no coefficients.
func (w *writer) jsonWalk(walk []solver.Wire) {
	jsonArray(w, walk, func(wire solver.Wire) { w.jsonWire(wire, 1) })
}

func (w *writer) jsonWire(wire solver.Wire, coeff solver.Element) {
	w.print(`{"from": ` + w.names[wire.From] + `, "tx": ` + strconv.Itoa(int(wire.Tx)))
	w.print(`, "to": ` + w.names[wire.To] + `, "rx": ` + strconv.Itoa(int(wire.Rx)))
	if coeff != 1 {
		w.print(`, "coeff": ` + strconv.Itoa(int(coeff)))
	}
	w.print("}")
}

// jsonAllWires adds the network itself, so that the proof needs nothing else.
func (w *writer) jsonAllWires() {
	w.print(`, "wires": [`)
	separator := ""
	for wire, coeff := range w.Network.Coefficients() {
		if w.failed() {
			return
		}
		w.print(separator)
		w.jsonWire(wire, coeff)
		separator = ", "
	}
	w.print("]")
}

func (w *writer) jsonUnfolded() {
	w.printf(`, "unfolded": {"uses": %d`, w.Uses)
	if w.Exact != nil {
		w.printf(`, "exact_capacity": %d`, *w.Exact)
	}
	w.print("}")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // it cannot fail for a string
	return string(quoted)
}
