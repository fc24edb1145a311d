package heap

import "syscall"

// adviseHugePages asks for 2 MiB pages, each of which spares 511 page faults.
func adviseHugePages(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // it is only advice
}

// addressSpace returns the cap that ulimit -v has set, if any.
func addressSpace() (size int64, capped bool) {
	const unlimited = 1 << 62 // or more
	var bound syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &bound)
	return int64(bound.Cur), err == nil && bound.Cur < unlimited
}
