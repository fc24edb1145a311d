package annotate_test

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// The bits of the fuzzer's second argument. Unfolding is slow, so it takes two.
const (
	fuzzLevelsView   = 0b00001
	fuzzCutNearSink  = 0b00010
	fuzzDefaultLevel = 0b00100
	fuzzUnfold       = 0b11000
)

// FuzzFilter checks that whatever is a network is drawn as one with the same
// capacity, and that a second run changes nothing.
func FuzzFilter(f *testing.F) {
	for _, sample := range gvtest.Samples(f, "*.dot", "as-written/*.dot", "language/*.gv") {
		f.Add(sample.Text, uint8(len(sample.Text)))
	}
	for _, e := range edits {
		f.Add(e.text, uint8(0))
		f.Add(drawDefault(f, e.text).text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8) {
		graphs, _ := dotio.Parse("f", text)
		for _, g := range graphs {
			n, err := g.Network(fuzzOptions(choices))
			if err == nil && choices&fuzzUnfold == fuzzUnfold {
				n, err = n.Unfold(t.Context(), 2)
			}
			if err != nil || !isSmall(n) {
				continue
			}
			d := drawNetwork(t, n)
			again := drawDefault(t, d.text)
			if again.solution.Capacity != d.solution.Capacity || again.text != d.text {
				t.Fatalf("a second run changes\n%s\nto\n%s", d.text, again.text)
			}
		}
	})
}

func fuzzOptions(choices uint8) dotio.Options {
	var opts dotio.Options
	if choices&fuzzLevelsView != 0 {
		opts.View = "levels"
	}
	if choices&fuzzCutNearSink != 0 {
		opts.Cut = "sink"
	}
	if choices&fuzzDefaultLevel != 0 {
		opts.EdgeAttrs = map[string]string{"level": "2"}
	}
	return opts
}

func isSmall(n *dotio.Network) bool {
	const maxWires = 500
	wires := 0
	for range n.Solver().Wires() {
		wires++
		if wires > maxWires {
			return false
		}
	}
	return true
}
