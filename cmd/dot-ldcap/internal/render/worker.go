package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
)

// worker is a child that runs the embedded Graphviz. One serves many graphs, to
// share its start-up.
type worker struct {
	*child
	requests io.WriteCloser
	replies  io.Reader
}

// startWorker returns a worker that is ready for its first graph.
func startWorker(ctx context.Context, build Build) (*worker, error) {
	program, err := build.workerProgram()
	if err != nil {
		return nil, err
	}
	w, err := spawnWorker(program)
	if err != nil {
		return nil, fmt.Errorf("cannot start the embedded Graphviz: %w; %s", err, installHint)
	}
	keepAlive := context.AfterFunc(ctx, w.kill)
	version, err := readPart(w.replies)
	switch {
	case !keepAlive():
		err = context.Cause(ctx)
	case err != nil:
		err = fmt.Errorf("the embedded Graphviz in %s would not start; %s", program, reinstallHint)
	case string(version) != build.Version:
		err = fmt.Errorf("%s is of %s, but this is %s; %s", program, version, build.Version, reinstallHint)
	}
	if err != nil {
		w.stop()
		return nil, err
	}
	return w, nil
}

func spawnWorker(program string) (*worker, error) {
	cmd := exec.Command(program)
	cmd.Env = append(os.Environ(), workerVariable+"=1")
	requests, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	process, err := startChild(cmd)
	if err != nil {
		return nil, err
	}
	return &worker{child: process, requests: requests, replies: replies}, nil
}

func (w *worker) stop() {
	w.kill()
	_ = w.wait() // it says only that the worker was killed
}

// draw returns the SVG of one graph. After an error the worker must be stopped.
func (w *worker) draw(ctx context.Context, request request) ([]byte, error) {
	keepAlive := context.AfterFunc(ctx, w.kill)
	svg, err := w.exchange(request)
	if !keepAlive() {
		return nil, context.Cause(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("the embedded Graphviz failed (%w); try --renderer=dot, with Graphviz installed", err)
	}
	return svg, nil
}

func (w *worker) exchange(request request) ([]byte, error) {
	if err := writeParts(w.requests, []byte(request.engine), request.dot); err != nil {
		return nil, errors.New("it crashed")
	}
	failure, svg, err := readPair(w.replies)
	switch {
	case err != nil:
		return nil, errors.New("it crashed")
	case len(failure) > 0:
		firstLine, _, _ := strings.Cut(strings.TrimSpace(string(failure)), "\n")
		return nil, errors.New(firstLine)
	case !bytes.Contains(svg, []byte("</svg>")):
		return nil, errors.New("it drew nothing")
	}
	return svg, nil
}

// drawEmbedded writes the SVG of one graph. Its bytes never depend on what was
// drawn before.
func (r *Renderer) drawEmbedded(ctx context.Context, g Graph, out io.Writer) error {
	request, err := r.opts.newRequest(g)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, r.opts.Timeout, r.timeoutError())
	defer cancel()

	svg := r.tryUsedWorker(ctx, request)
	if svg == nil {
		svg, err = r.useNewWorker(ctx, request)
		if err != nil {
			return err
		}
	}
	_, err = out.Write(svg)
	return err
}

// countedID matches the ids that Graphviz numbers on from one graph to the next:
// those of gradients, and of links within HTML labels.
var countedID = pattern(`<(linear|radial)Gradient |<g id="a_[^"]*_\d+"`)

// tryUsedWorker draws with an idle worker. It returns nil if there is none, or if
// the worker's past could have changed the picture or caused a failure.
func (r *Renderer) tryUsedWorker(ctx context.Context, request request) []byte {
	if request.keepsState() {
		return nil
	}
	w := r.takeIdle()
	if w == nil {
		return nil
	}
	svg, err := w.draw(ctx, request)
	if err != nil || countedID().Match(svg) {
		w.stop()
		return nil
	}
	r.putIdle(w)
	return svg
}

func (r *Renderer) useNewWorker(ctx context.Context, request request) ([]byte, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	w, err := startWorker(ctx, r.opts.Build)
	if err != nil {
		return nil, err
	}
	svg, err := w.draw(ctx, request)
	if err != nil || request.keepsState() {
		w.stop()
	} else {
		r.putIdle(w)
	}
	return svg, err
}

func (r *Renderer) takeIdle() *worker {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.idle) == 0 {
		return nil
	}
	last := len(r.idle) - 1
	w := r.idle[last]
	r.idle = r.idle[:last]
	return w
}

func (r *Renderer) putIdle(w *worker) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.idle = append(r.idle, w)
}
