package heap

import "syscall"

// adviseHugePages asks for 2 MiB pages, each of which spares 511 page faults.
func adviseHugePages(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // it is only advice
}
