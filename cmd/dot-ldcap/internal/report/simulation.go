package report

import "github.com/dot-ldcap/dot-ldcap/solver"

// Simulation is a run of the scheme.
type Simulation struct {
	solver.Simulation
	Symbols int
	Seed    uint64
}

// simulation writes a line on the simulation.
func (w *writer) simulation() {
	s := w.Simulation
	duration := count(s.Uses, w.step())
	if w.Uses > 0 {
		duration += " of " + count(w.Uses, "channel use")
	}
	w.printf("Simulation of %s with seed %d: %s sent in %s, %s.\n",
		count(s.Symbols, w.message()), s.Seed, w.amount(s.Bits), duration, count(s.Errors, "error"))
}
