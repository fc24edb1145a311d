package solver_test

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

var bothCuts = []solver.Cut{solver.NearSource, solver.NearSink}

// seeds returns the number of seeds that a test tries: a tenth under -short.
func seeds(full int) int {
	if testing.Short() {
		return full / 10
	}
	return full
}

// fieldOf goes round the fields other than GF(2).
func fieldOf(seed int) int {
	fields := testnet.Fields()
	return fields[seed%len(fields)]
}

func must(tb testing.TB, errs ...error) {
	tb.Helper()
	for _, err := range errs {
		if err != nil {
			tb.Fatal(err)
		}
	}
}

// wantError checks that there is an error, and that its message has a phrase.
func wantError(tb testing.TB, err error, phrase string) {
	tb.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		tb.Errorf("want an error with %q, got %v", phrase, err)
	}
}

// errorOf returns the second of two results.
func errorOf[T any](_ T, err error) error { return err }

// solve solves n and verifies the answer.
func solve(tb testing.TB, n *solver.Network, opts solver.Options) *solver.Solution {
	tb.Helper()
	s, err := solver.Solve(tb.Context(), n, opts)
	if err == nil {
		err = solver.Verify(n, s)
	}
	if err != nil {
		tb.Fatalf("%+v: %v", opts, err)
	}
	return s
}

func newScheme(tb testing.TB, n *solver.Network) *solver.Scheme {
	tb.Helper()
	scheme, err := solver.NewScheme(tb.Context(), n, solve(tb, n, solver.Options{}))
	must(tb, err)
	return scheme
}

func simulate(tb testing.TB, n *solver.Network, scheme *solver.Scheme, symbols int) solver.Simulation {
	tb.Helper()
	result, err := solver.Simulate(tb.Context(), n, scheme, symbols, 7)
	must(tb, err)
	return result
}

func wire(from solver.Radio, tx solver.Level, to solver.Radio, rx solver.Level) solver.Wire {
	return solver.Wire{From: from, Tx: tx, To: to, Rx: rx}
}

func shift(from, to, level int) testnet.Link { return testnet.Link{From: from, To: to, Level: level} }

// network returns a network with a radio for each letter. The first is the
// source and the last is the sink.
func network(letters string, links ...testnet.Link) *solver.Network {
	return networkOver(2, letters, links...)
}

func networkOver(field int, letters string, links ...testnet.Link) *solver.Network {
	net := testnet.Net{Names: strings.Split(letters, ""), Sink: len(letters) - 1, Links: links, Field: field}
	return net.Solver(false)
}

// line returns radios in a row, with links of one strength.
func line(radios, level int) *solver.Network {
	link := func(int) testnet.Link { return testnet.Link{Level: level} }
	return testnet.Layers(testnet.Widths(radios, 1), link).Solver(false)
}
