package main

import (
	"context"
	"io"
	"runtime"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/ordered"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
)

// job takes the inputs to the outputs.
type job struct {
	*config
	stdin    io.Reader
	stdout   io.Writer
	messages *console.Console
	renderer *render.Renderer
}

// warn prints a warning, unless -q hides it.
func (j *job) warn(message string) {
	if !j.quiet {
		j.messages.Println(message)
	}
}

// hugeBatch is the size of text from which a batch is worked on with no other
// after it, since each takes many times its size in memory.
const hugeBatch = 16 << 20

// runOnce handles every input, and returns the exit status. If ctx ends, it
// stops without a word.
func (j *job) runOnce(ctx context.Context) int {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stopProgress := j.messages.ShowProgress()
	defer stopProgress()

	out := newDelivery(ctx, cancel, j)
	queue := ordered.New(runtime.GOMAXPROCS(0))
	for _, name := range j.inputs {
		if ctx.Err() != nil {
			break
		}
		in := newInput(ctx, name)
		for b := range j.batches(in) {
			queue.Go(func(task *ordered.Task) { j.work(b, task, out) })
			if b.size >= hugeBatch {
				queue.Wait()
			}
		}
		queue.Then(func() { out.endInput(in) })
	}
	queue.Close()
	return out.finish()
}
