package main

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	goflag "flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

var update = goflag.Bool("update", false, "rewrite the expected output in the scripts")

// TestMain puts this test binary on the PATH as dot-ldcap. It is the command
// under the name dot too, which a script gives it.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "dot" {
		main()
	}
	testscript.Main(m, map[string]func(){"dot-ldcap": main})
}

func ownPath(t *testing.T) string {
	t.Helper()
	path, err := exec.LookPath("dot-ldcap")
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestScripts(t *testing.T) {
	past := time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)
	testscript.Run(t, testscript.Params{
		Dir: "testdata", UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", filepath.Join(gvtest.Root(), "testdata", "dot"))
			env.Setenv("OWNPATH", filepath.Dir(ownPath(t)))
			for _, name := range []string{"HOME", "XDG_CACHE_HOME"} { // for the cache of compiled code
				env.Setenv(name, os.Getenv(name))
			}
			return nil
		},
		Condition: func(string) (bool, error) {
			_, err := exec.LookPath("dot")
			return err == nil || os.Getenv("DOT_LDCAP_NO_SKIP") != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N command... runs a command that must exit with status N.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
			// lists dir name... checks all that a folder holds.
			"lists": func(ts *testscript.TestScript, _ bool, args []string) {
				entries, err := os.ReadDir(ts.MkAbs(args[0]))
				if ts.Check(err); !slices.EqualFunc(entries, args[1:], func(e os.DirEntry, name string) bool { return e.Name() == name }) {
					ts.Fatalf("%s holds %v", args[0], entries)
				}
			},
			// age makes a file old, and aged checks that it still is.
			"age": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.Chtimes(ts.MkAbs(args[0]), past, past))
			},
			"aged": func(ts *testscript.TestScript, _ bool, args []string) {
				info, err := os.Stat(ts.MkAbs(args[0]))
				if ts.Check(err); !info.ModTime().Equal(past) {
					ts.Fatalf("%s was written", args[0])
				}
			},
		},
	})
}

func filterText(t *testing.T, input string, args ...string) string {
	t.Helper()
	return gvtest.Run(t, input, "dot-ldcap", args...)
}

// svgText checks that an SVG is XML with no script, and returns its text.
func svgText(t *testing.T, svg string) (texts []string) {
	t.Helper()
	decoder, element := xml.NewDecoder(strings.NewReader(svg)), ""
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, svg)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if element = token.Name.Local; element == "script" {
				t.Fatalf("there is a script in\n%s", svg)
			}
		case xml.CharData:
			if element == "text" && len(bytes.TrimSpace(token)) > 0 {
				texts = append(texts, string(token))
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{
		`a"b`, `"]; evil -> D [x="`, `<b>x</b>`, `</td><script>alert(1)</script>`, `a&b`, `&nonsense;`, `x|{y}`, `node`, `--> ]]>`,
		`\N\\`, "bell\a\x1b[2J", "日本 é", "cluster_ldcap_sink", "",
	}
	text := "digraph { source=S; sink=D\n"
	for i, name := range names {
		text += "S:x" + strconv.Itoa(i+1) + " -> " + string(syntax.Quote(name)) + ":y1; " + string(syntax.Quote(name)) + " -> D [level=1]\n"
	}
	text += "}"

	for _, view := range []string{"graph", "levels"} {
		var report struct {
			Cut struct {
				Side []string `json:"source_side"`
			}
		}
		out := filterText(t, filterText(t, text, "--view="+view), "--report=json")
		if err := json.Unmarshal([]byte(out), &report); err != nil || !slices.Equal(report.Cut.Side, append([]string{"S"}, names...)) {
			t.Errorf("the radios are %q (%v)", report.Cut.Side, err)
		}
		for _, renderer := range []string{"embedded", "dot"} {
			t.Run(view+"/"+renderer, func(t *testing.T) {
				if renderer == "dot" {
					gvtest.Need(t, "dot")
				}
				shown := svgText(t, filterText(t, text, "-Tsvg", "--view="+view, "--renderer="+renderer))
				for _, name := range names {
					if name != "" && !strings.Contains(name, "\a") && !slices.Contains(shown, name) {
						t.Errorf("%q is not among %q", name, shown)
					}
				}
			})
		}
	}
	out, trace, err := gvtest.Try(t, text, "dot-ldcap", "--report=text", "--algorithm=mdfs", "--trace")
	if err != nil || strings.ContainsAny(out+trace, "\a\x1b") || !strings.Contains(trace, `bell\a\x1b`) {
		t.Errorf("%v: control characters are not spelled out in %q", err, out+trace)
	}
}

func TestOtherGraphsKeepTheirBytes(t *testing.T) {
	texts := []string{"\xff\xfeg\x00r\x00a\x00p\x00h\x00{\x00}\x00"}
	for _, sample := range gvtest.Samples(t, "language/*.gv") {
		if sample.Name != "attr-level-layer.gv" && sample.Name != "attr-unknown.gv" {
			texts = append(texts, sample.Text)
		}
	}
	for _, text := range texts {
		var out, messages bytes.Buffer
		if status := run(t.Context(), nil, strings.NewReader(text), &out, &messages); status != success || out.String() != text || messages.Len() > 0 {
			t.Errorf("%q became %q, with status %d and %q", text, &out, status, &messages)
		}
	}
}

func TestCodePagesByFlag(t *testing.T) {
	// The second byte of 表 in Shift JIS is a backslash.
	for encoding, saved := range map[string][2]string{"windows-1251": {"\xe4\xee\xec", "дом"}, "shift_jis": {"\x95\x5c", "表"}} {
		out := filterText(t, `digraph { S -> "`+saved[0]+`" [level=1] }`, "--report=json", "--encoding="+encoding)
		if !strings.Contains(out, `"sink": "`+saved[1]+`"`) {
			t.Errorf("%s gives %s", encoding, out)
		}
	}
}

func TestOneWorkerDrawsEachGraphAsANewOneWould(t *testing.T) {
	t.Parallel()
	const counted = `digraph { a [style=filled, fillcolor="red:blue", label=<<table><tr><td href="x">y</td></tr></table>>]; { rank=same; b } }`
	texts := []string{counted, counted, "graph { layout=neato; a -- b -- c -- a }"}
	for _, sample := range gvtest.Samples(t, "*.dot") {
		texts = append(texts, sample.Text)
	}
	var apart strings.Builder
	for _, text := range texts {
		apart.WriteString(filterText(t, text, "-Tsvg", "--renderer=embedded"))
	}
	if filterText(t, strings.Join(texts, "\n"), "-Tsvg", "--renderer=embedded") != apart.String() {
		t.Error("the pictures depend on what was drawn before")
	}
}

func TestOutputIsTheSameOnAnyNumberOfCores(t *testing.T) {
	for _, family := range testnet.Benchmarks() {
		text, outputs := string(family.Make(0.2).DOT(family.Form)), map[string]bool{}
		for _, cores := range []string{"1", "4"} {
			t.Setenv("GOMAXPROCS", cores)
			outputs[filterText(t, text)] = true
		}
		if len(outputs) != 1 {
			t.Errorf("the output for %s depends on the cores", family.Name)
		}
	}
}

func TestTheManualAndCompletionsHaveEveryFlag(t *testing.T) {
	c := new(config)
	reference, err := os.ReadFile(filepath.Join(gvtest.Root(), "docs", "command.md"))
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"help": c.help(""), "man": strings.ReplaceAll(c.manual(""), `\-`, "-"), "docs/command.md": string(reference),
		"bash": c.completion("bash"), "zsh": c.completion("zsh"), "fish": strings.ReplaceAll(c.completion("fish"), "-l ", "--"),
	} {
		for _, f := range c.flags() {
			if !strings.Contains(text, "--"+f.long) {
				t.Errorf("%s lacks --%s", name, f.long)
			}
		}
	}
}
