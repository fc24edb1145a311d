package solver_test

import (
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestActiveLinksJoinUsedLevels(t *testing.T) {
	const source, relay, sink, bystander = 0, 1, 2, 3
	var n solver.Network
	for _, name := range []string{"S", "R", "D", "B"} {
		n.AddRadio(name)
	}
	path := []solver.Wire{wire(source, 1, relay, 1), wire(relay, 1, sink, 1)}
	must(t,
		n.AddWire(path[1]),
		n.AddWire(wire(source, 1, sink, 1)), // interferes
		n.AddWire(path[0]),
		n.AddWire(path[1]),                       // a second time
		n.AddWire(wire(source, 1, bystander, 1)), // to an unused level
		n.AddWire(wire(bystander, 1, sink, 1)),   // from an unused level
		n.AddWire(wire(sink, 2, relay, 1)),       // from a level that only the stray wire below uses
	)
	want := [][2]solver.Radio{{source, relay}, {source, sink}, {relay, sink}}
	s := &solver.Solution{Paths: [][]solver.Wire{path}}
	if got := n.ActiveLinks(s); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}

	s.Loops = [][]solver.Wire{{wire(sink, 2, 99, 1), wire(-1, 1, sink, 99)}}
	want = append(want, [2]solver.Radio{sink, relay})
	if got := n.ActiveLinks(s); !slices.Equal(got, want) {
		t.Errorf("with stray wires: got %v, want %v", got, want)
	}

	var none *solver.Network
	if n.ActiveLinks(nil) != nil || none.ActiveLinks(s) != nil {
		t.Error("a nil argument has active links")
	}
}
