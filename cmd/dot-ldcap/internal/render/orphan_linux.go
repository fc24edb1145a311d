package render

import "syscall"

// dieWithParent covers the deaths that leave no time to tidy up, as by SIGKILL.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
