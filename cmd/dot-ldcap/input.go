package main

import (
	"context"
	"fmt"
	"iter"
	"sync/atomic"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/dotio"
)

// input is one file, or standard input, while it is being handled.
type input struct {
	name string
	// ctx ends when nothing more of the input is wanted, as after a syntax error.
	ctx    context.Context
	cancel context.CancelFunc
	pace   pace

	// These belong to the delivery.
	hasGraph bool
	times    console.Times
}

func newInput(ctx context.Context, name string) *input {
	ctx, cancel := context.WithCancel(ctx)
	return &input{name: name, ctx: ctx, cancel: cancel}
}

// batches yields the graphs of an input, until it ends or is abandoned. The
// reading is on a goroutine of its own, which may be left waiting on a pipe.
func (j *job) batches(in *input) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		ready := make(chan *batch)
		go j.readBatches(in, ready)
		for {
			select {
			case b, ok := <-ready:
				if !ok || !yield(b) {
					return
				}
			case <-in.ctx.Done():
				return
			}
		}
	}
}

// batchText is the most text that is gathered into one batch.
const batchText = 64 << 10

func (j *job) readBatches(in *input, ready chan<- *batch) {
	defer close(ready)
	b := &batch{in: in}
	begun := time.Now()
	send := func() bool {
		b.readTime = time.Since(begun)
		next := &batch{in: in, first: b.first + len(b.pieces)}
		select {
		case ready <- b:
		case <-in.ctx.Done():
			return false
		}
		b = next
		begun = time.Now()
		return true
	}

	err := j.pieces(in.name, func(p *piece, more bool) bool {
		b.pieces = append(b.pieces, p)
		b.size += len(p.text)
		if more && len(b.pieces) < in.pace.batchLength() && b.size < batchText {
			return true
		}
		return send()
	})
	b.readErr = err
	if len(b.pieces) > 0 || err != nil {
		send()
	}
}

// pace learns how many graphs of an input make a batch of the right duration.
// It has no effect on the output.
type pace struct{ length atomic.Int64 }

const (
	batchDuration  = 2 * time.Millisecond
	maxBatchLength = 256
)

func (p *pace) batchLength() int { return int(p.length.Load()) }

// record takes the time that some graphs took.
func (p *pace) record(graphs int, spent time.Duration) {
	length := int64(graphs) * int64(batchDuration) / max(int64(spent), 1)
	p.length.Store(min(length, maxBatchLength))
}

// shownName returns the name of an input in messages.
func shownName(input string) string {
	if input == standardStream {
		return "<stdin>"
	}
	return input
}

// atStart returns an error about a whole input.
func atStart(input, message string) error {
	return &dotio.Error{Position: dotio.Position{File: shownName(input), Line: 1, Col: 1}, Message: message}
}

func noGraph(input string) error {
	return atStart(input, "there is no graph; write one, as in digraph { S -> D [level=3] }")
}

func cannotRead(input string, err error) error {
	return fmt.Errorf("%s: cannot read it: %w; check the name and its permissions", shownName(input), output.Cause(err))
}
