package report

import (
	"encoding/json"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// json writes one object on one line. It writes as it goes, and not through
// package json, because the paths may have millions of wires.
func (w writer) json() {
	network := w.Network
	solution := w.Solution
	names := w.names(jsonString)

	w.printf(`{"format": 1, "graph": %s`, jsonString(w.Graph))
	w.printf(`, "source": %s, "sink": %s`, names[network.Source], names[network.Sink])
	w.printf(`, "capacity": %d, "layered": %t`, solution.Capacity, network.Layered())
	w.print(`, "paths": `)
	w.jsonWalks(solution.Paths, names)
	w.print(`, "loops": `)
	w.jsonWalks(solution.Loops, names)

	sourceSide, sinkSide := w.sides(names)
	w.printf(`, "cut": {"source_side": [%s], "sink_side": [%s], "rank": %d}`, sourceSide, sinkSide, solution.Capacity)

	if w.Uses > 0 {
		w.printf(`, "unfolded": {"uses": %d, "exact_capacity": %d}`, w.Uses, w.Exact)
	}
	if s := w.Simulation; s != nil {
		w.printf(`, "simulation": {"symbols": %d, "seed": %d, "bits": %d, "uses": %d, "errors": %d}`,
			s.Symbols, s.Seed, s.Bits, s.Uses, s.Errors)
	}
	w.print("}\n")
}

// jsonWalks writes paths or loops, as an array of arrays of wires.
func (w writer) jsonWalks(walks [][]solver.Wire, names []string) {
	w.print("[")
	for i, walk := range walks {
		if w.failed() {
			return
		}
		if i > 0 {
			w.print(", ")
		}
		w.jsonWires(walk, names)
	}
	w.print("]")
}

func (w writer) jsonWires(wires []solver.Wire, names []string) {
	w.print("[")
	for i, wire := range wires {
		if i > 0 {
			w.print(", ")
		}
		w.print(`{"from": ` + names[wire.From] + `, "tx": ` + strconv.Itoa(int(wire.Tx)))
		w.print(`, "to": ` + names[wire.To] + `, "rx": ` + strconv.Itoa(int(wire.Rx)) + "}")
	}
	w.print("]")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // it cannot fail for a string
	return string(quoted)
}
