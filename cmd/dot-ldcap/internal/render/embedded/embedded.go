//go:build !nosvg

// Package embedded is the Graphviz that is built in, as WASM. It is the only
// importer of go-graphviz, whose start-up every program that links it pays for,
// so only the command may import it. The build tag nosvg leaves Graphviz out.
package embedded

import (
	"bytes"
	"context"
	"errors"
	"io/fs"

	"github.com/goccy/go-graphviz"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render/cacheguard"
)

// Version is the version of the embedded Graphviz, or "" if it is left out.
const Version = "12.1.2"

func init() { cacheguard.Release() }

// noFiles keeps image= and its like from reading anything.
type noFiles struct{}

func (noFiles) Open(string) (fs.File, error) { return nil, fs.ErrNotExist }

// SVG lays out one graph. It cannot be cancelled or used concurrently, and a
// failure may leave it unusable, so call it in a process of its own.
func SVG(dot []byte, engine string) ([]byte, error) {
	ctx := context.Background()
	graphviz.SetFileSystem(noFiles{})
	g, err := graphviz.New(ctx)
	if err != nil {
		return nil, err
	}
	graph, err := graphviz.ParseBytes(dot)
	if err != nil {
		return nil, err
	} else if graph == nil {
		return nil, errors.New("it could not read the graph")
	}
	var svg bytes.Buffer
	if err := g.SetLayout(graphviz.Layout(engine)).Render(ctx, graph, graphviz.SVG, &svg); err != nil {
		return nil, err
	}
	return svg.Bytes(), graph.Close()
}
