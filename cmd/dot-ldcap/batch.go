package main

import (
	"bytes"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/ordered"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// batch is some graphs that follow each other in one input. Handing work to
// another core costs more than a small network does, so such networks go together.
type batch struct {
	in     *input
	pieces []*dotio.Piece
	size   int // of the pieces' text
	// readTime is how long the pieces took to read, and readErr what ended the
	// input after them, if it was not its end.
	readTime time.Duration
	readErr  error
}

const (
	// smallGraph is the most text that a graph may have for its output to be
	// printed ahead of its turn, and smallOutput the most that this may come to.
	smallGraph  = 256 << 10
	smallOutput = 1 << 20
	// flushSize is how much printed output a batch keeps before it hands that on.
	flushSize = 128 << 10
)

// batchWork is the work on one batch, on any core. It touches no output itself,
// but leaves effects for the delivery, which run in the order of the input.
type batchWork struct {
	*job
	in    *input
	task  *ordered.Task
	out   *delivery
	meter *console.Meter // nil if nobody would see it
	// printed holds the text of outputs since the last flush.
	printed *bytes.Buffer
}

func (j *job) work(b *batch, task *ordered.Task, out *delivery) {
	begun := time.Now()
	w := &batchWork{job: j, in: b.in, task: task, out: out, printed: buffers.Get().(*bytes.Buffer)}
	if j.verbose || j.messages.Terminal {
		w.meter = new(console.Meter)
		task.Then(func() { j.messages.Follow(w.meter) })
		task.Flush()
	}

	for _, piece := range b.pieces {
		if err := w.handle(piece); err != nil {
			w.then(func() { out.abandon(b.in, err) })
			break
		}
		if w.printed.Len() >= flushSize {
			w.flush()
		}
	}
	if b.readErr != nil {
		w.then(func() { out.abandon(b.in, b.readErr) })
	}

	b.in.pace.record(len(b.pieces), time.Since(begun))
	times := w.meter.Stop()
	w.recyclePrinted()
	task.Then(func() {
		b.in.times.Add("read", b.readTime)
		b.in.times.AddAll(times)
		out.flush()
		j.messages.Follow(nil)
	})
}

// then adds an effect, which is dropped if the input is abandoned before its turn.
func (w *batchWork) then(effect func()) {
	w.task.Then(func() {
		if w.in.ctx.Err() == nil {
			effect()
		}
	})
}

// flush hands on the effects so far.
func (w *batchWork) flush() {
	w.recyclePrinted()
	w.task.Flush()
	w.printed = buffers.Get().(*bytes.Buffer)
}

// buffers holds empty buffers for printed output.
var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// recyclePrinted gives the buffer back once the effects so far have written it out.
func (w *batchWork) recyclePrinted() {
	printed := w.printed
	w.task.Then(func() {
		printed.Reset()
		buffers.Put(printed)
	})
}

// handle works on one piece. It returns only errors that end the input.
func (w *batchWork) handle(piece *dotio.Piece) error {
	if err := w.in.ctx.Err(); err != nil {
		return err
	}
	w.Stage("parse")
	graph, err := piece.Parse()
	if err != nil {
		return err
	}
	p := opaque.Open(piece)
	if graph == nil {
		w.then(func() { w.out.deliverTrailer(p) })
		return nil
	}

	wanted := forms{dot: w.needsDOT(), tikz: w.needsTikZ()}
	product, err := produce(w.in.ctx, graph, &w.pipeline, wanted, w)
	if err != nil {
		w.then(func() { w.out.reject(w.in, err) })
		return nil
	}
	if !product.graph.IsNetwork {
		w.explainPassing(graph)
	}
	r := &result{piece: p, isNetwork: product.graph.IsNetwork}
	for _, t := range w.targets {
		r.parts = append(r.parts, w.partFor(t, product, len(p.Text)))
	}
	w.then(func() { w.out.deliver(w.in, r) })
	return nil
}

// partFor makes what one target gets of a graph whose text has some size.
func (w *batchWork) partFor(t target, product *product, size int) part {
	if t.isTeX() {
		return part{content: stringContent(product.tex(t))}
	}
	graph := product.graph
	if !w.needsLayout(t, graph.IsNetwork) {
		return part{content: w.printAhead(product.print, size)}
	}
	if !graph.IsNetwork && !w.autoOutput && w.renderer.HasSeries(t.format) {
		return part{forSeries: &product.graph}
	}

	w.Stage("layout")
	picture, warnings, err := w.renderer.Draw(w.in.ctx, t.format, graph)
	w.then(func() { w.out.tellOfLayout(warnings, err) })
	if err != nil && !errors.Is(err, render.ErrFlawed) {
		return part{}
	}
	return part{content: bytesContent(picture)}
}

// printAhead prints a small output now, on this core. A large one would take too
// much memory, so it is left to be printed straight to its target.
func (w *batchWork) printAhead(output content, graphSize int) content {
	if graphSize > smallGraph {
		return output
	}
	w.Stage("print")
	start := w.printed.Len()
	if err := output(&limit.Writer{W: w.printed, Bound: smallOutput}); err != nil {
		w.printed.Truncate(start)
		return output
	}
	return bytesContent(w.printed.Bytes()[start:])
}

// content writes an output, or a part of one.
type content func(io.Writer) error

func bytesContent(data []byte) content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

func stringContent(text string) content {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// These four methods make a batchWork a pipeline.Observer.

func (w *batchWork) Stage(name string) { w.meter.Stage(name) }

func (w *batchWork) Progress(unit string, reached int) { w.meter.Progress(unit, reached) }

func (w *batchWork) Warn(warning error) {
	if !w.quiet {
		w.Trace(warning.Error())
	}
}

// Trace shows a line as soon as it is this batch's turn, and not only when the
// work is done, which may be much later.
func (w *batchWork) Trace(line string) {
	w.then(func() { w.out.say(line) })
	w.task.Flush()
}
