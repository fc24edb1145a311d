package annotate_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestGoldenFiles(t *testing.T) {
	for _, sample := range gvtest.Samples(t, "diamond.dot", "wires.dot", "level-nodes.dot") {
		for _, view := range views {
			name := strings.TrimSuffix(sample.Name, ".dot") + "." + view + ".dot"
			path := filepath.Join(filepath.Dir(sample.Path), "golden", name)
			checkGoldenFile(t, path, draw(t, sample.Text, dotio.Options{View: view}).text)
		}
	}
}

func checkGoldenFile(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		t.Errorf("%s is out of date; look at the pictures, then run make golden", path)
	}
}

// The files in format-1 were written by the first release, and never change.
// Package promises opens those of the other views.
func TestFilesOfTheFirstReleaseStillOpen(t *testing.T) {
	source := gvtest.Samples(t, "format-1/line.source.dot")[0]
	want := summary(t, drawDefault(t, source.Text))
	for _, old := range gvtest.Samples(t, "format-1/line.graph*.dot") {
		got := summary(t, drawDefault(t, old.Text))
		if got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", old.Name, got, want)
		}
	}
}
