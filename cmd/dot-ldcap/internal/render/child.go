package render

import (
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/interrupt"
)

// child is a running process that dies with this one.
type child struct {
	cmd     *exec.Cmd
	release func()
}

func startChild(cmd *exec.Cmd) (*child, error) {
	cmd.SysProcAttr = ownGroup()
	c := &child{cmd: cmd}
	var err error
	c.release, err = interrupt.Guard(cmd.Start, c.kill)
	return c, err
}

// kill ends the child and all that it has started.
func (c *child) kill() { killGroup(c.cmd.Process) }

func (c *child) wait() error {
	defer c.release()
	return c.cmd.Wait()
}

// pipeDelay is how long a child's own children may hold its pipes open after it has ended.
const pipeDelay = time.Second

// AsChild does the job of a process that a [Renderer] has started, and returns its
// exit status. isChild is false for any other process.
func AsChild(args []string, stdin io.Reader, stdout, stderr io.Writer, build Build, layout Layout) (status int, isChild bool) {
	switch {
	case os.Getenv(workerVariable) != "":
		return serve(stdin, stdout, build.Version, layout), true
	case os.Getenv(triedVariable) != "":
		return handOn(args, stdin, stdout, stderr), true
	}
	return 0, false
}

// handOn runs the next dot on the PATH in place of this program.
func handOn(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	path, found := nextDot()
	if !found {
		return noDotStatus
	}
	cmd := dotCommand(path, args)
	cmd.Stdin = stdin
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	if err := cmd.Run(); err != nil {
		return max(cmd.ProcessState.ExitCode(), 1) // it is -1 after a signal
	}
	return 0
}
