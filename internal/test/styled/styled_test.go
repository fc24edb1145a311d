package styled_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/styled"
)

var (
	firstSeed = flag.Int("first", 0, "the first seed")
	seeds     = flag.Int("seeds", 150, "how many cases the installed dot draws; the embedded one draws a third")
)

func TestInstalledDotDrawsTheAnnotatedAsWellAsThePlain(t *testing.T) {
	t.Parallel()
	gvtest.Need(t, "dot")
	styled.Check(t, styled.Program(t.Context(), "dot"), *firstSeed, gvtest.Seeds(*seeds))
}

func TestEmbeddedGraphvizDrawsTheAnnotatedAsWellAsThePlain(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the command")
	}
	t.Parallel()
	command := filepath.Join(t.TempDir(), "dot-ldcap.exe")
	gvtest.Run(t, "", "go", "build", "-buildvcs=false", "-o", command, filepath.Join(gvtest.Root(), "cmd", "dot-ldcap"))
	embedded := func(graphs []string) []styled.Drawing { return drawEmbedded(t, command, graphs) }
	styled.Check(t, embedded, *firstSeed, *seeds/3)
}

// drawEmbedded draws all the graphs in one run, as the embedded Graphviz is slow
// to start. A graph that it fails on gets no SVG.
func drawEmbedded(t *testing.T, command string, graphs []string) []styled.Drawing {
	if len(graphs) == 0 {
		return nil
	}
	dir := t.TempDir()
	var files []string
	for i, graph := range graphs {
		files = append(files, filepath.Join(dir, fmt.Sprint(i, ".dot")))
		if err := os.WriteFile(files[i], []byte(graph), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	args := append([]string{"--renderer=embedded", "--timeout=10s", "-Tsvg", "-O"}, files...)
	_, messages, _ := gvtest.Try(t, "", command, args...)

	drawings := make([]styled.Drawing, len(graphs))
	for i, file := range files {
		svg, err := os.ReadFile(file + ".svg")
		drawings[i].SVG = string(svg)
		if err != nil {
			drawings[i].Messages = "no picture: " + lastLineWith(messages, file)
		}
	}
	return drawings
}

func lastLineWith(text, words string) string {
	last := ""
	for line := range strings.Lines(text) {
		if strings.Contains(line, words) {
			last = line
		}
	}
	return last
}
