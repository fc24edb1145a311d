// Package annotate draws the solution of a relay network.
//
// There are three views, which [dotio.Options] or the graph chooses among:
//
//   - The graph view is the author's own graph, with the paths coloured, the edges
//     that cross the minimum cut marked, and the cut's two sides in boxes.
//     Graphviz lays it out.
//   - The levels view is the textbook figure, in which each radio is a box of
//     levels and each wire is drawn.
//   - The links view has a circle for each radio and a line for each link.
//
// The last two are placed by this package, so Graphviz only paints them, and they
// can be written as TikZ too. In every view the DOT is valid input again, and
// annotating it changes nothing.
package annotate

import (
	"errors"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/pinned"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/place"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/tikz"
	"github.com/dot-ldcap/dot-ldcap/internal/graphview"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Draw returns a new graph that shows a solution of n.
//
// It checks that the solution fits the network, and that its capacity is its
// number of paths; to check that it is right, use [solver.Verify]. A picture
// that would be too large gives a [*dotio.Error] that wraps [solver.ErrLimit].
func Draw(n *dotio.Network, s *solver.Solution, opts Options) (*dotio.Graph, error) {
	sub, err := newSubject(n, s, &opts)
	if err != nil {
		return nil, err
	}
	if sub.View == reading.GraphView {
		file, err := graphview.Draw(sub.Reading, sub.flow, graphview.Options{Engine: opts.Engine, Overlay: sub.overlay})
		if err != nil {
			return nil, sub.placed(err)
		}
		return newGraph(file), nil
	}
	restated, fig, err := sub.figure(sub.View)
	if err != nil {
		return nil, sub.placed(err)
	}
	return newGraph(pinned.Write(restated, fig)), nil
}

// TikZ returns a picture of a solution of n as one tikzpicture, which needs only
// \usepackage{tikz}. It is of the links view, unless the view of n is levels.
// It checks and fails as [Draw] does.
func TikZ(n *dotio.Network, s *solver.Solution, opts Options) (string, error) {
	sub, err := newSubject(n, s, &opts)
	if err != nil {
		return "", err
	}
	view := reading.LinksView
	if sub.View == reading.LevelsView {
		view = reading.LevelsView
	}
	_, fig, err := sub.figure(view)
	if err != nil {
		return "", sub.placed(err)
	}
	picture, err := tikz.Picture(fig)
	if err != nil {
		return "", sub.placed(err)
	}
	return picture, nil
}

// TeXDocument returns a whole LaTeX document, cropped to a picture from [TikZ].
func TeXDocument(picture string) string { return tikz.Document(picture) }

// subject is what a picture is of.
type subject struct {
	*reading.Reading
	flow    *flow.Flow
	overlay *overlay.Overlay
}

func newSubject(n *dotio.Network, s *solver.Solution, opts *Options) (*subject, error) {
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
	o, err := opts.overlay(r, s)
	if err != nil {
		return nil, err
	}
	return &subject{Reading: r, flow: f, overlay: o}, nil
}

// figure returns one of the placed views, and the restated network that it shows.
func (sub *subject) figure(view string) (*reading.Reading, *figure.Figure, error) {
	restated, err := figure.Restate(sub.Reading, view)
	if err != nil {
		return nil, nil, err
	}
	if err := sub.flow.CheckShape(); err != nil {
		return nil, nil, err
	}
	fig := figure.New(restated, sub.flow, sub.overlay)
	place.Place(fig)
	return restated, fig, nil
}

// placed returns an error with the position of the graph.
func (sub *subject) placed(err error) error {
	return dotio.NewError(newGraph(sub.File).Position(), err)
}

func newGraph(file *syntax.File) *dotio.Graph { return opaque.Wrap[dotio.Graph](file) }
