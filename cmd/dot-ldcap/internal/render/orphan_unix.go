//go:build unix && !linux

package render

import "syscall"

// dieWithParent has no counterpart here. An orphan ends at its first write.
func dieWithParent(*syscall.SysProcAttr) {}
