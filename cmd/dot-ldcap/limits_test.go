package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// The scripts reach the limits on input and on time.

func TestOutputForOneGraphIsLimited(t *testing.T) {
	testnet.Lower(t, &maxOutput, 1<<20)
	// The long label is repeated for each of the edges of the group.
	long := `digraph { S -> {A B C D E F} [level=1, label="` + strings.Repeat("word ", 50_000) + `"]; sink=D }`
	path := filepath.Join(t.TempDir(), "out.dot")
	save(t, path, "old")
	for _, args := range [][]string{nil, {"-o", path}} {
		got := runHere(t, long, args...)
		if got.status != failure || strings.Count(got.messages, "over the limit of 1 MiB of output for one graph") != 1 {
			t.Errorf("%v gives status %d and %q", args, got.status, got.messages)
		}
	}
	if contents(path) != "old" {
		t.Error("the old output was touched")
	}

	got := runHere(t, strings.Repeat(oneLink(3), 5000))
	if got.status != success || len(got.stdout) < 1<<20 {
		t.Errorf("many small graphs give status %d, %d bytes and %q", got.status, len(got.stdout), got.messages)
	}
}
