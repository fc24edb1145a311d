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

// product is what becomes of one graph, short of a layout.
type product struct {
	// graph is the annotated network or, if it is no network, the graph itself.
	// It has no DOT if the answer is a report.
	graph render.Graph
	// answer is nil if the graph is no network.
	answer *pipeline.Answer
}

// produce answers a graph, and draws the answer unless it is a report.
func (c *config) produce(ctx context.Context, g *dotio.Graph, opts *pipeline.Options, observer pipeline.Observer) (*product, error) {
	p := &product{graph: render.Graph{IsNetwork: true}}
	var err error
	p.answer, err = pipeline.Run(ctx, g, opts, observer, p.draw)
	if errors.Is(err, dotio.ErrNotNetwork) {
		return &product{graph: render.Graph{DOT: g}}, nil
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *product) draw(answer *pipeline.Answer) error {
	var err error
	p.graph.DOT, err = annotate.Draw(answer.Network, answer.Solution, answer.Picture)
	p.graph.Paths = answer.Solution.Capacity
	return err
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
