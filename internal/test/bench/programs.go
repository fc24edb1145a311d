//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"sync"
)

// path returns where a file of the benchmark is kept.
func path(name string) string { return filepath.Join(*dir, name) }

// write makes a file of the benchmark, and returns its path.
func write(name string, data []byte) string {
	must(os.WriteFile(path(name), data, 0o644))
	return path(name)
}

// runTool runs a compiler or the like, which must succeed.
func runTool(name string, args ...string) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	cmd.Stderr = os.Stderr
	must(cmd.Run())
}

// goBuild builds a program from the arguments of go build, and returns its path.
func goBuild(name string, args ...string) string {
	runTool("go", append([]string{"build", "-o", path(name)}, args...)...)
	return path(name)
}

// ldcap returns the path of the command, which it builds once.
var ldcap = sync.OnceValue(func() string { return goBuild("dot-ldcap", "./cmd/dot-ldcap") })
