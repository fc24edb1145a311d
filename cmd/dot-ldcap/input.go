package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
)

// input is one file, or standard input, while it is being handled.
type input struct {
	name string
	// ctx ends when nothing more of the input is wanted, as after a syntax error.
	ctx    context.Context
	cancel context.CancelFunc
	pace   pace

	// These belong to the delivery.
	graphs int // so far, faulty ones too
	times  console.Times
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

// batcher gathers the pieces of an input into batches.
type batcher struct {
	in      *input
	ready   chan<- *batch
	count   int // of pieces so far
	current *batch
	begun   time.Time // the reading of the current batch
}

func (j *job) readBatches(in *input, ready chan<- *batch) {
	defer close(ready)
	b := &batcher{in: in, ready: ready, current: &batch{in: in}, begun: time.Now()}
	err := j.readPieces(b)
	b.current.readErr = err
	b.send()
}

// readPieces reads an input to its end, or until it is abandoned.
func (j *job) readPieces(b *batcher) error {
	name := b.in.name
	source := j.stdin
	if name != standardStream {
		file, err := os.Open(name)
		if err != nil {
			return cannotRead(name, err)
		}
		defer file.Close()
		source = file
	}

	// Waiting for what follows a graph keeps the comments below it with it. That
	// costs a file nothing, and -O has nowhere else to put them.
	opts := dotio.ReaderOptions{Encoding: j.encoding, Wait: true}
	if !isRegularFile(source) {
		opts.Wait = j.autoOutput && slices.ContainsFunc(j.targets, target.isDOT)
		source = pipe{source: source, batcher: b}
	}
	reader, err := dotio.NewReader(shownName(name), source, opts)
	if err != nil {
		return err
	}
	for b.in.ctx.Err() == nil {
		piece, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if _, hasPosition := errors.AsType[*dotio.Error](err); hasPosition {
			return err
		}
		if err != nil {
			return cannotRead(name, err)
		}
		b.add(piece)
	}
	return nil
}

func isRegularFile(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// pipe is an input that may keep its reader waiting. Its writer may in turn be
// waiting for answers, so the graphs so far are sent on before each read.
type pipe struct {
	source  io.Reader
	batcher *batcher
}

func (p pipe) Read(buffer []byte) (int, error) {
	p.batcher.send()
	return p.source.Read(buffer)
}

func (b *batcher) add(piece *dotio.Piece) {
	size := len(opaque.Open(piece).Text)
	b.count++
	heap.Expect(int64(size))
	heap.ExpectStream(b.count)
	b.current.pieces = append(b.current.pieces, piece)
	b.current.size += size
	if len(b.current.pieces) >= b.in.pace.batchLength() || b.current.size >= batchText {
		b.send()
	}
}

// send hands the current batch on, unless it is empty.
func (b *batcher) send() {
	full := b.current
	if len(full.pieces) == 0 && full.readErr == nil {
		return
	}
	full.readTime = time.Since(b.begun)
	b.current = &batch{in: b.in}
	select {
	case b.ready <- full:
	case <-b.in.ctx.Done():
	}
	b.begun = time.Now()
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

func noGraph(input string) error {
	return &dotio.Error{
		Position: dotio.Position{File: shownName(input), Line: 1, Col: 1},
		Message:  "there is no graph; write one, as in digraph { S -> D [level=3] }",
	}
}

func cannotRead(input string, err error) error {
	return fmt.Errorf("%s: cannot read it: %w; check the name and its permissions", shownName(input), output.Cause(err))
}
