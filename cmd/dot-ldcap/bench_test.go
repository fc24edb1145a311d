package main

import (
	"bytes"
	"io"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// BenchmarkCommand runs the whole default command, less its start-up, for profiles.
func BenchmarkCommand(b *testing.B) {
	inputs := map[string]func() []byte{"stream": func() []byte {
		return bytes.Repeat([]byte("digraph { S -> A [level=3]; S -> B [level=2]; A -> D [level=2]; B -> D [level=3] }\n"), 20_000)
	}}
	for _, family := range testnet.Benchmarks() {
		inputs[family.Name] = func() []byte { return family.Make(1).DOT(family.Form) }
	}
	for _, name := range slices.Sorted(maps.Keys(inputs)) {
		b.Run(name, func(b *testing.B) {
			text := inputs[name]()
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if status := run(b.Context(), nil, bytes.NewReader(text), io.Discard, os.Stderr); status != success {
					b.Fatalf("exit status %d", status)
				}
			}
		})
	}
}
