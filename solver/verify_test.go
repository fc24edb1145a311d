package solver_test

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The radios of the networks in this file.
const (
	radioS solver.Radio = iota
	radioA
	radioB
	radioD
)

// walk is a path or a loop.
type walk = []solver.Wire

// wired returns a network of radios S, A, B and D with the wires of some walks.
func wired(t *testing.T, field int, walks ...walk) *solver.Network {
	n := networkOver(field, "SABD")
	for _, wires := range walks {
		for _, w := range wires {
			must(t, n.AddWire(w))
		}
	}
	return n
}

// proof returns a solution whose source side is S alone.
func proof(paths []walk, loops ...walk) *solver.Solution {
	return &solver.Solution{Capacity: len(paths), Paths: paths, Loops: loops, SourceSide: []bool{true, false, false, false}}
}

// Each of these proofs would hold but for one clause: its wires are all that the
// network has, they are independent, and the cut has the rank that it should.
func TestVerifyRefusesAWalkOfTheWrongShape(t *testing.T) {
	direct := walk{wire(radioS, 1, radioD, 1)}
	sourceAndAAndB := []bool{true, true, true, false}
	for _, test := range []struct {
		name       string
		path, loop walk
		sourceSide []bool
		want       string
	}{
		{
			name: "a path from a relay", path: walk{wire(radioA, 1, radioD, 1)}, sourceSide: sourceAndAAndB,
			want: "path 1 does not lead from the source to the sink: it starts elsewhere",
		},
		{
			name: "a path to a relay", path: walk{wire(radioS, 1, radioA, 1)},
			want: "path 1 does not lead from the source to the sink: it ends elsewhere",
		},
		{
			name: "a path with a gap", path: walk{wire(radioS, 1, radioA, 1), wire(radioB, 1, radioD, 1)},
			want: "path 1 does not lead from the source to the sink: its wire 2 does not start where",
		},
		{
			name: "a path through the source", sourceSide: sourceAndAAndB,
			path: walk{wire(radioS, 1, radioA, 1), wire(radioA, 1, radioS, 1), wire(radioS, 2, radioD, 1)},
			want: "path 1 does not lead from the source to the sink: it passes through",
		},
		{
			name: "a path through the sink",
			path: walk{wire(radioS, 1, radioD, 1), wire(radioD, 1, radioA, 1), wire(radioA, 1, radioD, 2)},
			want: "path 1 does not lead from the source to the sink: it passes through",
		},
		{
			name: "an empty loop", path: direct, loop: walk{},
			want: "loop 1 is not a closed tour of relays: it has no wire",
		},
		{
			name: "an open loop", path: direct, loop: walk{wire(radioA, 1, radioB, 1)},
			want: "loop 1 is not a closed tour of relays: it does not end where it starts",
		},
		{
			name: "a loop with a gap", path: direct, loop: walk{wire(radioA, 1, radioB, 1), wire(radioA, 2, radioA, 1)},
			want: "loop 1 is not a closed tour of relays: its wire 2 does not start where",
		},
		{
			name: "a loop from the source", path: direct, sourceSide: sourceAndAAndB,
			loop: walk{wire(radioS, 2, radioA, 1), wire(radioA, 1, radioS, 1)},
			want: "loop 1 is not a closed tour of relays: it starts at the source or the sink",
		},
		{
			name: "a loop from the sink", path: direct,
			loop: walk{wire(radioD, 1, radioA, 1), wire(radioA, 1, radioD, 2)},
			want: "loop 1 is not a closed tour of relays: it starts at the source or the sink",
		},
		{
			name: "a loop through the source", path: direct, sourceSide: sourceAndAAndB,
			loop: walk{wire(radioA, 1, radioS, 1), wire(radioS, 2, radioA, 1)},
			want: "loop 1 is not a closed tour of relays: it passes through",
		},
		{
			name: "a loop through the sink", path: direct,
			loop: walk{wire(radioA, 1, radioD, 2), wire(radioD, 1, radioA, 1)},
			want: "loop 1 is not a closed tour of relays: it passes through",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := proof([]walk{test.path})
			if test.loop != nil {
				s.Loops = []walk{test.loop}
			}
			if test.sourceSide != nil {
				s.SourceSide = test.sourceSide
			}
			wantError(t, solver.Verify(wired(t, 2, test.path, test.loop), s), test.want)
		})
	}
}

func TestVerifyRefusesASpoiledProof(t *testing.T) {
	path := func() walk { return walk{wire(radioS, 1, radioA, 1), wire(radioA, 1, radioD, 1)} }
	loop := func() walk { return walk{wire(radioA, 2, radioB, 1), wire(radioB, 1, radioA, 2)} }
	for _, test := range []struct {
		want  string
		spoil func(*solver.Solution)
	}{
		{"given as 1, but there are 0 paths", func(s *solver.Solution) { s.Paths = nil }},
		{"it places 5 radios", func(s *solver.Solution) { s.SourceSide = append(s.SourceSide, false) }},
		{"it places 0 radios", func(s *solver.Solution) { s.SourceSide = nil }},
		{"the source is on the sink side", func(s *solver.Solution) { s.SourceSide = []bool{false, true, true, false} }},
		{"the sink is on the source side", func(s *solver.Solution) { s.SourceSide[radioD] = true }},
		{"path 1 does not lead from the source to the sink: it has no wire", func(s *solver.Solution) { s.Paths[0] = nil }},
		{"radios 1 and 4 are not both", func(s *solver.Solution) { s.Loops[0][0].To = 4 }},
		{"radios -1 and 2 are not both", func(s *solver.Solution) { s.Loops[0][0].From = -1 }},
		// Levels just outside a radio are those of its neighbours in the matrix.
		{"no wire from S tx 0 to A rx 1", func(s *solver.Solution) { s.Paths[0][0].Tx = 0 }},
		{"no wire from S tx 2 to A rx 1", func(s *solver.Solution) { s.Paths[0][0].Tx = 2 }},
		{"no wire from S tx 1 to A rx 0", func(s *solver.Solution) { s.Paths[0][0].Rx = 0 }},
		{"no wire from S tx 1 to A rx 3", func(s *solver.Solution) { s.Paths[0][0].Rx = 3 }},
		{"A tx 1 to B rx 1 uses a level that is used already", func(s *solver.Solution) { s.Loops[0][0].Tx = 1 }},
		{"B tx 1 to A rx 1 uses a level that is used already", func(s *solver.Solution) { s.Loops[0][1].Rx = 1 }},
		{"the cut has rank 2, but there are 1 paths", func(s *solver.Solution) { s.SourceSide[radioB] = true }},
		{"the cut has rank 1, but there are 0 paths", func(s *solver.Solution) { *s = *proof(nil) }},
	} {
		for _, field := range []int{2, 3} {
			n := wired(t, field, path(), loop())
			s := proof([]walk{path()}, loop())
			must(t, solver.Verify(n, s))
			test.spoil(s)
			wantError(t, solver.Verify(n, s), test.want)
		}
	}
}

// diagonalProof returns a network in which S is heard at D through a 2x2 matrix,
// and the claim that its diagonal is two paths.
func diagonalProof(t *testing.T, field int, rows [][]solver.Element) (*solver.Network, *solver.Solution) {
	n := networkOver(field, "SABD")
	must(t, n.AddElements(radioS, radioD, rows))
	return n, proof([]walk{{wire(radioS, 1, radioD, 1)}, {wire(radioS, 2, radioD, 2)}})
}

func TestVerifyNamesTheWireThatIsMissing(t *testing.T) {
	for _, test := range []struct {
		rows [][]solver.Element
		want string
	}{
		{[][]solver.Element{{1, 1}, {1, 0}}, "there is no wire from S tx 2 to D rx 2"},
		{[][]solver.Element{{0, 1}, {1, 1}}, "there is no wire from S tx 1 to D rx 1"},
		{[][]solver.Element{{0, 1}, {1, 0}}, "there is no wire from S tx 1 to D rx 1"},
		{[][]solver.Element{{0, 1}, {0, 1}}, "there is no wire from S tx 1 to D rx 1"},
	} {
		for _, field := range []int{2, 3} {
			wantError(t, solver.Verify(diagonalProof(t, field, test.rows)), test.want)
		}
	}
}

func TestVerifyFindsInterferenceInTheNetworksOwnField(t *testing.T) {
	for _, test := range []struct {
		field      int
		rows       [][]solver.Element
		interferes bool
	}{
		{2, [][]solver.Element{{1, 1}, {1, 1}}, true},
		{3, [][]solver.Element{{1, 2}, {2, 1}}, true},
		{5, [][]solver.Element{{1, 2}, {2, 1}}, false},
		{4, [][]solver.Element{{1, 2}, {2, 3}}, true},
		{5, [][]solver.Element{{1, 2}, {2, 3}}, false},
	} {
		n, s := diagonalProof(t, test.field, test.rows)
		// This gives the cut rank 2 whatever the matrix is.
		must(t, n.AddWire(wire(radioS, 1, radioA, 1)))
		if test.interferes {
			wantError(t, solver.Verify(n, s), "the paths interfere: the wires among their 2 levels have rank 1")
		} else {
			must(t, solver.Verify(n, s))
		}
	}
}

// Verify and the oracle must give one verdict on proofs with one thing changed at random.
func TestVerifyAgreesWithTheOracleOnChangedProofs(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	for seed := range seeds(10_000) {
		r := testnet.Rand(seed)
		shape := testnet.Shape{Relays: 3, Levels: 3}
		if seed%2 == 1 {
			shape.Field = fieldOf(seed / 2)
		}
		net := testnet.Random(r, shape)
		n := net.Solver(true)
		s := solve(t, n, solver.Options{})
		if s.Capacity == 0 {
			continue
		}
		path := s.Paths[r.IntN(s.Capacity)]
		w := &path[r.IntN(len(path))]
		other := &s.Paths[r.IntN(s.Capacity)][0]
		switch r.IntN(4) {
		case 0:
			w.Tx = solver.Level(r.IntN(5))
		case 1:
			w.Rx = solver.Level(r.IntN(5))
		case 2:
			w.Tx, other.Tx = other.Tx, w.Tx
		case 3:
			v := r.IntN(n.Radios())
			s.SourceSide[v] = !s.SourceSide[v]
		}
		got := solver.Verify(n, s)
		want := net.CheckProof(s)
		if (got == nil) != (want == nil) {
			t.Fatalf("seed %d: Verify says %v, and the oracle %v", seed, got, want)
		}
		verdicts[got == nil]++
	}
	if min(verdicts[true], verdicts[false]) < seeds(1000) {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}
