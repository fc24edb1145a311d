package main

import (
	"io"
	"os"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/stream"
)

// This file lets ordinary graphs pass through to the targets that take DOT.
//
// An input with nothing but such graphs comes out byte for byte. Among networks
// they come out in UTF-8, as the networks do. Where the two differ, as in UTF-16,
// the graphs are held back until it is known which is wanted.

// passing is the state of the DOT that has been written.
type passing struct {
	// last is what became of the current input's last graph.
	last fate
	// isMixed is set once that input has had a network or an error.
	isMixed bool
	// held is nil unless graphs are being held back.
	held *heldGraphs
	// isMidLine is set if a graph was passed through, and did not end its line.
	isMidLine bool
}

type fate int

const (
	noGraphYet fate = iota
	passed
	annotated
	leftOut // of the DOT: it was faulty, was laid out by dot, or gave a report
)

// heldGraphs holds the same graphs twice over.
type heldGraphs struct {
	asSaved, inUTF8 *output.Draft
	last            *stream.Piece
}

// prepareDOT goes before a graph is written. It reports whether the graph has
// been held back instead.
func (d *delivery) prepareDOT(r *result) (isHeld bool) {
	switch {
	case r.isNetwork:
		d.stopHolding()
		d.endLine()
		d.passing.last = annotated
		if d.pipeline.Reports() {
			d.passing.last = leftOut
		}
		return false
	case d.standsIn:
		d.passing.last = leftOut
		return false
	}
	return d.pass(r.piece)
}

// pass notes a piece that is to be passed through, and reports whether it has been held back.
func (d *delivery) pass(p *stream.Piece) (isHeld bool) {
	state := &d.passing
	if state.last == noGraphYet {
		d.endLine()
	}
	state.last = passed
	if state.held == nil && p.Recoded && !state.isMixed {
		state.held = &heldGraphs{asSaved: output.NewDraft(os.TempDir()), inUTF8: output.NewDraft(os.TempDir())}
	}
	if state.held == nil {
		state.isMidLine = !endsLine(p.Text)
		return false
	}
	// A draft keeps its error for when it is written out.
	_, _ = io.WriteString(state.held.asSaved, p.Original)
	_, _ = io.WriteString(state.held.inUTF8, p.Text)
	state.held.last = p
	return true
}

// deliverTrailer takes the comments and the space after an input's last graph.
// They go where that graph went.
func (d *delivery) deliverTrailer(p *stream.Piece) {
	switch last := d.passing.last; {
	case last == annotated:
		d.writeDOT(stringContent(p.Comments()))
	case last == passed, last == noGraphYet && d.isPlainFilter():
		if isHeld := d.pass(p); !isHeld {
			d.writeDOT(stringContent(p.Text))
		}
	}
}

// rejectInDOT notes that a graph is faulty.
func (d *delivery) rejectInDOT() {
	d.stopHolding()
	d.passing.last = leftOut
}

// stopHolding writes any held graphs in UTF-8, since the input has more than such graphs.
func (d *delivery) stopHolding() {
	d.passing.isMixed = true
	if held := d.passing.held; held != nil {
		d.release(held.inUTF8, held.last.Text)
	}
}

// endDOT follows the last graph of an input.
func (d *delivery) endDOT() {
	if held := d.passing.held; held != nil {
		d.release(held.asSaved, held.last.Original)
	}
	d.passing = passing{isMidLine: d.passing.isMidLine}
}

// release writes the held graphs in one of their forms, which ends with some text.
func (d *delivery) release(form *output.Draft, ending string) {
	d.writeDOT(func(w io.Writer) error {
		_, err := form.WriteTo(w)
		return err
	})
	d.passing.isMidLine = !endsLine(ending)
	d.passing.held.asSaved.Close()
	d.passing.held.inUTF8.Close()
	d.passing.held = nil
}

// endLine keeps a last comment from swallowing the graph that comes next.
func (d *delivery) endLine() {
	if d.passing.isMidLine {
		d.writeDOT(stringContent("\n"))
		d.passing.isMidLine = false
	}
}

// endsLine reports whether text ends in a newline, or in the zero byte that
// follows one in UTF-16.
func endsLine(text string) bool {
	return text == "" || strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\x00")
}

func (d *delivery) writeDOT(content content) {
	for _, o := range d.outlets {
		if o.isDOT() {
			d.write(o, content)
		}
	}
}
