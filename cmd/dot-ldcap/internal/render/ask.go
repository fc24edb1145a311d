package render

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// Reply is what dot made of a command line that needs no input.
type Reply struct {
	Stdout, Stderr string
	Status         int
}

// Ask runs the installed dot with some arguments and no input. The reply is nil
// if there is no dot, or the embedded Graphviz was chosen.
func (r *Renderer) Ask(ctx context.Context, args ...string) (*Reply, error) {
	if !r.UsesDot() {
		return nil, nil
	}
	path, _ := r.findDot()
	var stdout, stderr strings.Builder
	cmd := dotCommand(path, args)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	cmd.WaitDelay = pipeDelay
	dot, err := startChild(cmd)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, r.opts.Timeout, errors.New("dot did not answer; raise --timeout"))
	defer cancel()
	stop := context.AfterFunc(ctx, dot.kill)
	defer stop()

	err = dot.wait()
	status := cmd.ProcessState.ExitCode()
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case status == noDotStatus:
		return nil, nil
	case status < 0:
		return nil, fmt.Errorf("dot failed (%w); try a newer Graphviz", err)
	}
	return &Reply{Stdout: stdout.String(), Stderr: stderr.String(), Status: status}, nil
}

// Version returns the line that dot -V prints, for the Graphviz that would be used.
func (r *Renderer) Version(ctx context.Context) string {
	reply, err := r.Ask(ctx, "-V")
	switch {
	case err == nil && reply != nil && reply.Status == 0:
		return strings.TrimSpace(reply.Stderr)
	case r.opts.Build.GraphvizVersion == "":
		return "no Graphviz is installed or embedded"
	}
	return "dot - graphviz version " + r.opts.Build.GraphvizVersion + " (embedded)"
}
