package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// recorder is an observer that keeps what it hears.
type recorder struct {
	stages   []string
	progress string
}

func (r *recorder) Stage(name string)           { r.stages = append(r.stages, name) }
func (r *recorder) Progress(unit string, n int) { r.progress = fmt.Sprint(unit, " ", n) }
func (r *recorder) Warn(error)                  {}
func (r *recorder) Trace(string)                {}

func drawNothing(*Answer) error { return nil }

func parse(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Parse("net.dot", text)
	if err != nil {
		t.Fatal(err)
	}
	return graphs[0]
}

// line returns a network of some relays in a row, with a capacity of 2.
func line(relays int) string {
	text := "digraph { S"
	for i := range relays {
		text += fmt.Sprintf(" -> R%d", i)
	}
	return text + " -> D [level=2] }"
}

// lyingSolver answers truly but for one call, counted from 1. That answer lacks
// a path, and so is a valid flow that is not the largest.
func lyingSolver(lieAt int) func(context.Context, *solver.Network, solver.Options) (*solver.Solution, error) {
	calls := 0
	return func(ctx context.Context, n *solver.Network, opts solver.Options) (*solver.Solution, error) {
		solution, err := solver.Solve(ctx, n, opts)
		calls++
		if err == nil && calls == lieAt {
			solution.Capacity--
			solution.Paths = solution.Paths[1:]
		}
		return solution, err
	}
}

func TestAWrongAnswerIsNeverGiven(t *testing.T) {
	for name, test := range map[string]struct {
		relays int
		opts   Options
		lieAt  int
	}{
		"picture":                  {1, Options{}, 1},
		"picture of many radios":   {manyRadios, Options{}, 1},
		"report":                   {1, Options{Report: report.Capacity}, 1},
		"simulation":               {1, Options{Simulate: 5}, 1},
		"the expected capacity":    {1, Options{Expect: big.NewRat(1, 1)}, 1},
		"network before unfolding": {1, Options{Unfold: 3}, 1},
		"unfolded network":         {1, Options{Unfold: 3}, 2},
	} {
		test.opts.solver = lyingSolver(test.lieAt)
		answer, err := Run(t.Context(), parse(t, line(test.relays)), &test.opts, new(recorder), drawNothing)
		if answer != nil || err == nil || !strings.HasPrefix(err.Error(), "net.dot:1:1: the answer failed its proof") {
			t.Errorf("%s: got %v, %v", name, answer, err)
		}
	}
}

func TestAFailedDrawingIsAnErrorWithAPosition(t *testing.T) {
	tooLarge := errors.New("too large")
	_, err := Run(t.Context(), parse(t, "\n"+line(1)), &Options{}, new(recorder), func(*Answer) error { return tooLarge })
	if !errors.Is(err, tooLarge) || err.Error() != "net.dot:2:1: too large" {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAPictureLetsOtherGraphsPass(t *testing.T) {
	graph := parse(t, "digraph { a -> b }")
	_, err := Run(t.Context(), graph, &Options{}, new(recorder), drawNothing)
	if !errors.Is(err, dotio.ErrNotNetwork) {
		t.Errorf("got %v", err)
	}
	for _, opts := range []Options{{Report: report.Text}, {Simulate: 1}, {Unfold: 2}, {Expect: new(big.Rat)}, {Read: dotio.Options{Strict: true}}} {
		_, err := Run(t.Context(), graph, &opts, new(recorder), drawNothing)
		if err == nil || errors.Is(err, dotio.ErrNotNetwork) {
			t.Errorf("%+v gives %v", opts, err)
		}
	}
}

func TestTheObserverHearsOfEachStage(t *testing.T) {
	var heard recorder
	if _, err := Run(t.Context(), parse(t, line(1)), &Options{Simulate: 1}, &heard, drawNothing); err != nil {
		t.Fatal(err)
	}
	want := []string{"network", "solve", "prove", "scheme", "simulate"}
	if !slices.Equal(heard.stages, want) || heard.progress != "path 2" {
		t.Errorf("it heard %+v", heard)
	}
}
