//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"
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
	runTool("go", append([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", path(name)}, args...)...)
	return path(name)
}

// timeReducer builds m4ri/reduce.c with some flags, and returns the time that it
// reports for some matrices.
func timeReducer(matrices []byte, flags ...string) time.Duration {
	runTool("cc", append([]string{"-O2", "-o", path("reduce"), "internal/test/bench/m4ri/reduce.c"}, flags...)...)
	reduce := exec.Command(path("reduce"))
	reduce.Stdin = bytes.NewReader(matrices)
	seconds, err := reduce.Output()
	must(err)
	elapsed, err := time.ParseDuration(strings.TrimSpace(string(seconds)) + "s")
	must(err)
	return elapsed
}

// ldcap returns the path of the command as make install builds it, without
// the embedded Graphviz. It builds it once.
var ldcap = sync.OnceValue(func() string { return goBuild("dot-ldcap", "-tags=slim", "./cmd/dot-ldcap") })
