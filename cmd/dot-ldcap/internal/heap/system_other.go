//go:build !linux

package heap

func adviseHugePages([]byte) {}

func addressSpace() (int64, bool) { return 0, false }
