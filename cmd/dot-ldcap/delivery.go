package main

import (
	"bufio"
	"context"
	"errors"
	"path/filepath"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/stream"
)

// result is one graph, ready to be delivered.
type result struct {
	piece     *stream.Piece
	isNetwork bool
	parts     []part // by target
}

// part is what one target gets of a graph. It is empty if the layout failed.
type part struct {
	content content
	// forSeries is set instead for an ordinary graph that dot has yet to draw.
	forSeries *render.Graph
}

// delivery writes the results and the messages of one run. Its methods are called
// on one goroutine at a time, in the order of the input.
type delivery struct {
	*job
	ctx context.Context
	// stop ends the run, once an output can take no more.
	stop context.CancelFunc

	buffered *bufio.Writer // standard output
	outlets  []*outlet     // by target; none with -O
	passing  passing

	// failed sets the exit status. incomplete is set too if some output is missing
	// for it, and keeps the files of -o from being written.
	failed     bool
	incomplete bool
	// writeTime is the time spent writing since the current input began, for -v.
	writeTime time.Duration
}

const stdoutBufferSize = 32 << 10

func newDelivery(ctx context.Context, stop context.CancelFunc, j *job) *delivery {
	d := &delivery{job: j, ctx: ctx, stop: stop, buffered: bufio.NewWriterSize(j.stdout, stdoutBufferSize)}
	if !j.autoOutput {
		for _, t := range j.targets {
			d.outlets = append(d.outlets, d.newOutlet(t))
		}
	}
	return d
}

// say prints a message after the output so far, as both may go to one file.
func (d *delivery) say(message string) {
	_ = d.buffered.Flush() // it keeps any error for the next write or flush
	d.messages.Println(message)
}

// fail tells of an error, if there is one and the run has not been stopped.
func (d *delivery) fail(err error) {
	if err == nil || d.ctx.Err() != nil {
		return
	}
	d.say(err.Error())
	d.failed = true
	if !errors.Is(err, render.ErrFlawed) {
		d.incomplete = true
	}
}

func (d *delivery) tellOfLayout(warnings string, err error) {
	if warnings != "" && !d.quiet {
		d.say(warnings)
	}
	d.fail(err)
}

// deliver sends one graph to every target.
func (d *delivery) deliver(in *input, r *result) {
	in.graphs++
	if d.autoOutput {
		d.deliverBeside(in, r)
		return
	}
	if r.isNetwork {
		d.endSeries()
	}
	isHeld := d.prepareDOT(r)
	for i, o := range d.outlets {
		part := r.parts[i]
		switch {
		case isHeld && o.isDOT():
		case part.forSeries != nil:
			d.addToSeries(o, *part.forSeries)
		case part.content != nil:
			d.write(o, part.content)
		}
	}
}

// deliverBeside writes one graph to the files that -O names.
func (d *delivery) deliverBeside(in *input, r *result) {
	for i, t := range d.targets {
		if content := r.parts[i].content; content != nil {
			d.fail(d.writeFile(autoName(in.name, in.graphs, t.format), content))
		}
	}
}

func (d *delivery) writeFile(path string, content content) error {
	defer d.addWriteTime(time.Now())
	draft := output.NewDraft(filepath.Dir(path))
	defer draft.Close()
	if err := content(draft); err != nil {
		return output.Failed(path, err)
	}
	return d.commit(path, draft)
}

// commit saves a finished file or, with --check, compares it.
func (d *delivery) commit(path string, draft *output.Draft) error {
	if d.check {
		return output.Check(path, draft)
	}
	return output.Save(path, draft)
}

func (d *delivery) addWriteTime(since time.Time) { d.writeTime += time.Since(since) }

// reject tells of a faulty graph. Those after it go on.
func (d *delivery) reject(in *input, err error) {
	in.graphs++
	d.rejectInDOT()
	d.fail(err)
}

// abandon tells of an error that ends an input, such as one of syntax.
func (d *delivery) abandon(in *input, err error) {
	d.rejectInDOT()
	d.endSeries()
	d.fail(err)
	in.cancel()
}

// endInput follows the last graph of an input.
func (d *delivery) endInput(in *input) {
	defer in.cancel()
	d.endDOT()
	d.endSeries()
	if in.graphs == 0 && in.ctx.Err() == nil && !d.isPlainFilter() {
		d.fail(noGraph(in.name))
	}
	d.flush()
	if d.verbose && d.ctx.Err() == nil {
		in.times.Add("write", d.writeTime)
		d.messages.Println(shownName(in.name) + ": " + in.times.String())
	}
	d.writeTime = 0
}

// finish writes the files of -o, if all of their content has come, and returns
// the exit status.
func (d *delivery) finish() int {
	isComplete := !d.incomplete && d.ctx.Err() == nil
	for _, o := range d.outlets {
		if o.draft == nil {
			continue
		}
		if isComplete {
			d.fail(d.commit(o.path, o.draft))
		}
		o.draft.Close()
	}
	if d.failed {
		return failure
	}
	return success
}
