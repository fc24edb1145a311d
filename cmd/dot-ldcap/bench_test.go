package main

import (
	"bytes"
	"io"
	"os"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/testnet"
)

// BenchmarkCommand runs the whole default command, less its start-up, for profiles.
func BenchmarkCommand(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) {
			text := family.Make(1).DOT(family.Form)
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
