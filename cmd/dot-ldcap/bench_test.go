package main

import (
	"bytes"
	"io"
	"os"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// BenchmarkCommand runs the whole command, less its start-up, for profiles.
func BenchmarkCommand(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) { benchmarkRun(b, family.Make(1).DOT(family.Form)) })
	}
	const diamond = "digraph { S -> A [level=3]; S -> B [level=2]; A -> D [level=2]; B -> D [level=3] }\n"
	stream := bytes.Repeat([]byte(diamond), 40_000)
	b.Run("stream", func(b *testing.B) { benchmarkRun(b, stream) })
	b.Run("capacities", func(b *testing.B) { benchmarkRun(b, stream, "--report=capacity") })
}

func benchmarkRun(b *testing.B, input []byte, args ...string) {
	b.SetBytes(int64(len(input)))
	b.ReportAllocs()
	for b.Loop() {
		if status := run(b.Context(), args, bytes.NewReader(input), io.Discard, os.Stderr); status != success {
			b.Fatalf("exit status %d", status)
		}
	}
}
