package main

import (
	"context"
	"errors"
	"io"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// forms says in which forms a network is to be drawn.
type forms struct{ dot, tikz bool }

// product is what becomes of one graph, short of a layout.
type product struct {
	// graph is the annotated network or, if it is no network, the graph itself.
	// It has no DOT if the answer is a report, or is wanted only as TikZ.
	graph render.Graph
	tikz  string
	// answer is nil if the graph is no network.
	answer *pipeline.Answer
}

// produce answers a graph, and draws the answer unless it is a report.
func produce(ctx context.Context, g *dotio.Graph, opts *pipeline.Options, wanted forms, observer pipeline.Observer) (*product, error) {
	p := &product{graph: render.Graph{IsNetwork: true}}
	draw := func(answer *pipeline.Answer) error { return p.draw(answer, wanted) }
	var err error
	p.answer, err = pipeline.Run(ctx, g, opts, observer, draw)
	switch {
	case err == nil:
		return p, nil
	case !errors.Is(err, dotio.ErrNotNetwork):
		return nil, err
	case wanted.tikz:
		return nil, &dotio.Error{
			Position: g.Position(),
			Message:  "no edge has a channel, and only a network can be written as TikZ; give each edge one, as in S -> D [level=3]",
		}
	}
	return &product{graph: render.Graph{DOT: g}}, nil
}

func (p *product) draw(answer *pipeline.Answer, wanted forms) error {
	var err error
	if wanted.dot {
		p.graph.DOT, err = annotate.Draw(answer.Network, answer.Solution, answer.Picture)
		if err != nil {
			return err
		}
	}
	if wanted.tikz {
		p.tikz, err = drawTikZ(answer)
	}
	return err
}

func drawTikZ(answer *pipeline.Answer) (string, error) {
	return annotate.TikZ(answer.Network, answer.Solution, answer.Picture)
}

// tex returns the picture for a target that takes TikZ.
func (p *product) tex(t target) string {
	if t.format == texFormat {
		return annotate.TeXDocument(p.tikz)
	}
	return p.tikz
}

// maxOutput bounds the output for one graph. Tests lower it.
var maxOutput int64 = limit.OutputBytes

// print writes the report, the annotated DOT, or the graph's own text.
func (p *product) print(w io.Writer) error {
	w = &limit.Writer{W: w, Bound: maxOutput}
	if p.answer != nil && p.answer.Report != nil {
		return p.answer.Report.Write(w)
	}
	return p.graph.Print(w)
}

// noChannel returns the warning for a graph that is passed through, where a
// picture of a network was expected.
func (c *config) noChannel(g *dotio.Graph) error {
	message := reading.NoChannelWarning(opaque.Open(g), reading.Options(c.pipeline.Read))
	return &dotio.Error{Position: g.Position(), Message: message, Warning: true}
}

// explainPassing says that a graph is passed through, if anyone would want to know.
func (w *batchWork) explainPassing(g *dotio.Graph) {
	switch {
	case w.stylesPicture():
		w.Warn(w.noChannel(g))
	case w.messages.Terminal || w.verbose:
		w.Warn(&dotio.Error{Position: g.Position(), Message: "no edge has a channel, so this is not a network; it is passed through"})
	}
}
