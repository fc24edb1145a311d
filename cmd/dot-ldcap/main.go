// Command dot-ldcap finds the unicast capacity of a linear deterministic relay
// network written in DOT, and draws its paths and its minimum cut:
//
//	cat net.dot | dot-ldcap | dot -Tsvg
//
// Run dot-ldcap --help for its flags.
package main

import (
	"context"
	"io"
	"os"
	"runtime/debug"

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

// version is set by the Makefile.
var version = ""

func main() {
	heap.Fit()
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if status, isChild := render.AsChild(args, stdin, stdout, stderr, embedded.SVG); isChild {
		return status
	}
	messages := console.New(stderr)
	c, err := parseArgs(args)
	if err != nil {
		messages.Println("dot-ldcap: " + err.Error() + "\nRun dot-ldcap --help for the flags.")
		return badUsage
	}
	j := newJob(c, stdin, stdout, messages)
	defer c.renderer.Close()

	switch {
	case c.about != "":
		_, err = io.WriteString(stdout, c.about)
		j.report(output.Failed("<stdout>", err))
	case c.dotVersion:
		// Tools that call dot look for its own words here.
		messages.Println(c.renderer.Version(ctx) + " with " + versionLine())
	case c.watch || c.serve != "":
		j.report(j.live(ctx))
	default:
		j.once(ctx)
	}
	if j.failed {
		return failure
	}
	return success
}

func versionLine() string {
	if version != "" {
		return "dot-ldcap " + version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return "dot-ldcap " + info.Main.Version
	}
	return "dot-ldcap devel"
}
