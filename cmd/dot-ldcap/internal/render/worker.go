package render

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
)

// workerVariable makes this program a worker: it reads an engine and a graph,
// writes an error message and an SVG, and does so again until its input ends.
const workerVariable = "DOT_LDCAP_WORKER"

func send(w io.Writer, first, second []byte) error {
	message := binary.BigEndian.AppendUint64(nil, uint64(len(first)))
	message = binary.BigEndian.AppendUint64(message, uint64(len(second)))
	_, err := w.Write(append(append(message, first...), second...))
	return err
}

func receive(r io.Reader) (first, second []byte, err error) {
	var sizes [2]int64
	var parts [2]bytes.Buffer
	err = binary.Read(r, binary.BigEndian, &sizes)
	for i := 0; i < len(parts) && err == nil; i++ {
		_, err = io.CopyN(&parts[i], r, sizes[i])
	}
	return parts[0].Bytes(), parts[1].Bytes(), err
}

func work(in io.Reader, out io.Writer, svg func(dot []byte, engine string) ([]byte, error)) int {
	for requests := bufio.NewReader(in); ; {
		engine, dot, err := receive(requests)
		if err != nil {
			return 0
		}
		var failure []byte
		picture, err := svg(dot, string(engine))
		if err != nil {
			failure = []byte(err.Error())
		}
		if send(out, failure, picture) != nil {
			return 1
		}
	}
}

// worker is a child that runs the embedded Graphviz.
type worker struct {
	child
	requests io.WriteCloser
	replies  io.Reader
	used     bool
}

func startWorker() (*worker, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd, w := exec.Command(self), new(worker)
	cmd.Env = append(os.Environ(), workerVariable+"=1")
	if w.requests, err = cmd.StdinPipe(); err != nil {
		return nil, err
	}
	if w.replies, err = cmd.StdoutPipe(); err != nil {
		return nil, err
	}
	w.child, err = start(cmd)
	return w, err
}

func (w *worker) stop() {
	w.kill()
	_ = w.wait() // it says only that the worker was killed
}

func (w *worker) draw(ctx context.Context, engine string, dot []byte) ([]byte, error) {
	defer context.AfterFunc(ctx, w.kill)()
	w.used = true
	if send(w.requests, []byte(engine), dot) != nil {
		return nil, errors.New("it would not start")
	}
	failure, svg, err := receive(w.replies)
	switch {
	case err != nil:
		return nil, errors.New("it crashed")
	case len(failure) > 0:
		line, _, _ := strings.Cut(strings.TrimSpace(string(failure)), "\n")
		return nil, errors.New(line)
	case !bytes.Contains(svg, []byte("</svg>")):
		return nil, errors.New("it drew nothing")
	}
	return svg, nil
}

// countedID matches the ids that Graphviz numbers from one graph to the next:
// those of gradients, and of links within HTML labels.
var countedID = pattern(`<(linear|radial)Gradient |<g id="a_[^"]*_\d+"`)

// embeddedSVG draws one graph. One worker serves many, to share its start-up,
// but the bytes must not depend on what it drew before. So a graph gets a new
// worker if that could show, and so does one that fails on a used worker.
func (r *Renderer) embeddedSVG(ctx context.Context, g *pipeline.Result) ([]byte, error) {
	dot, engine, err := r.forEmbedded(g)
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.bounded(ctx, 1)
	defer cancel()
	if engine != "dot" {
		r.Close()
		defer r.Close()
	}
	for {
		if r.worker == nil {
			w, err := startWorker()
			if err != nil {
				return nil, fmt.Errorf("cannot start the embedded Graphviz: %w; %s", err, install)
			}
			r.worker = w
		}
		isNew := !r.worker.used
		svg, err := r.worker.draw(ctx, engine, dot)
		if err == nil && ctx.Err() == nil && (isNew || !countedID().Match(svg)) {
			return svg, nil
		}
		if r.Close(); ctx.Err() != nil {
			return nil, context.Cause(ctx)
		} else if isNew {
			return nil, fmt.Errorf("the embedded Graphviz failed (%w); try --renderer=dot, with Graphviz installed", err)
		}
	}
}
