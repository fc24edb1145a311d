package promises

import (
	"bytes"
	"errors"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// scratch is a folder for the commands that the tests build.
var scratch string

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "promises")
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
	if err := os.RemoveAll(scratch); err != nil {
		log.Fatal(err)
	}
}

// forEachRelease runs a subtest on the folder of each release.
func forEachRelease(t *testing.T, test func(t *testing.T, release string)) {
	t.Helper()
	dependOnSource(t)
	for _, release := range glob(t, "testdata", "release-*") {
		t.Run(filepath.Base(release), func(t *testing.T) { test(t, release) })
	}
}

// dependOnSource looks at every Go file of the module. The go command then knows
// that a cached result is stale when one changes, though these tests do not import it.
func dependOnSource(t *testing.T) {
	t.Helper()
	err := filepath.WalkDir(gvtest.Root(), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == ".git":
			return filepath.SkipDir
		case strings.HasSuffix(path, ".go"):
			_, err = os.Stat(path)
		}
		return err
	})
	check(t, err)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// glob returns the files of a folder that match a pattern. There must be some.
func glob(t *testing.T, folder, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing in %s matches %s: %v", folder, pattern, err)
	}
	return paths
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(text)
}

// goCommand runs the go command in a checkout, and returns its output.
func goCommand(checkout string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = checkout
	cmd.Stderr = os.Stderr
	return cmd.Output()
}

// command is the path of a built dot-ldcap.
type command string

// build builds the command of a checkout, without the embedded Graphviz.
func build(checkout, name string) (command, error) {
	path := filepath.Join(scratch, name, "dot-ldcap.exe") // the ending does no harm outside Windows
	_, err := goCommand(checkout, "build", "-buildvcs=false", "-tags=nosvg", "-o", path, "./cmd/dot-ldcap")
	return command(path), err
}

var buildCurrent = sync.OnceValues(func() (command, error) { return build(gvtest.Root(), "current") })

// current returns the command as it is today.
func current(t *testing.T) command {
	t.Helper()
	built, err := buildCurrent()
	check(t, err)
	return built
}

// outcome is what a run of the command gave.
type outcome struct {
	status         int
	stdout, stderr string
}

// run runs the command in a folder.
func (c command) run(t *testing.T, folder, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), string(c), args...)
	cmd.Dir = folder
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		check(t, err)
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// filter passes a graph through the command, which must succeed.
func (c command) filter(t *testing.T, graph string, args ...string) string {
	t.Helper()
	got := c.run(t, "", graph, args...)
	if got.status != 0 {
		t.Fatalf("dot-ldcap %v exits with %d: %s", args, got.status, got.stderr)
	}
	return got.stdout
}
