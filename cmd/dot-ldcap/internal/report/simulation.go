package report

import (
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Simulation is a run of the scheme, or of the multicast code.
type Simulation struct {
	Symbols  int
	Seed     uint64
	Outcomes map[solver.Radio]solver.Simulation // by sink
}

// simulation writes a line on the simulation, and one on each sink if there are several.
func (w *writer) simulation() {
	s := w.Simulation
	w.printf("Simulation of %s with seed %d:", words.Count(s.Symbols, w.message()), s.Seed)
	if w.Multicast == nil {
		w.printf(" %s.\n", w.outcome(w.Network.Sink))
		return
	}
	w.print("\n")
	for _, sink := range w.sinks() {
		w.printf("  to %s, %s.\n", w.names[sink], w.outcome(sink))
	}
}

// outcome returns words such as "30 bits sent in 11 channel uses, 0 errors".
func (w *writer) outcome(sink solver.Radio) string {
	outcome := w.Simulation.Outcomes[sink]
	duration := words.Count(outcome.Uses, "channel use")
	if w.Uses > 0 {
		duration = words.Count(outcome.Uses, "step") + " of " + words.Count(w.Uses, "channel use")
	}
	return words.Amount(outcome.Bits, w.Network.Field()) + " sent in " + duration + ", " + words.Count(outcome.Errors, "error")
}

// jsonSimulation adds one sink's outcome, if there was a simulation.
func (w *writer) jsonSimulation(sink solver.Radio) {
	if w.Simulation == nil {
		return
	}
	outcome := w.Simulation.Outcomes[sink]
	w.printf(`, "simulation": {"symbols": %d, "seed": %d, "bits": %d, "uses": %d, "errors": %d}`,
		w.Simulation.Symbols, w.Simulation.Seed, outcome.Bits, outcome.Uses, outcome.Errors)
}
