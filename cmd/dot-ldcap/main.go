// Command dot-ldcap finds the unicast capacity of a linear deterministic relay
// network written in DOT, and draws its paths and its minimum cut:
//
//	cat net.dot | dot-ldcap | dot -Tsvg
//
// Run dot-ldcap --help for its flags.
//
// In the source, config.go and the files flags_*.go read the command line. A job
// (job.go) then splits the inputs into batches of graphs (input.go), works on
// those on every core (batch.go), and delivers the results in order (delivery.go).
package main

import (
	"context"
	"io"
	"os"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/output"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/render/embedded"
)

// The exit statuses.
const (
	success  = 0
	failure  = 1
	badUsage = 2
)

func main() {
	heap.Fit()
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command. It returns the exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if status, isChild := render.AsChild(args, stdin, stdout, stderr, thisBuild(), embedded.SVG); isChild {
		return status
	}
	messages := console.New(stderr)
	c, err := parseArgs(args)
	if err != nil {
		messages.Println("dot-ldcap: " + err.Error() + "\nRun dot-ldcap --help for the flags.")
		return badUsage
	}
	j := &job{config: c, stdin: stdin, stdout: messages.Share(stdout), messages: messages, renderer: render.New(c.render)}
	defer j.renderer.Close()
	for _, warning := range c.warnings {
		j.warn(warning)
	}

	switch {
	case c.about != "":
		return j.statusOf(j.print(c.about))
	case c.dotVersion:
		// Tools that call dot look for its own words here.
		messages.Println(j.renderer.Version(ctx) + " with " + versionLine())
		return success
	case c.questionForDot() != nil:
		return j.askDot(ctx)
	case c.isLive():
		return j.statusOf(j.runLive(ctx))
	}
	return j.runOnce(ctx)
}

func thisBuild() render.Build {
	return render.Build{Version: versionLine(), GraphvizVersion: embedded.Version, NeedsHelper: !embedded.IsLinked}
}

// print writes some text to standard output.
func (j *job) print(text string) error {
	_, err := io.WriteString(j.stdout, text)
	return output.Failed(stdoutName, err)
}

// statusOf tells of an error, if there is one, and returns the exit status for it.
func (j *job) statusOf(err error) int {
	if err == nil {
		return success
	}
	j.messages.Println(err.Error())
	return failure
}
