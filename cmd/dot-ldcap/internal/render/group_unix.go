//go:build unix

package render

import (
	"os"
	"syscall"
)

// ownGroup starts a child in a process group of its own, so that killing it
// also kills whatever it has started: dot is often a wrapper script.
func ownGroup() *syscall.SysProcAttr {
	attr := &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(attr)
	return attr
}

func killGroup(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) } // it may have ended already
