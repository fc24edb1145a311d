package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/preview"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/watch"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// runLive redoes the outputs and the preview at each save, until ctx ends.
func (j *job) runLive(ctx context.Context) error {
	if j.serve == "" {
		return watch.Run(ctx, j.inputs, j.redoOutputs)
	}
	server, err := preview.Start(j.serve, strings.Join(j.inputs, ", "))
	if err != nil {
		return fmt.Errorf("dot-ldcap: %w", err)
	}
	defer server.Close()
	j.messages.Println("The preview is at " + server.URL() + " (Ctrl-C ends it)")

	p := &previewer{job: j, server: server, firstView: reading.GraphView}
	return watch.Run(ctx, j.inputs, func(ctx context.Context) {
		p.update(ctx)
		if j.writesFiles() {
			j.redoOutputs(ctx)
		}
	})
}

func (j *job) redoOutputs(ctx context.Context) {
	status := j.runOnce(ctx)
	if status == success && ctx.Err() == nil && j.messages.Terminal {
		j.warn(strings.Join(j.inputs, ", ") + ": up to date")
	}
}

// previewer keeps every view of the preview up to date.
type previewer struct {
	*job
	server *preview.Server
	// firstView is the one that --view or the graph chose when it last could be read.
	firstView string
}

// update draws the chosen view, as that is probably on the screen, and then the others.
func (p *previewer) update(ctx context.Context) {
	first := p.draw(ctx, p.pipeline.Read.View)
	if ctx.Err() != nil {
		return
	}
	if first.name != "" {
		p.firstView = first.name
	}
	p.server.Show(p.firstView, first.view, true)
	// Where there are files to write, that work tells of the errors.
	if first.view.Failed && !p.writesFiles() {
		p.messages.Println(strings.TrimSpace(first.view.Messages))
	}

	for _, name := range views {
		if name == p.firstView {
			continue
		}
		other := p.draw(ctx, name)
		if ctx.Err() != nil {
			return
		}
		p.server.Show(name, other.view, false)
	}
}

// draw draws every graph in the view with some name or, for "", in its own.
func (p *previewer) draw(ctx context.Context, name string) *viewWork {
	w := &viewWork{job: p.job, opts: p.pipeline, name: name}
	w.opts.Read.View = name
	for _, input := range p.inputs {
		w.fail(w.addInput(ctx, input))
	}
	return w
}

// viewWork gathers the figures and the messages of one view.
type viewWork struct {
	*job
	opts pipeline.Options
	name string // "" until a network has said
	view preview.View
}

// addInput draws the graphs of one input. It returns any error that ends it.
func (w *viewWork) addInput(ctx context.Context, name string) error {
	in := newInput(ctx, name)
	defer in.cancel()
	graphs := 0
	for b := range w.batches(in) {
		for _, p := range b.pieces {
			graph, err := p.Parse()
			if err != nil {
				return err
			}
			if graph != nil {
				w.fail(w.addFigure(ctx, graph, figureName(name, graphs, graph)))
				graphs++
			}
		}
		if b.readErr != nil {
			return b.readErr
		}
	}
	if graphs == 0 {
		return noGraph(name)
	}
	return nil
}

func (w *viewWork) addFigure(ctx context.Context, graph *dotio.Graph, name string) error {
	product, err := produce(ctx, graph, &w.opts, forms{dot: true}, w)
	if err != nil {
		return err
	}
	figure := preview.Figure{Name: name}
	if answer := product.answer; answer == nil {
		w.Warn(w.noChannel(graph))
	} else {
		figure.Capacity = &answer.Solution.Capacity
		figure.Summary = answer.Summary()
		figure.TikZ = sync.OnceValues(func() (string, error) { return drawTikZ(answer) })
		if w.name == "" {
			w.name = opaque.Open(answer.Network).View
		}
	}

	svg, warnings, err := w.renderer.Draw(ctx, "svg", product.graph)
	if errors.Is(err, render.ErrFlawed) {
		warnings = err.Error() // the picture is shown all the same
	} else if err != nil {
		return err
	}
	w.note(warnings)
	figure.SVG = string(svg)
	w.view.Figures = append(w.view.Figures, figure)
	return nil
}

// figureName returns the name of a graph, or else one made from its file's.
func figureName(input string, number int, g *dotio.Graph) string {
	if g.Name() != "" {
		return g.Name()
	}
	name := strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
	if number > 0 {
		name += "-" + strconv.Itoa(number+1)
	}
	return name
}

func (w *viewWork) note(message string) {
	if message != "" {
		w.view.Messages += charset.Printable(message) + "\n"
	}
}

func (w *viewWork) fail(err error) {
	if err != nil {
		w.view.Failed = true
		w.note(err.Error())
	}
}

// These four methods make a viewWork a pipeline.Observer.

func (w *viewWork) Stage(string) {}

func (w *viewWork) Progress(string, int) {}

func (w *viewWork) Warn(warning error) { w.note(warning.Error()) }

func (w *viewWork) Trace(line string) { w.messages.Println(line) }
