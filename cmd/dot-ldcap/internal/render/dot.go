package render

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/interrupt"
)

// triedVariable lists, for a child that was run as dot, the programs of that
// name that have been run so far. If the child turns out to be dot-ldcap again,
// as a copy or behind a script, it hands its job on to the next.
const triedVariable = "DOT_LDCAP_TRIED"

// noDotStatus is the exit status of such a child that finds no next.
const noDotStatus = 86

// nextDot returns the first dot on the path that is not this program and has not been tried.
func nextDot(tried []string) (string, bool) {
	var self os.FileInfo
	if path, err := os.Executable(); err == nil {
		self, _ = os.Stat(path) // without it the list of those tried still ends the search
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) {
			continue // never a program from the folder of someone's graph
		}
		path, err := exec.LookPath(filepath.Join(dir, "dot"))
		if err != nil || slices.Contains(tried, path) {
			continue
		}
		if info, err := os.Stat(path); err == nil && (self == nil || !os.SameFile(info, self)) {
			return path, true
		}
	}
	return "", false
}

// HasDot reports whether a dot other than this program is on the path.
func HasDot() bool {
	_, ok := nextDot(nil)
	return ok
}

func dotCommand(args []string) (*exec.Cmd, bool) {
	tried := os.Getenv(triedVariable)
	path, ok := nextDot(filepath.SplitList(tried))
	if !ok {
		return nil, false
	}
	cmd := exec.Command(path, args...)
	cmd.Env = append(os.Environ(), triedVariable+"="+path+string(os.PathListSeparator)+tried)
	return cmd, true
}

// child is a running process that dies with this one.
type child struct {
	*exec.Cmd
	release func()
}

func start(cmd *exec.Cmd) (child, error) {
	cmd.SysProcAttr, cmd.WaitDelay = ownGroup(), time.Second
	release, err := interrupt.Guard(func() (func(), error) {
		return func() { killGroup(cmd.Process) }, cmd.Start()
	})
	return child{cmd, release}, err
}

func (c child) kill() { killGroup(c.Process) }

func (c child) wait() error {
	defer c.release()
	return c.Wait()
}

// runDot returns what dot writes on standard output and on standard error.
func (r *Renderer) runDot(ctx context.Context, args []string, input []byte) ([]byte, string, error) {
	cmd, ok := dotCommand(args)
	if !ok || r.noDot {
		return nil, "", errNoDot
	}
	var out, messages bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &out, &messages
	c, err := start(cmd)
	if err != nil {
		return nil, "", err
	}
	defer context.AfterFunc(ctx, c.kill)()
	if err = c.wait(); cmd.ProcessState.ExitCode() == noDotStatus {
		r.noDot, err = true, errNoDot
	}
	return out.Bytes(), messages.String(), err
}

// AsChild does the job of a process that a Renderer has started, and returns its
// exit status. isChild is false for any other. svg is the embedded Graphviz.
func AsChild(args []string, in io.Reader, out, messages io.Writer, svg func(dot []byte, engine string) ([]byte, error)) (status int, isChild bool) {
	if os.Getenv(workerVariable) != "" {
		return work(in, out, svg), true
	}
	if os.Getenv(triedVariable) == "" {
		return 0, false
	}
	cmd, ok := dotCommand(args)
	if !ok {
		return noDotStatus, true
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, messages
	err := cmd.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() > 0 {
		return exit.ExitCode(), true
	} else if err != nil {
		return 1, true
	}
	return 0, true
}
