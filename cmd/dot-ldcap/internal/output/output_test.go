package output

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func draftOf(t *testing.T, dir, text string) *Draft {
	t.Helper()
	draft := NewDraft(dir)
	t.Cleanup(draft.Close)
	for line := range strings.Lines(text) {
		if _, err := draft.Write([]byte(line)); err != nil {
			t.Fatal(err)
		}
	}
	return draft
}

func TestALongDraftLeavesMemoryAndIsSavedWhole(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	long := strings.Repeat("a line of some length\n", memorySize/8)
	// A new file, one that differs only at its end, a shorter one, and a longer one.
	for _, text := range []string{long + "a", long + "b", "short", long} {
		draft := draftOf(t, dir, text)
		if len(draft.tail) >= memorySize {
			t.Errorf("%d bytes are in memory", len(draft.tail))
		}
		if err := Save(path, draft); err != nil {
			t.Fatal(err)
		}
		saved, err := os.ReadFile(path)
		if err != nil || !bytes.Equal(saved, []byte(text)) {
			t.Fatalf("%d bytes were saved as %d others: %v", len(text), len(saved), err)
		}
	}
}

func TestCheckIgnoresLineEndsAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	for saved, isFresh := range map[string]bool{
		"a\nb\n": true, "a\r\nb\r\n": true,
		"a\rb\n": false, "a\r\nb": false, "a\nb\n\n": false, "a\r\nc\r\n": false, "a\n\rb\n": false, "": false,
	} {
		if err := os.WriteFile(path, []byte(saved), 0o644); err != nil {
			t.Fatal(err)
		}
		if err := Check(path, draftOf(t, dir, "a\nb\n")); (err == nil) != isFresh {
			t.Errorf("%q gives %v", saved, err)
		}
	}
}
