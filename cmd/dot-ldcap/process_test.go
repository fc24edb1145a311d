//go:build unix

package main

import (
	"bufio"
	"io"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o755))
}

func contents(path string) string {
	text, _ := os.ReadFile(path) // a missing file has none
	return string(text)
}

func line(level int) string { return "digraph { S -> D [level=" + strconv.Itoa(level) + "] }" }

// eventually waits for something that must happen, however slow the machine.
func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !happened(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("this never happened: " + what)
		}
	}
}

// background starts the command, and returns the lines of its standard error.
func background(t *testing.T, env []string, args ...string) (*exec.Cmd, *bufio.Scanner) {
	t.Helper()
	cmd := exec.Command("dot-ldcap", args...)
	cmd.Env = append(os.Environ(), env...)
	messages, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = cmd.Wait()
	})
	return cmd, bufio.NewScanner(messages)
}

// fakeDot returns a PATH whose dot is a script.
func fakeDot(t *testing.T, script string) []string {
	dir := t.TempDir()
	save(t, filepath.Join(dir, "dot"), "#!/bin/sh\n"+script+"\n")
	return []string{"PATH=" + dir + ":" + os.Getenv("PATH")}
}

func TestNoChildOutlivesCtrlCOrATimeOut(t *testing.T) {
	for _, how := range []string{"Ctrl-C", "time-out"} {
		dir := t.TempDir()
		in, out, fifo := filepath.Join(dir, "net.dot"), filepath.Join(dir, "net.svg"), filepath.Join(t.TempDir(), "alive")
		save(t, in, line(1))
		save(t, out, "old")
		// The child's own child holds the pipe open for as long as it lives.
		must(t, syscall.Mkfifo(fifo, 0o600))
		args := []string{in, "-o", out}
		if how == "time-out" {
			args = append(args, "--timeout=2s")
		}
		cmd, _ := background(t, fakeDot(t, "echo '<svg'; sleep 100000 >"+fifo+" & wait"), args...)
		alive, err := os.Open(fifo)
		must(t, err)
		if how == "Ctrl-C" {
			must(t, cmd.Process.Signal(os.Interrupt))
		}
		_, err = io.ReadAll(alive)
		must(t, err)
		must(t, alive.Close())
		err = cmd.Wait()
		if left, _ := os.ReadDir(dir); err == nil || contents(out) != "old" || len(left) != 2 {
			t.Errorf("after %s: %v, and the folder holds %v", how, err, left)
		}
	}
}

func TestWatchFollowsEveryKindOfSave(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	in, out := filepath.Join(dir, "net.dot"), filepath.Join(dir, "out.dot")
	shows := func(capacity string) {
		t.Helper()
		eventually(t, "capacity "+capacity, func() bool { return strings.Contains(contents(out), "ldcap_capacity="+capacity) })
	}
	save(t, in, line(1))
	_, messages := background(t, nil, "--watch", in, "-o", out)
	shows("1")
	save(t, in, line(2))
	shows("2")
	must(t, os.Rename(in, in+"~")) // as Vim does
	save(t, in, line(3))
	shows("3")
	save(t, in+".new", "digraph { S -> }")
	must(t, os.Rename(in+".new", in))
	for messages.Scan() && !strings.HasPrefix(messages.Text(), in+":1:16: ") {
		t.Log(messages.Text())
	}
	shows("3")
	save(t, in, line(4))
	shows("4")
}

func get(t *testing.T, url, host string) *http.Response {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
	must(t, err)
	request.Host = host
	response, err := (&http.Client{Transport: new(http.Transport), Timeout: time.Minute}).Do(request)
	must(t, err)
	t.Cleanup(func() { _ = response.Body.Close() })
	return response
}

func TestServeOutlastsErrorsAndBadLayouts(t *testing.T) {
	t.Parallel()
	in := filepath.Join(t.TempDir(), "net.dot")
	save(t, in, line(1))
	env := fakeDot(t, `case $(cat) in *crash*) kill -SEGV $$;; *hang*) exec sleep 100000;; esac
echo '<svg viewBox="0 0 9 9" onload="x()"><script>x()</script><a href="javascript:x()"><text>drawn</text></a></svg>'`)
	_, messages := background(t, env, "--serve=0", in)
	messages.Scan()
	url := regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(messages.Text())
	events := bufio.NewScanner(get(t, url+"events", "").Body)
	await := func(pattern string) {
		t.Helper()
		for wanted := regexp.MustCompile(pattern); !wanted.MatchString(events.Text()); {
			if !events.Scan() {
				t.Fatalf("no event matches %s: %v", pattern, events.Err())
			}
		}
	}
	await(`"graph":{[^}]*"capacity":1,.*"levels":{[^}]*"capacity":1,`)
	save(t, in, "digraph { S -> }")
	await(`"capacity":1,.*drawn.*net.dot:1:16: expected a node.*"failed":true`)
	save(t, in, "digraph crash { S -> D [level=2] }")
	await(`"capacity":1,.*dot failed`)
	save(t, in, "digraph hang { S -> D [level=2] }")
	time.Sleep(300 * time.Millisecond) // for the layout to begin; the test holds either way
	save(t, in, line(3))
	await(`"graph":{[^}]*"capacity":3,.*"messages":"","failed":false},"levels"`)

	svg, err := io.ReadAll(get(t, url+"figure.svg", "localhost").Body)
	if must(t, err); !strings.Contains(string(svg), "drawn") || strings.Contains(string(svg), "x()") {
		t.Errorf("the download is %s", svg)
	}
	for request, want := range map[[2]string]int{
		{"", ""}: 200, {"", "elsewhere.test"}: 403, {"events", "elsewhere.test:80"}: 403,
		{"net.dot", ""}: 404, {"../net.dot", ""}: 404, {"figure.svg?graph=1", ""}: 404,
	} {
		if got := get(t, url+request[0], request[1]).StatusCode; got != want {
			t.Errorf("%v gets status %d, want %d", request, got, want)
		}
	}
}

// draws checks that the embedded Graphviz works in an environment.
func draws(t *testing.T, program string, user *syscall.Credential, env ...string) {
	t.Helper()
	cmd := exec.Command(program, "-Tsvg", "--renderer=embedded")
	cmd.Env, cmd.Stdin, cmd.Dir = env, strings.NewReader(line(2)), "/"
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: user}
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), "<?xml") || !strings.Contains(string(out), "capacity 2 bits") {
		t.Fatalf("with %v: %v\n%.2000s", env, err, out)
	}
}

func TestTheEmbeddedGraphvizSurvivesItsCache(t *testing.T) {
	t.Parallel()
	home, temp := t.TempDir(), t.TempDir()
	cached := func(root string) (files []string) {
		must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && filepath.Ext(path) == "" {
				files = append(files, path)
			}
			return err
		}))
		return files
	}
	draws(t, ownPath(t), nil, "HOME="+home, "TMPDIR="+temp)
	if len(cached(home)) != 1 || len(cached(temp)) != 0 {
		t.Fatalf("the guard did not come first: home holds %v, and the temporary folder %v", cached(home), cached(temp))
	}
	file := cached(home)[0]
	whole := contents(file)
	for _, damaged := range []string{whole[:len(whole)/2], whole[:999] + "damage" + whole[1005:]} {
		save(t, file, damaged)
		draws(t, ownPath(t), nil, "HOME="+home, "TMPDIR="+temp)
	}
	if draws(t, ownPath(t), nil, "TMPDIR="+temp); len(cached(temp)) != 1 {
		t.Errorf("with no home, the temporary folder holds %v", cached(temp))
	}
	draws(t, ownPath(t), nil, "HOME="+os.DevNull, "TMPDIR="+os.DevNull)
}

func TestTheEmbeddedGraphvizWorksForASecondUser(t *testing.T) {
	if os.Geteuid() != 0 {
		gvtest.Skip(t, "only root can be a second user")
	}
	t.Parallel()
	shared, err := os.MkdirTemp("", "shared") //nolint:usetesting // t.TempDir is private
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(shared)) })
	must(t, os.Chmod(shared, 0o777|fs.ModeSticky))
	program := filepath.Join(shared, "dot-ldcap")
	gvtest.Run(t, "", "cp", ownPath(t), program)
	// The first user's home is not the second's to write, nor is the cache that
	// another program which uses go-graphviz has left.
	home := filepath.Join(shared, "home")
	must(t, os.Mkdir(filepath.Join(shared, "go-graphviz"), 0o700))
	draws(t, program, nil, "HOME="+home, "TMPDIR="+shared)
	draws(t, program, &syscall.Credential{Uid: 65534, Gid: 65534}, "HOME="+home, "TMPDIR="+shared)
}
