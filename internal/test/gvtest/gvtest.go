// Package gvtest lets tests ask real Graphviz, and finds the sample files.
package gvtest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Need skips the test if a program is not installed. Where skipping is not
// allowed, as in CI, it fails the test instead.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			Skip(tb, program+" is not installed")
		}
	}
}

// Skip skips the test, or fails it where skipping is not allowed.
func Skip(tb testing.TB, reason string) {
	tb.Helper()
	if os.Getenv("DOT_LDCAP_NO_SKIP") != "" {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

// Root returns the folder of the module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Sample is a file of testdata/dot.
type Sample struct{ Name, Path, Text string }

// Samples returns the files in testdata/dot that match some patterns.
func Samples(tb testing.TB, patterns ...string) (samples []Sample) {
	tb.Helper()
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(Root(), "testdata", "dot", pattern))
		if err != nil || len(paths) == 0 {
			tb.Fatalf("no sample matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				tb.Fatal(err)
			}
			samples = append(samples, Sample{filepath.Base(path), path, string(text)})
		}
	}
	return samples
}

// Try runs a program, and returns what it wrote to its two outputs.
func Try(tb testing.TB, input, program string, args ...string) (out, messages string, err error) {
	tb.Helper()
	Need(tb, program)
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(tb.Context(), program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	err = cmd.Run()
	return stdout.String(), stderr.String(), err
}

// Run is Try for a program that must succeed without a word.
func Run(tb testing.TB, input, program string, args ...string) string {
	tb.Helper()
	out, messages, err := Try(tb, input, program, args...)
	if err != nil || messages != "" {
		tb.Fatalf("%s %v: %v\n%s\non:\n%.6000s", program, args, err, messages, input)
	}
	return out
}

// Layout is what dot -Tjson and -Tjson0 write.
type Layout struct {
	Label   string
	Text    []Op `json:"_ldraw_"`
	Objects []Object
	Edges   []Object
}

// Object is a subgraph, a node or an edge of a layout.
type Object struct {
	Name, Pos, BB    string
	Width            string
	Side             string `json:"ldcap_side"`
	Label, Fillcolor string
	Layer            string
	Lines            []Op `json:"_draw_"`
	Text             []Op `json:"_ldraw_"`
}

// Op is a drawing operation.
type Op struct {
	Op, Text, Align string
	Points          [][2]float64
	Pt              [2]float64
	Width, Size     float64
}

// Lay lays a graph out with dot, which must have no complaint.
func Lay(tb testing.TB, dot, format string) Layout {
	tb.Helper()
	var layout Layout
	if err := json.Unmarshal([]byte(Run(tb, dot, "dot", "-T"+format)), &layout); err != nil {
		tb.Fatal(err)
	}
	return layout
}

// Numbers reads a point or a box.
func Numbers(text string) (numbers []float64) {
	for field := range strings.SplitSeq(text, ",") {
		n, _ := strconv.ParseFloat(field, 64)
		numbers = append(numbers, n)
	}
	return numbers
}

// Inside returns the nodes whose centres are in the box that is drawn for a
// cluster, in order of name, and whether there is such a box.
func (l Layout) Inside(cluster string) (names []string, drawn bool) {
	i := slices.IndexFunc(l.Objects, func(o Object) bool { return o.Name == cluster && o.BB != "" })
	if i < 0 {
		return nil, false
	}
	box := Numbers(l.Objects[i].BB)
	for _, o := range l.Objects {
		if p := Numbers(o.Pos); o.Pos != "" && p[0] > box[0] && p[0] < box[2] && p[1] > box[1] && p[1] < box[3] {
			names = append(names, o.Name)
		}
	}
	slices.Sort(names)
	return names, true
}

// StruckLabels returns the labels of edges, of clusters and of the graph that an
// edge runs through. It needs a layout in the json format.
func (l Layout) StruckLabels() (struck []string) {
	labels := slices.Clone(l.Text)
	for _, o := range slices.Concat(l.Objects, l.Edges) {
		if o.Width == "" {
			labels = append(labels, o.Text...)
		}
	}
	size := 14.0
	for _, label := range labels {
		if label.Op == "F" {
			size = label.Size
		}
		if label.Op != "T" || strings.TrimSpace(label.Text) == "" {
			continue
		}
		left := label.Pt[0] - label.Width*map[string]float64{"c": 0.5, "r": 1}[label.Align]
		padding := 0.3 * size * float64(len(label.Text)-len(strings.TrimLeft(label.Text, " ")))
		for x, y := range l.alongEdges {
			if x > left+padding && x < left+label.Width-padding && y > label.Pt[1] && y < label.Pt[1]+0.7*size {
				struck = append(struck, fmt.Sprintf("%q", label.Text))
				break
			}
		}
	}
	return struck
}

// alongEdges yields points along every strand of every edge.
func (l Layout) alongEdges(yield func(x, y float64) bool) {
	for _, e := range l.Edges {
		for _, op := range e.Lines {
			for p := op.Points; op.Op == "b" && len(p) >= 4; p = p[3:] {
				for t := 0.0; t <= 1; t += 1.0 / 128 {
					a, b, c, d := (1-t)*(1-t)*(1-t), 3*t*(1-t)*(1-t), 3*t*t*(1-t), t*t*t
					if !yield(a*p[0][0]+b*p[1][0]+c*p[2][0]+d*p[3][0], a*p[0][1]+b*p[1][1]+c*p[2][1]+d*p[3][1]) {
						return
					}
				}
			}
		}
	}
}
