package reading_test

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

func benchmarkRead(b *testing.B, text string) {
	files, err := syntax.Parse("f", text, 1, 1)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := reading.Read(files[0], reading.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

// A stream of small networks pays this for each.
func BenchmarkSmall(b *testing.B) {
	b.Run("levels", func(b *testing.B) {
		benchmarkRead(b, `digraph { S -> A [level=3]; S -> B [level=2]; A -> D [level=2]; B -> D [level=4] }`)
	})
	b.Run("fading", func(b *testing.B) {
		benchmarkRead(b, `digraph { label="trial"; source=S; sink=D; A [color=red]
			S -> A [snr=31.25]; S -> B [snr=7.0625]; A -> D [snr_db=12.5]; B -> D [snr_db=20.125] }`)
	})
}

func BenchmarkLarge(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) { benchmarkRead(b, string(family.Make(1).DOT(family.Form))) })
	}
}
