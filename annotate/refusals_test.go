package annotate_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

const twoHops = "digraph { S -> A [level=3]; A -> D [level=2] }"

// wantRefusal checks that Draw gives no graph, and an error with some words.
func wantRefusal(t *testing.T, n *dotio.Network, s *solver.Solution, words string) {
	t.Helper()
	graph, err := annotate.Draw(n, s, annotate.Options{})
	if graph != nil || err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want an error with %q", err, words)
	}
	if errors.Is(err, solver.ErrLimit) {
		t.Errorf("%v passes for a limit", err)
	}
}

func TestDrawRefusesNilAndZeroArguments(t *testing.T) {
	n := readNetwork(t, twoHops, dotio.Options{})
	solution := solveNetwork(t, n)

	wantRefusal(t, nil, solution, "no network")
	wantRefusal(t, &dotio.Network{}, solution, "no network")
	wantRefusal(t, n, nil, "no solution")
	wantRefusal(t, n, &solver.Solution{}, "its cut has 0 radios")
}

func TestDrawRefusesASolutionThatDoesNotFit(t *testing.T) {
	cases := []struct {
		name  string
		spoil func(*solver.Solution)
		words string
	}{
		{"capacity too high", func(s *solver.Solution) { s.Capacity++ }, "its capacity is 3, but its paths number 2"},
		{"capacity too low", func(s *solver.Solution) { s.Capacity-- }, "its capacity is 1, but its paths number 2"},
		{"a path missing", func(s *solver.Solution) { s.Paths = s.Paths[1:] }, "its capacity is 2, but its paths number 1"},
		{"a radio missing from the cut", func(s *solver.Solution) { s.SourceSide = s.SourceSide[1:] }, "its cut has 2 radios"},
		{"no such radio", func(s *solver.Solution) { s.Paths[0][0].To = 3 }, "of radio 3"},
		{"a negative radio", func(s *solver.Solution) { s.Paths[0][0].From = -1 }, "of radio -1"},
		{"no such tx level", func(s *solver.Solution) { s.Paths[0][0].Tx = 4 }, "from level 4"},
		{"no such rx level", func(s *solver.Solution) { s.Paths[0][1].Rx = 3 }, "to level 3"},
		{"a loop with level 0", func(s *solver.Solution) { s.Loops = [][]solver.Wire{{{To: 1, Rx: 1}}} }, "from level 0"},
	}
	for _, view := range views {
		for _, c := range cases {
			t.Run(view+"/"+c.name, func(t *testing.T) {
				n := readNetwork(t, twoHops, dotio.Options{View: view})
				solution := solveNetwork(t, n)
				c.spoil(solution)
				wantRefusal(t, n, solution, c.words)
			})
		}
	}
}

// wantLimit checks that a network is too large to draw, and that the error has its place.
func wantLimit(t *testing.T, n *dotio.Network, words string) {
	t.Helper()
	noPaths := &solver.Solution{SourceSide: make([]bool, n.Solver().Radios())}
	_, err := annotate.Draw(n, noPaths, annotate.Options{})
	if !errors.Is(err, solver.ErrLimit) {
		t.Fatalf("got %v, want solver.ErrLimit", err)
	}
	if _, isPlaced := errors.AsType[*dotio.Error](err); !isPlaced {
		t.Errorf("%v is not a dotio.Error", err)
	}
	want := "test.dot:1:1: over the limit of " + words
	if !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %q, want %q", err, want)
	}
}

func TestTooManyWiresAreRefusedInTheLevelsViewOnly(t *testing.T) {
	const text = "digraph { S -> { a b c } -> D [level=4000] }"
	wantLimit(t, readNetwork(t, text, dotio.Options{View: "levels"}), "20,000 wires")
	draw(t, text, dotio.Options{View: "graph"})
}

// Marks repeat the author's class, so a long default one is copied for each
// object that cannot share its marks.
func TestTooManyAddedBytesAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills 256 MiB")
	}
	longClass := strings.Repeat("x", 1<<20)
	statements := map[string]string{
		"node": "S:x1 -> a%d:y1",
		"edge": "S -> a%d [level=%[1]d]",
	}
	for kind, statement := range statements {
		t.Run(kind, func(t *testing.T) {
			var text strings.Builder
			fmt.Fprintf(&text, "digraph { sink=a1; %s [class=%s]\n", kind, longClass)
			for i := 1; i <= 300; i++ {
				fmt.Fprintf(&text, statement+"\n", i)
			}
			text.WriteString("}")
			wantLimit(t, readNetwork(t, text.String(), dotio.Options{}), "256 MiB of added labels")
		})
	}
}
