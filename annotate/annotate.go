// Package annotate draws the solution of a relay network on its DOT graph.
//
// The graph view is the author's own graph, with the paths coloured, the edges
// that cross the minimum cut marked, and the cut's two sides in boxes. The
// levels view is the textbook picture, in which each radio is a box of levels
// and each wire is drawn. [dotio.Options] or the graph chooses between them.
//
// Either result is valid input again, and annotating it changes nothing.
package annotate

import (
	"errors"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/graphview"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says how the picture will be laid out.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot. Only dot keeps
	// clusters apart, so for any other the cut's sides are shown by colour.
	Engine string
}

// Draw returns a new graph that shows a solution of n.
//
// It checks that the solution fits the network, and that its capacity is its
// number of paths; to check that it is right, use [solver.Verify]. A picture
// that would be too large gives a [*dotio.Error] that wraps [solver.ErrLimit].
func Draw(n *dotio.Network, s *solver.Solution, opts Options) (*dotio.Graph, error) {
	r := opaque.Open(n)
	if r == nil {
		return nil, errors.New("there is no network to draw; get one from dotio.Graph.Network")
	}
	if s == nil {
		return nil, errors.New("there is no solution to draw; get one from solver.Solve")
	}
	f, err := flow.New(r.Network, s)
	if err != nil {
		return nil, err
	}
	file, err := drawView(r, f, opts)
	if err != nil {
		return nil, dotio.NewError(newGraph(r.File).Position(), err)
	}
	return newGraph(file), nil
}

// drawView draws the view that the options of the reading, or its graph, chose.
func drawView(r *reading.Reading, f *flow.Flow, opts Options) (*syntax.File, error) {
	viewOpts := graphview.Options{Engine: opts.Engine}
	if r.View == reading.LevelsView {
		return graphview.DrawLevels(r, f, viewOpts)
	}
	return graphview.Draw(r, f, viewOpts)
}

func newGraph(file *syntax.File) *dotio.Graph { return opaque.Wrap[dotio.Graph](file) }
