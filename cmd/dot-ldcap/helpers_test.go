package main

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// outcome is all that a run of the command gives.
type outcome struct {
	status           int
	stdout, messages string
}

// runHere runs the command in this process, which is quick. It cannot use the
// embedded Graphviz.
func runHere(t *testing.T, input string, args ...string) outcome {
	var stdout, messages strings.Builder
	status := run(t.Context(), args, strings.NewReader(input), &stdout, &messages)
	return outcome{status: status, stdout: stdout.String(), messages: messages.String()}
}

// filterText runs the command as a process, which must succeed without a word.
func filterText(t *testing.T, input string, args ...string) string {
	t.Helper()
	return gvtest.Run(t, input, "dot-ldcap", args...)
}

// ownPath returns where this test binary is on the PATH as dot-ldcap.
func ownPath(t *testing.T) string {
	t.Helper()
	path, err := exec.LookPath("dot-ldcap")
	must(t, err)
	return path
}

// oneLink returns a network that has some capacity.
func oneLink(capacity int) string {
	return "digraph { S -> D [level=" + strconv.Itoa(capacity) + "] }"
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// save writes a file, which may be a script to run.
func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o755))
}

// contents returns "" for a missing file.
func contents(path string) string {
	text, _ := os.ReadFile(path)
	return string(text)
}

// eventually waits for something that must happen, however slow the machine.
func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !happened() {
		if time.Now().After(deadline) {
			t.Fatal("this never happened: " + what)
		}
		time.Sleep(10 * time.Millisecond)
	}
}
