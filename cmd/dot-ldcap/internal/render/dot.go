package render

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// dotArgs returns the flags with which dot draws a graph.
func (o *Options) dotArgs(format string, g Graph) []string {
	args := append([]string{"-T" + format}, o.Extra...)
	if o.Engine != "" {
		args = append(args, "-K"+o.Engine)
	}
	if o.NoLayout > 0 {
		args = append(args, "-n"+strconv.Itoa(o.NoLayout))
	}
	if !g.IsNetwork {
		args = append(args, attrArgs("-G", o.GraphAttrs)...)
		args = append(args, attrArgs("-N", o.NodeAttrs)...)
		args = append(args, attrArgs("-E", o.EdgeAttrs)...)
	}
	return args
}

func attrArgs(flag string, attrs map[string]string) []string {
	var args []string
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		args = append(args, flag+name+"="+attrs[name])
	}
	return args
}

// dotRun is one run of the installed dot, which is sent graphs as they arrive.
type dotRun struct {
	renderer *Renderer
	graphs   <-chan Graph
	// unanswered are the graphs sent before dot wrote anything. If it turns out to
	// be no dot, they must be drawn some other way.
	unanswered []Graph
	sent       int

	child    *child
	stdin    io.WriteCloser
	stderr   bytes.Buffer
	pictures relay
	// exited is closed once dot has ended and all its output is relayed.
	exited   chan struct{}
	exitErr  error
	relayErr error
}

// draw sends dot one graph and then the rest, and returns its warnings.
func (d *dotRun) draw(ctx context.Context, format string, first Graph, out io.Writer) (warnings string, err error) {
	if err := d.start(d.renderer.opts.dotArgs(format, first), out); err != nil {
		return "", err
	}
	stop := context.AfterFunc(ctx, d.child.kill)
	defer stop()

	if err := d.sendAll(first); err != nil {
		d.child.kill()
		<-d.exited
		return "", err
	}
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	return d.verdict()
}

func (d *dotRun) start(args []string, out io.Writer) error {
	path, _ := d.renderer.findDot()
	cmd := dotCommand(path, args)
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	// A pipe of our own, as package exec would cut a slow reader off after pipeDelay.
	pictures, stdout, err := os.Pipe()
	if err != nil {
		return err
	}
	defer stdout.Close() // the child has its own copy
	cmd.Stdout = stdout
	cmd.Stderr = &d.stderr
	cmd.WaitDelay = pipeDelay
	d.child, err = startChild(cmd)
	if err != nil {
		pictures.Close()
		return err
	}

	d.stdin = stdin
	d.pictures.out = out
	d.exited = make(chan struct{})
	go func() {
		defer close(d.exited)
		_, d.relayErr = io.Copy(&d.pictures, pictures)
		pictures.Close()
		d.exitErr = d.child.wait()
	}()
	return nil
}

// sendAll sends graphs until there are no more or dot has ended, and waits for its end.
func (d *dotRun) sendAll(g Graph) error {
	for more := true; more; {
		if err := d.send(g); err != nil {
			return err
		}
		select {
		case g, more = <-d.graphs:
		case <-d.exited:
			return nil
		}
	}
	_ = d.stdin.Close() // it is closed already if dot has ended
	return d.await(d.exited)
}

func (d *dotRun) send(g Graph) error {
	source, err := g.source()
	if err != nil {
		return err
	}
	if !bytes.HasSuffix(source, []byte("\n")) {
		source = append(source, '\n') // dot waits for whole lines
	}
	d.sent++
	d.unanswered = append(d.unanswered, g)
	if d.pictures.hasBegun.Load() {
		d.unanswered = nil
	}
	written := make(chan struct{})
	go func() {
		defer close(written)
		_, _ = d.stdin.Write(source) // if dot has ended, its exit status says why
	}()
	return d.await(written)
}

// await waits for dot to get something done. It allows the timeout for each graph
// so far, and more if dot is only held up by the reader of its pictures.
func (d *dotRun) await(done <-chan struct{}) error {
	allowed := multiply(d.renderer.opts.Timeout, d.sent)
	for {
		select {
		case <-done:
			return nil
		case <-time.After(allowed):
			if !d.pictures.isWriting.Load() {
				return d.renderer.timeoutError()
			}
		}
	}
}

// multiply returns n times a duration, or the longest if that is too long.
func multiply(duration time.Duration, n int) time.Duration {
	if duration > math.MaxInt64/time.Duration(n) {
		return math.MaxInt64
	}
	return duration * time.Duration(n)
}

// verdict turns the exit status and the messages of dot into warnings or an error.
func (d *dotRun) verdict() (warnings string, err error) {
	messages := strings.TrimSpace(d.stderr.String())
	status := d.child.cmd.ProcessState.ExitCode()
	switch {
	case d.relayErr != nil:
		return "", d.relayErr
	case d.exitErr == nil:
		return messages, nil
	case status == noDotStatus:
		d.renderer.dotIsOurs.Store(true)
		return "", errNoDot
	case messages == "":
		return "", fmt.Errorf("dot failed (%w); try --renderer=embedded, or a newer Graphviz", d.exitErr)
	case status == 1 && d.pictures.hasBegun.Load():
		return "", fmt.Errorf("%w (%w); it said:\n%s", ErrFlawed, d.exitErr, messages)
	}
	return "", fmt.Errorf("dot failed (%w); it said:\n%s", d.exitErr, messages)
}

// relay passes dot's output on, and lets another goroutine see how that is going.
type relay struct {
	out       io.Writer
	hasBegun  atomic.Bool
	isWriting atomic.Bool
}

func (r *relay) Write(data []byte) (int, error) {
	r.hasBegun.Store(true)
	r.isWriting.Store(true)
	defer r.isWriting.Store(false)
	return r.out.Write(data)
}
