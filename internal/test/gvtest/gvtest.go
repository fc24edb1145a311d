// Package gvtest lets tests ask real Graphviz, and finds the sample files.
package gvtest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Need skips the test if a program is not installed. Where skipping is not
// allowed, as in CI, it fails the test instead.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			Skip(tb, program+" is not installed")
		}
	}
}

// Skip skips the test, or fails it where skipping is not allowed.
func Skip(tb testing.TB, reason string) {
	tb.Helper()
	if os.Getenv("DOT_LDCAP_NO_SKIP") != "" {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

// Root returns the folder of the module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Sample is a file of testdata/dot.
type Sample struct {
	Name string // without its folder
	Path string
	Text string
}

// Samples returns the files in testdata/dot that match some patterns. It
// fails the test if a pattern matches none.
func Samples(tb testing.TB, patterns ...string) []Sample {
	tb.Helper()
	var samples []Sample
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(Root(), "testdata", "dot", pattern))
		if err != nil || len(paths) == 0 {
			tb.Fatalf("no sample matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				tb.Fatal(err)
			}
			samples = append(samples, Sample{Name: filepath.Base(path), Path: path, Text: string(text)})
		}
	}
	return samples
}

// Try runs a program, and returns what it wrote to its two outputs.
func Try(tb testing.TB, input, program string, args ...string) (out, messages string, err error) {
	tb.Helper()
	Need(tb, program)
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(tb.Context(), program, args...)
	cmd.Stdin = strings.NewReader(input)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err = cmd.Run()
	return stdout.String(), stderr.String(), err
}

// Run is Try for a program that must succeed without a word.
func Run(tb testing.TB, input, program string, args ...string) string {
	tb.Helper()
	out, messages, err := Try(tb, input, program, args...)
	if err != nil || messages != "" {
		tb.Fatalf("%s %v: %v\n%s\non:\n%.6000s", program, args, err, messages, input)
	}
	return out
}

// Seeds returns how many seeds a property test should try: all of them, or a
// tenth with -short.
func Seeds(all int) int {
	if testing.Short() {
		return (all + 9) / 10
	}
	return all
}
