package stream_test

import (
	"io"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/stream"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// BenchmarkSmallGraph gives the cost of each stage for one graph of a stream.
func BenchmarkSmallGraph(b *testing.B) {
	const diamond = "digraph {\n  S -> A [level=3];\n  S -> B [level=2];\n  A -> D [level=2];\n  B -> D [level=3];\n}\n"
	r, err := stream.NewReader("f", &endless{text: diamond}, stream.Options{})
	if err != nil {
		b.Fatal(err)
	}
	var piece *stream.Piece
	var file *syntax.File
	stages := []struct {
		name string
		run  func()
	}{
		{"split", func() { piece, err = r.Next() }},
		{"parse", func() { file, err = piece.Parse() }},
		{"resolve", func() { dotgraph.Resolve(file.Root) }},
		{"print", func() { _, err = syntax.Print(io.Discard, file.Root) }},
	}
	for _, stage := range stages {
		stage.run() // for the next stage, in case this one is not chosen
		b.Run(stage.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				stage.run()
			}
		})
		if err != nil {
			b.Fatal(err)
		}
	}
}
