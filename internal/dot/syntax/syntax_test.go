package syntax_test

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

func parse(t *testing.T, text string) []*syntax.File {
	t.Helper()
	files, err := syntax.Parse("f", text, 1, 1)
	if err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	return files
}

func printed(t *testing.T, root *ast.Graph) string {
	t.Helper()
	var text strings.Builder
	if _, err := syntax.Print(&text, root); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// lower sets a bound for the rest of a test.
func lower(t *testing.T, bound *int, to int) {
	old := *bound
	*bound = to
	t.Cleanup(func() { *bound = old })
}

// wantLimit checks that a text is refused for a limit, at a column of its first line.
func wantLimit(t *testing.T, text string, wantCol int) {
	t.Helper()
	_, err := syntax.Parse("f", text, 1, 1)
	faulty, ok := errors.AsType[*syntax.Error](err)
	if !ok || !errors.Is(faulty.Diagnostics[0].Cause, limit.ErrExceeded) {
		t.Fatalf("%.60s: got %v", text, err)
	}
	if _, col := faulty.File.Position(faulty.Diagnostics[0].At); col != wantCol {
		t.Errorf("%.60s: refused at column %d, want %d", text, col, wantCol)
	}
}

func TestInputLimit(t *testing.T) {
	lower(t, syntax.MaxInputBytes, len("graph {}"))
	parse(t, "graph {}")
	wantLimit(t, "graph { }", 1)
}

func TestEdgeLimitAppliesToEachGraph(t *testing.T) {
	lower(t, syntax.MaxEdges, 2)
	parse(t, `graph { a -- b -- "--" } digraph { a -> b -> c }`)
	wantLimit(t, "digraph { a -> { b -> c } -> d }", 27)
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("{", depth) + strings.Repeat("}", depth) }
	parse(t, "graph {"+nested(limit.Nesting)+nested(limit.Nesting)+"}")
	wantLimit(t, "graph {"+nested(limit.Nesting+1)+"}", len("graph {")+limit.Nesting+1)
}

func TestQuoteAndValue(t *testing.T) {
	tests := []struct {
		value string
		id    ast.ID
	}{
		{"a_1", `a_1`},
		{"12", `12`},
		{"", `""`},
		{"1a", `"1a"`},
		{"1.5", `"1.5"`},
		{"é", `"é"`},
		{"SubGraph", `"SubGraph"`},
		{"nodes", `nodes`},
		{`say "hi"`, `"say \"hi\""`},
		{`a\nb`, `"a\nb"`},
		{`a\\`, `"a\\"`},
	}
	for _, test := range tests {
		if id := syntax.Quote(test.value); id != test.id {
			t.Errorf("%q is written %s, want %s", test.value, id, test.id)
		}
		if value := syntax.Value(test.id); value != test.value {
			t.Errorf("%s is read as %q, want %q", test.id, value, test.value)
		}
	}
}

func TestQuoteMakesOneTokenOfWhatDOTCannotWrite(t *testing.T) {
	for value, want := range map[string]ast.ID{`a\`: `"a\\"`, `a\"`: `"a\\\""`, "a\\\nb": "\"a\\\\\nb\"", "a\x00b": `"ab"`} {
		if id := syntax.Quote(value); id != want {
			t.Errorf("%q is written %s, want %s", value, id, want)
		}
	}
}

func TestPositions(t *testing.T) {
	files := parse(t, "graph {}\r\ngraph { é=1\r\n  joined=\"a\" + \"b\"; crlf=\"a\r\nb\" }")
	file := files[1]
	value := func(stmt int) ast.ID { return file.Root.StmtList[stmt].(*ast.Attr).Value }
	tests := []struct {
		name      string
		id        ast.ID
		line, col int
	}{
		{"after a wide character", value(0), 2, 11},
		{"a joined string", value(1), 3, 10},
		{"a string with CRLF", value(2), 3, 26},
		{"an equal ID from elsewhere", ast.ID(strings.Clone("1")), 2, 1},
	}
	for _, test := range tests {
		if line, col := file.Position(test.id); line != test.line || col != test.col {
			t.Errorf("%s: got %d:%d, want %d:%d", test.name, line, col, test.line, test.col)
		}
	}
	if _, found := files[0].Offset(file.Keyword); found {
		t.Error("the second graph's first token is found in the first graph")
	}
}

func TestEdgesThatRepeatAListKeepAllOfIt(t *testing.T) {
	const text = `digraph {
  a -> b [label="]", x=1];
  a -> b [label="]", x=2];
  a -> b [x=1] [y=1];
  a -> b -> c [x=1] [y=2];
  a -> b:p [x=1];
  a -> b:p:n [x=1];
}
`
	if got := printed(t, parse(t, text)[0].Root); got != text {
		t.Errorf("got\n%s", got)
	}
	commented := printed(t, parse(t, "digraph { a -> b [x=1 /* why */] a -> b [x=1 /* why */] }")[0].Root)
	if strings.Count(commented, "why") != 2 {
		t.Errorf("a comment is lost:\n%s", commented)
	}
}

func TestOverrideSetsFirstAndNeverAgain(t *testing.T) {
	root := *parse(t, "// head\ndigraph { a=1; b=1; graph [a=2]; node [a=1, b=1]; edge [a=1]; n [a=1] }")[0].Root
	const want = `// head
digraph {
  graph [a=g];
  node [a=n];
  b=1;
  node [b=1];
  edge [a=1];
  n [a=1];
}
`
	for range 2 {
		root.StmtList = syntax.Override(root.StmtList, map[string]string{"a": "g"}, map[string]string{"a": "n"}, nil)
		if got := printed(t, &root); got != want {
			t.Errorf("got\n%s", got)
		}
	}
}

// fullDisk fails every write.
type fullDisk struct{ writes int }

var errFull = errors.New("full")

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errFull
}

func TestPrintStopsAtTheFirstFailedWrite(t *testing.T) {
	root := parse(t, "graph {"+strings.Repeat(" a_long_name", 20_000)+"}")[0].Root
	var disk fullDisk
	if _, err := syntax.Print(&disk, root); !errors.Is(err, errFull) || disk.writes != 1 {
		t.Errorf("got %v after %d writes", err, disk.writes)
	}
}

func TestGraphsOfOneTextShareNoPart(t *testing.T) {
	second := parse(t, "digraph { a -> b [x=1] } graph { a -- b [x=1] }")[1]
	edge := second.Root.StmtList[0].(*ast.EdgeStmt)
	from, to := syntax.SimpleEnds(edge)
	for _, id := range []ast.ID{from.ID, to.ID, edge.Attrs[0][0].Field} {
		if _, found := second.Offset(id); !found {
			t.Errorf("%s has its position in the first graph", id)
		}
	}
}

func TestANumberThatRunsOnIsSuspect(t *testing.T) {
	for text, want := range map[string]int{"1a": 1, "1.2.3": 1, "1 a": 0, "-.5": 0} {
		if suspects := parse(t, "graph { "+text+" }")[0].Suspects; len(suspects) != want {
			t.Errorf("%s: got %v", text, suspects)
		}
	}
}

func TestEachFaultIsReportedOnce(t *testing.T) {
	tests := map[string]int{
		"graph {}\x1a":               0,
		"graph {}\x1a graph {}":      1,
		"graph { a [x=@; y=1]; b }":  1,
		"graph { a -- @; b -- @ }":   2,
		"graph { a [x=@,\n y=1]\n }": 1,
	}
	for text, want := range tests {
		_, err := syntax.Parse("f", text, 1, 1)
		got := 0
		if faulty, ok := errors.AsType[*syntax.Error](err); ok {
			got = len(faulty.Diagnostics)
		}
		if got != want {
			t.Errorf("%q has %d errors, want %d", text, got, want)
		}
	}
}

func TestEachCommentIsPrintedOnceAndApart(t *testing.T) {
	got := printed(t, parse(t, "graph { \"a\" // one\n -- b /* two */ }")[0].Root)
	if want := "graph {\n  \"a\" -- b; // one\n  /* two */\n}\n"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestDeepNestingPrintsInLinearSize(t *testing.T) {
	const depth = 500
	text := printed(t, parse(t, "graph "+strings.Repeat("{", depth)+strings.Repeat("}", depth))[0].Root)
	if len(text) > 100*depth {
		t.Errorf("it takes %d bytes", len(text))
	}
}

func TestALongStringIsBrokenBetweenCharacters(t *testing.T) {
	for _, start := range []string{"", "x", "xx"} {
		text := printed(t, parse(t, `graph { "`+start+strings.Repeat("日", 6000)+`" }`)[0].Root)
		if !utf8.ValidString(text) {
			t.Errorf("after %q a character is cut", start)
		}
	}
}

func TestAChainOfMixedDirectionsIsRefused(t *testing.T) {
	node := &ast.NodeID{ID: "a"}
	chain := &ast.EdgeStmt{Source: node, EdgeRHS: ast.EdgeRHS{
		{Op: ast.DIRECTED, Destination: node},
		{Op: ast.UNDIRECTED, Destination: node},
	}}
	if _, err := syntax.CopyChecked(&ast.Graph{StmtList: ast.StmtList{chain}}); err == nil {
		t.Error("it is accepted")
	}
}
