package dotio_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// graphOf parses a whole graph, or the statements of a digraph, as the file f.
func graphOf(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	isWhole := strings.HasSuffix(strings.TrimSpace(text), "}") && wholeGraph.MatchString(text)
	if !isWhole {
		text = "digraph { " + text + " }"
	}
	graphs, err := dotio.Parse("f", text)
	if err != nil {
		t.Fatalf("%v\nin %.500q", err, text)
	}
	return graphs[0]
}

var wholeGraph = regexp.MustCompile(`(?mi)^\W*(strict )?(di)?graph\b[^\[]*\{`)

// networkOf reads a network that must have no errors.
func networkOf(t *testing.T, text string, opts dotio.Options) *dotio.Network {
	t.Helper()
	n, err := graphOf(t, text).Network(opts)
	if err != nil {
		t.Fatalf("%v\nin %.500q", err, text)
	}
	return n
}

// solutionOf solves a network, and checks the proof.
func solutionOf(t *testing.T, n *dotio.Network) *solver.Solution {
	t.Helper()
	s, err := solver.Solve(t.Context(), n.Solver(), solver.Options{Cut: n.Cut()})
	if err == nil {
		err = solver.Verify(n.Solver(), s)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// annotated returns the DOT that a run would write for a network.
func annotated(t *testing.T, n *dotio.Network) string {
	t.Helper()
	drawn, err := annotate.Draw(n, solutionOf(t, n), annotate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if _, err := drawn.WriteTo(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// summary writes the ends and the wires of a network. "S>D: S1D2" goes from S
// to D, and has one wire, from level 1 of S to level 2 of D. S1D2*3 has
// the coefficient 3.
func summary(n *solver.Network) string {
	text := n.Name(n.Source) + ">" + n.Name(n.Sink) + ":"
	for w, coeff := range n.Coefficients() {
		text += fmt.Sprintf(" %s%d%s%d", n.Name(w.From), w.Tx, n.Name(w.To), w.Rx)
		if coeff != 1 {
			text += fmt.Sprintf("*%d", coeff)
		}
	}
	return text
}

// readCase is a graph, and the summary or the messages that it should give.
type readCase struct{ text, want string }

// wantSummaries checks the network that each graph is read as.
func wantSummaries(t *testing.T, opts dotio.Options, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		if got := summary(networkOf(t, c.text, opts).Solver()); got != c.want {
			t.Errorf("%s\nis read as %s, want %s", c.text, got, c.want)
		}
	}
}

// wantRefusals checks the errors of each graph.
func wantRefusals(t *testing.T, opts dotio.Options, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		_, err := graphOf(t, c.text).Network(opts)
		wantMessages(t, c, err)
		if errors.Is(err, solver.ErrLimit) != strings.Contains(c.want, "over the limit") {
			t.Errorf("%.200q: errors.Is is wrong about whether this is a limit: %v", c.text, err)
		}
	}
}

// wantWarnings checks the warnings of each graph.
func wantWarnings(t *testing.T, opts dotio.Options, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		var all []error
		for _, warning := range networkOf(t, c.text, opts).Warnings() {
			all = append(all, warning)
		}
		wantMessages(t, c, errors.Join(all...))
	}
}

// wantMessages checks that each line of an error begins as the same line of
// c.want, goes on to whatever follows a … there, and says what to do. The error
// must be nil if c.want is empty.
func wantMessages(t *testing.T, c readCase, err error) {
	t.Helper()
	if c.want == "" && err == nil {
		return
	}
	matches := func(got, want string) bool {
		start, later, _ := strings.Cut(want, "…")
		return strings.HasPrefix(got, start) && strings.Contains(got, later) && strings.Contains(got, "; ")
	}
	got := strings.Split(fmt.Sprint(err), "\n")
	if c.want == "" || !slices.EqualFunc(got, strings.Split(c.want, "\n"), matches) {
		t.Errorf("%.200q gives\n%v\nwant\n%s", c.text, err, c.want)
	}
}
