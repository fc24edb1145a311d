//go:build clients

package clients

import (
	"context"
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

const (
	network  = "digraph { S -> A [level=3]; A -> D [level=2] }"
	caption  = "capacity 2 bits per channel use"
	ordinary = "digraph { apple -> pear }"
)

// bin holds dot-ldcap, and standIn a link to it named dot.
var bin, standIn string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "clients")
	if err != nil {
		log.Fatal(err)
	}
	if err := install(dir); err != nil {
		log.Fatal(err)
	}
	m.Run()
	if err := os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
}

// install builds the command in a folder, and puts it on the PATH.
func install(dir string) error {
	bin = filepath.Join(dir, "bin")
	standIn = filepath.Join(dir, "stand-in")
	build := exec.Command("go", "install", "./cmd/dot-ldcap")
	build.Dir = gvtest.Root()
	build.Env = append(os.Environ(), "GOBIN="+bin)
	build.Stderr = os.Stderr
	return errors.Join(
		build.Run(),
		os.Mkdir(standIn, 0o755),
		os.Symlink(filepath.Join(bin, "dot-ldcap"), filepath.Join(standIn, "dot")),
		os.Setenv("PATH", bin+":"+os.Getenv("PATH")),
	)
}

// project is a folder of a user's.
type project struct {
	*testing.T
	dir string
}

// newProject makes a folder from names and contents.
func newProject(t *testing.T, files ...string) project {
	p := project{t, t.TempDir()}
	for ; len(files) > 0; files = files[2:] {
		p.save(files[0], files[1])
	}
	return p
}

func (p project) save(name, text string) {
	p.Helper()
	if err := os.WriteFile(filepath.Join(p.dir, name), []byte(text), 0o644); err != nil {
		p.Fatal(err)
	}
}

// try runs a shell script there, with $ROOT the checkout and $STAND_IN the folder of the link.
func (p project) try(script string) (string, error) {
	ctx, cancel := context.WithTimeout(p.Context(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "bash", "-euo", "pipefail", "-c", script)
	cmd.Dir = p.dir
	cmd.Env = append(os.Environ(), "ROOT="+gvtest.Root(), "STAND_IN="+standIn)
	cmd.WaitDelay = time.Second
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// run is try for a script that must succeed, and print each of wanted.
func (p project) run(script string, wanted ...string) {
	p.Helper()
	out, err := p.try(script)
	if err != nil {
		p.Fatalf("%s: %v\n%s", script, err, out)
	}
	for _, want := range wanted {
		if !strings.Contains(out, want) {
			p.Errorf("%s does not print %q:\n%.3000s", script, want, out)
		}
	}
}
