package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
)

// stdoutName is the name of standard output in messages.
const stdoutName = "<stdout>"

// outlet is a target while it is being written.
type outlet struct {
	target
	name string // for messages
	w    io.Writer
	// draft is the file until it is finished, and nil for standard output.
	draft *output.Draft

	// series draws the current run of ordinary graphs, if there is one.
	series *render.Series
	// seriesFailed is set from its failure to the end of that run.
	seriesFailed bool
	// waiting holds its pictures while other targets use standard output.
	waiting *bytes.Buffer
}

func (d *delivery) newOutlet(t target) *outlet {
	if t.path == "" {
		return &outlet{target: t, name: stdoutName, w: d.buffered}
	}
	draft := output.NewDraft(filepath.Dir(t.path))
	return &outlet{target: t, name: t.path, w: draft, draft: draft}
}

func (d *delivery) write(o *outlet, content content) {
	if d.verbose {
		defer d.addWriteTime(time.Now())
	}
	d.checkWrite(o.name, content(o.w))
}

// flush sends on all that standard output has been given, as a program that
// keeps the command running is waiting for it.
func (d *delivery) flush() {
	defer d.addWriteTime(time.Now())
	d.checkWrite(stdoutName, d.buffered.Flush())
}

// checkWrite ends the run if a write has failed.
func (d *delivery) checkWrite(name string, err error) {
	if err != nil {
		d.fail(output.Failed(name, err))
		d.stop()
	}
}

func (d *delivery) addToSeries(o *outlet, graph render.Graph) {
	if o.seriesFailed {
		return
	}
	if o.series == nil {
		o.series = d.renderer.NewSeries(d.ctx, o.format, d.seriesWriter(o))
	}
	if added := o.series.Add(graph); !added {
		d.closeSeries(o)
		o.seriesFailed = true
	}
}

// seriesWriter returns where a series may write, from its own goroutine.
func (d *delivery) seriesWriter(o *outlet) io.Writer {
	if o.draft != nil {
		return o.draft
	}
	for _, other := range d.outlets {
		if other != o && other.draft == nil {
			o.waiting = new(bytes.Buffer)
			return o.waiting
		}
	}
	d.flush()
	return d.stdout
}

// endSeries waits for the pictures of the ordinary graphs so far.
func (d *delivery) endSeries() {
	for _, o := range d.outlets {
		if o.series != nil {
			d.closeSeries(o)
		}
		o.seriesFailed = false
	}
}

func (d *delivery) closeSeries(o *outlet) {
	warnings, err := o.series.Close()
	o.series = nil
	if o.waiting != nil {
		d.write(o, bytesContent(o.waiting.Bytes()))
		o.waiting = nil
	}
	if writeErr, ok := errors.AsType[*fs.PathError](err); ok && writeErr.Op == "write" {
		d.checkWrite(o.name, writeErr)
		return
	}
	d.tellOfLayout(warnings, err)
}
