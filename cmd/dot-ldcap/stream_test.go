package main

import (
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// runOnCores is runHere with some number of cores.
func runOnCores(t *testing.T, cores int, input string, args ...string) outcome {
	usual := runtime.GOMAXPROCS(cores)
	defer runtime.GOMAXPROCS(usual)
	return runHere(t, input, args...)
}

func TestALargeNetworkGivesTheSameOnAnyNumberOfCores(t *testing.T) {
	const scale = 0.1 // enough radios for the proof to run beside the drawing
	for _, family := range testnet.Benchmarks() {
		text := string(family.Make(scale).DOT(family.Form))
		if runOnCores(t, 1, text) != runOnCores(t, 4, text) {
			t.Errorf("the output for %s depends on the cores", family.Name)
		}
	}
}

func TestAStreamKeepsItsOrderOnAnyNumberOfCores(t *testing.T) {
	var stream, capacities strings.Builder
	var linesWithMessages []int
	for line := 1; line <= 3000; line++ {
		capacity := 1 + line%97
		switch line % 50 {
		case 7:
			stream.WriteString("digraph { S -> D [level=x] }\n")
			linesWithMessages = append(linesWithMessages, line)
			continue
		case 31:
			fmt.Fprintf(&stream, "digraph { S -> D [level=%d]; S -> D [level=%[1]d] }\n", capacity)
			linesWithMessages = append(linesWithMessages, line)
		default:
			stream.WriteString(oneLink(capacity) + "\n")
		}
		fmt.Fprintln(&capacities, capacity)
	}
	// Nothing comes of what follows a syntax error, though other cores have begun on it.
	stream.WriteString("digraph { S -> }\n" + stream.String())
	linesWithMessages = append(linesWithMessages, 3001)

	got := runOnCores(t, 8, stream.String(), "--report=capacity")
	if got.status != failure || got.stdout != capacities.String() {
		t.Errorf("the status is %d, and the capacities are right: %v", got.status, got.stdout == capacities.String())
	}
	messages := strings.Split(strings.TrimSpace(got.messages), "\n")
	if len(messages) != len(linesWithMessages) {
		t.Fatalf("there are %d messages, want %d", len(messages), len(linesWithMessages))
	}
	for i, line := range linesWithMessages {
		if !strings.HasPrefix(messages[i], fmt.Sprintf("<stdin>:%d:", line)) {
			t.Fatalf("message %d is %q, want one about line %d", i, messages[i], line)
		}
	}
	if runOnCores(t, 8, stream.String()) != runOnCores(t, 1, stream.String()) {
		t.Error("the annotated stream depends on the cores")
	}
}

// A pipe may be cut anywhere, and a graph is answered before what follows it is known.
func TestOutputDoesNotDependOnHowTheInputArrives(t *testing.T) {
	graphs := []string{oneLink(2), "graph { a }", "digraph { S -> D [level=x] }"}
	gaps := []string{"", "\n", " \r\n", "\n\n", " // a remark\n", "\n/* a remark */", " // a last remark"}
	path := filepath.Join(t.TempDir(), "net.dot")
	for seed := range 400 {
		random := testnet.Rand(seed)
		text := "\n"
		for range 1 + random.IntN(4) {
			text += graphs[random.IntN(len(graphs))] + gaps[random.IntN(len(gaps))]
		}
		if seed%8 == 0 {
			text = utf16(text)
		}
		save(t, path, text)
		want := runHere(t, "", path).stdout

		for _, pipe := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			var got strings.Builder
			run(t.Context(), nil, pipe, &got, io.Discard)
			if got.String() != want {
				t.Fatalf("from a %T, %q gives\n%q, but from a file\n%q", pipe, text, got.String(), want)
			}
		}
	}
}

func TestMessagesAndOutputShareAFileInOrder(t *testing.T) {
	var both strings.Builder
	run(t.Context(), []string{"--report=capacity"}, strings.NewReader(strings.Repeat(oneLink(1)+"graph {}\n", 500)), &both, &both)
	for i, line := range strings.Split(strings.TrimSpace(both.String()), "\n") {
		if (line == "1") != (i%2 == 0) {
			t.Fatalf("line %d is %q", i+1, line)
		}
	}
}
