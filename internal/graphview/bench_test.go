package graphview_test

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/graphview"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// BenchmarkDraw times the marks alone: on a diamond, as in a stream, and on a
// tenth of each large network.
func BenchmarkDraw(b *testing.B) {
	b.Run("diamond", func(b *testing.B) {
		benchmarkDraw(b, "digraph { S -> A [level=3]; S -> B [level=2]; A -> D [level=2]; B -> D [level=3] }")
	})
	b.Run("relay", func(b *testing.B) {
		benchmarkDraw(b, "digraph { S -> R [level=4]; R -> D [level=3]; S -> D [level=2] }")
	})
	b.Run("two-by-two", func(b *testing.B) {
		benchmarkDraw(b, "digraph { S -> {A1 A2} -> {B1 B2} -> D [level=3]; source=S }")
	})
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) { benchmarkDraw(b, string(family.Make(0.1).DOT(family.Form))) })
	}
}

func benchmarkDraw(b *testing.B, text string) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	graphs, err := dotio.Parse("bench.dot", text)
	must(err)
	network, err := graphs[0].Network(dotio.Options{})
	must(err)
	solution, err := solver.Solve(b.Context(), network.Solver(), solver.Options{})
	must(err)
	s, err := scene.New(opaque.Open(network), solution)
	must(err)

	b.ReportAllocs()
	for b.Loop() {
		_, err := graphview.Draw(s, "")
		must(err)
	}
}
