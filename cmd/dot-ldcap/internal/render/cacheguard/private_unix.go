//go:build unix

package cacheguard

import (
	"os"
	"syscall"
)

const tempVariable = "TMPDIR"

// isPrivate reports whether only this user can change a folder. The cache is
// code that will be run.
func isPrivate(dir string) bool {
	info, err := os.Lstat(dir)
	if err != nil {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && info.IsDir() && int(stat.Uid) == os.Geteuid() && info.Mode().Perm()&0o022 == 0
}
