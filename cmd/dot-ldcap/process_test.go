//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// process is the command, running until the test ends.
type process struct {
	*exec.Cmd
	stdin            io.WriteCloser
	stdout, messages *bufio.Scanner
}

func background(t *testing.T, env []string, args ...string) *process {
	t.Helper()
	cmd := exec.Command("dot-ldcap", args...)
	cmd.Env = append(os.Environ(), env...)
	stdin, err := cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	messages, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = cmd.Wait()
	})
	return &process{Cmd: cmd, stdin: stdin, stdout: bufio.NewScanner(stdout), messages: bufio.NewScanner(messages)}
}

// awaitLine reads up to the first line that holds some text, and returns that line.
func awaitLine(t *testing.T, lines *bufio.Scanner, text string) string {
	t.Helper()
	for lines.Scan() {
		if strings.Contains(lines.Text(), text) {
			return lines.Text()
		}
	}
	t.Fatalf("no line has %q: %v", text, lines.Err())
	return ""
}

// fakeDot returns an environment whose dot is a script.
func fakeDot(t *testing.T, script string) []string {
	dir := t.TempDir()
	save(t, filepath.Join(dir, "dot"), "#!/bin/sh\n"+script+"\n")
	return []string{"PATH=" + dir + ":" + os.Getenv("PATH")}
}

func TestNoChildOutlivesCtrlCOrATimeOut(t *testing.T) {
	for name, graph := range map[string]string{"network": oneLink(1), "other graph": "graph { a }"} {
		t.Run(name+"/Ctrl-C", func(t *testing.T) {
			checkStuckLayout(t, graph, "--timeout=1h", func(p *process) { must(t, p.Process.Signal(os.Interrupt)) })
		})
		t.Run(name+"/time-out", func(t *testing.T) {
			checkStuckLayout(t, graph, "--timeout=2s", func(p *process) { awaitLine(t, p.messages, "the layout took over 2s") })
		})
	}
}

// checkStuckLayout starts a layout that never ends, and calls end. Nothing must be left of it.
func checkStuckLayout(t *testing.T, graph, timeout string, end func(*process)) {
	t.Parallel()
	dir := t.TempDir()
	in := filepath.Join(dir, "net.dot")
	out := filepath.Join(dir, "net.svg")
	save(t, in, graph)
	save(t, out, "old")
	// The child's own child holds this pipe open for as long as it lives.
	fifo := filepath.Join(t.TempDir(), "alive")
	must(t, syscall.Mkfifo(fifo, 0o600))

	p := background(t, fakeDot(t, "echo '<svg'; sleep 100000 >"+fifo+" & wait"), in, "-o", out, timeout)
	alive, err := os.Open(fifo)
	must(t, err)
	defer alive.Close()
	end(p)
	_, err = io.ReadAll(alive)
	must(t, err)

	exitErr := p.Wait()
	left, err := os.ReadDir(dir)
	must(t, err)
	if exitErr == nil || contents(out) != "old" || len(left) != 2 {
		t.Errorf("the command ended with %v, and the folder holds %v", exitErr, left)
	}
}

func TestQuestionsAreAnsweredWhileTheInputIsOpen(t *testing.T) {
	for _, renderer := range []string{"embedded", "dot"} {
		for flag, offer := range map[string]string{"-T?": " svg", "-K?": " neato", "-Tsvg:": " svg"} {
			t.Run(renderer+"/"+flag, func(t *testing.T) {
				if renderer == "dot" {
					gvtest.Need(t, "dot")
				}
				p := background(t, nil, "--renderer="+renderer, flag)
				list := awaitLine(t, p.messages, "Use one of:")
				if err := p.Wait(); p.ProcessState.ExitCode() != failure || !strings.Contains(list, offer) {
					t.Errorf("it said %q, and ended with %v", list, err)
				}
			})
		}
	}
}

func TestAnOutputIsWrittenInPlace(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	link := filepath.Join(dir, "hard-link")
	save(t, path, "something longer than the report")
	must(t, os.Link(path, link))
	held, err := os.Open(path) // as Python's NamedTemporaryFile does
	must(t, err)
	defer held.Close()

	filterText(t, oneLink(3), "--report=capacity", "-o", path)
	seen, err := io.ReadAll(held)
	must(t, err)
	if string(seen) != "3\n" || contents(link) != "3\n" {
		t.Errorf("the open file has %q, and the link %q", seen, contents(link))
	}
}

func TestAnOutputInAReadOnlyFolderIsWritten(t *testing.T) {
	shared, program := shareWithSecondUser(t)
	dir := filepath.Join(shared, "read-only")
	path := filepath.Join(dir, "out")
	must(t, os.Mkdir(dir, 0o755))
	save(t, path, "old")
	must(t, os.Chmod(path, 0o666))

	cmd := exec.Command(program, "--report=capacity", "-o", path)
	cmd.Env = []string{"TMPDIR=" + shared}
	cmd.Stdin = strings.NewReader(oneLink(3))
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: secondUser}
	said, err := cmd.CombinedOutput()
	if err != nil || contents(path) != "3\n" {
		t.Errorf("%v: it said %q, and the file has %q", err, said, contents(path))
	}
}

var secondUser = &syscall.Credential{Uid: 65534, Gid: 65534}

// shareWithSecondUser returns a folder like /tmp, and a copy of the command in it.
func shareWithSecondUser(t *testing.T) (dir, program string) {
	if os.Geteuid() != 0 {
		gvtest.Skip(t, "only root can be a second user")
	}
	t.Parallel()
	dir, err := os.MkdirTemp("", "shared") //nolint:usetesting // t.TempDir is private
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o777|os.ModeSticky))
	program = filepath.Join(dir, "dot-ldcap")
	gvtest.Run(t, "", "cp", ownPath(t), program)
	return dir, program
}

func TestEachGraphIsAnsweredWhileTheInputIsOpen(t *testing.T) {
	for name, test := range map[string]struct {
		args          []string
		graph, answer string
	}{
		"report":             {[]string{"--report=capacity"}, oneLink(7), "7"},
		"annotated DOT":      {nil, oneLink(7), "ldcap_capacity=7"},
		"other graph":        {nil, "graph { apple }\n", "apple"},
		"embedded":           {[]string{"-Tsvg", "--renderer=embedded"}, oneLink(7), "</svg>"},
		"dot":                {[]string{"-Tsvg", "--renderer=dot"}, oneLink(7), "</svg>"},
		"dot of other graph": {[]string{"-Tsvg", "--renderer=dot"}, "graph { apple }", "</svg>"},
	} {
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(name, "dot") {
				gvtest.Need(t, "dot")
			}
			t.Parallel()
			p := background(t, nil, test.args...)
			// Each graph comes with the start of the next.
			for _, text := range []string{test.graph + "/* a", " */" + test.graph, test.graph} {
				_, err := io.WriteString(p.stdin, text)
				must(t, err)
				awaitLine(t, p.stdout, test.answer)
			}
			must(t, p.stdin.Close())
			must(t, p.Wait())
		})
	}
}

func TestASyntaxErrorEndsAStreamThatIsStillOpen(t *testing.T) {
	p := background(t, nil, "--report=capacity")
	_, err := io.WriteString(p.stdin, "digraph { S -> }\n")
	must(t, err)
	awaitLine(t, p.messages, "<stdin>:1:16: ")
	if err := p.Wait(); p.ProcessState.ExitCode() != failure {
		t.Errorf("it ended with %v", err)
	}
}

func TestDotIsGivenItsOwnFlags(t *testing.T) {
	t.Parallel()
	env := fakeDot(t, `echo "$@"`)
	for given, want := range map[string]string{
		"-Tpng --filepath=img -s36 -lx.ps -Lg -x -y -Kfdp -n2": "-Tpng --filepath=img -s36 -lx.ps -Lg -x -y -Kfdp -n2",
		"-Tpng -Ak=v":       "-Tpng -Gk=v -Nk=v -Ek=v",
		"-c":                "-c",
		"-P -Tpng -o p.png": "-P -Tpng -op.png",
	} {
		p := background(t, env, strings.Fields(given)...)
		_, _ = io.WriteString(p.stdin, "graph { a }") // for some flags it reads no input
		must(t, p.stdin.Close())
		if got := awaitLine(t, p.stdout, "-"); got != want {
			t.Errorf("for %s, dot gets %s", given, got)
		}
	}
}
