//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestOneWorkerDrawsEachGraphAsANewOneWould(t *testing.T) {
	t.Parallel()
	const hasCountedIDs = `digraph {
		a [style=filled, fillcolor="red:blue", label=<<table><tr><td href="x">y</td></tr></table>>]
		{ rank=same; b }
	}`
	texts := []string{hasCountedIDs, hasCountedIDs, hasCountedIDs, "graph { layout=neato; a -- b -- c -- a }"}
	for _, sample := range gvtest.Samples(t, "diamond.dot", "level-nodes.dot", "wires.dot") {
		texts = append(texts, sample.Text)
	}

	var apart strings.Builder
	for _, text := range texts {
		apart.WriteString(filterText(t, text, "-Tsvg", "--renderer=embedded"))
	}
	together := filterText(t, strings.Join(texts, "\n"), "-Tsvg", "--renderer=embedded")
	if together != apart.String() {
		t.Error("the pictures depend on what was drawn before")
	}
}

// checkDraws checks that the embedded Graphviz works, for a user or nil, in an environment.
func checkDraws(t *testing.T, program string, user *syscall.Credential, env ...string) {
	t.Helper()
	cmd := exec.Command(program, "-Tsvg", "--renderer=embedded")
	cmd.Env = env
	cmd.Dir = "/"
	cmd.Stdin = strings.NewReader(oneLink(2))
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: user}
	out, err := cmd.CombinedOutput()
	if err != nil || !strings.HasPrefix(string(out), "<?xml") || !strings.Contains(string(out), "capacity 2 bits") {
		t.Errorf("with %v: %v\n%.2000s", env, err, out)
	}
}

func filesUnder(t *testing.T, root string) []string {
	var files []string
	must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, path)
		}
		return err
	}))
	return files
}

func skipCompilingIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles Graphviz several times")
	}
}

func TestTheEmbeddedGraphvizSurvivesItsCache(t *testing.T) {
	skipCompilingIfShort(t)
	t.Parallel()
	program := ownPath(t)
	home := t.TempDir()
	temp := t.TempDir()
	env := []string{"HOME=" + home, "TMPDIR=" + temp}

	var firstStarts sync.WaitGroup
	for range 2 {
		firstStarts.Go(func() { checkDraws(t, program, nil, env...) })
	}
	firstStarts.Wait()
	cached := filesUnder(t, home)
	if len(cached) == 0 || len(filesUnder(t, temp)) > 0 {
		t.Fatalf("the guard did not come first: home holds %v, and the temporary folder %v", cached, filesUnder(t, temp))
	}

	for _, damage := range []func(string) string{
		func(code string) string { return code[:len(code)/2] },
		func(code string) string { return code[:999] + "damage" + code[1005:] },
	} {
		for _, file := range filesUnder(t, home) {
			save(t, file, damage(contents(file)))
		}
		checkDraws(t, program, nil, env...)
	}

	// A start with a sound cache leaves it alone.
	cached = filesUnder(t, home)
	must(t, os.Chtimes(cached[0], longAgo, longAgo))
	checkDraws(t, program, nil, env...)
	info, err := os.Stat(cached[0])
	must(t, err)
	if len(filesUnder(t, home)) != 1 || !info.ModTime().Equal(longAgo) {
		t.Errorf("the code was compiled again: home holds %v", filesUnder(t, home))
	}
}

func TestTheEmbeddedGraphvizWorksWithNoHome(t *testing.T) {
	skipCompilingIfShort(t)
	t.Parallel()
	temp := t.TempDir()
	checkDraws(t, ownPath(t), nil, "TMPDIR="+temp)
	if cached := filesUnder(t, temp); len(cached) != 1 {
		t.Errorf("the temporary folder holds %v", cached)
	}
	checkDraws(t, ownPath(t), nil, "HOME="+os.DevNull, "TMPDIR="+os.DevNull)
}

func TestTheEmbeddedGraphvizWorksForASecondUser(t *testing.T) {
	skipCompilingIfShort(t)
	shared, program := shareWithSecondUser(t)
	// The first user's home is not the second's to write, nor is the cache that
	// another program which uses go-graphviz has left.
	must(t, os.Mkdir(filepath.Join(shared, "go-graphviz"), 0o700))
	env := []string{"HOME=" + filepath.Join(shared, "home"), "TMPDIR=" + shared}
	checkDraws(t, program, nil, env...)
	checkDraws(t, program, secondUser, env...)
}
