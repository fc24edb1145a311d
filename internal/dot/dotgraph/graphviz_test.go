package dotgraph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// dumper is a gvpr program that writes what dump does.
const dumper = `
BEGIN {
  void attrs(graph_t g, obj_t o, char* kind) {
    char* a;
    for (a = fstAttr(g, kind); a != ""; a = nxtAttr(g, kind, a))
      if (aget(o, a) != "") printf("\001%s=%s", a, aget(o, a));
    printf("\002");
  }
}
BEG_G {
  graph_t todo[int]; graph_t s; node_t n; int count = 0, i;
  printf("graph"); attrs($G, $G, "G");
  for (s = fstsubg($G); s; s = nxtsubg(s)) todo[count++] = s;
  for (i = 0; i < count; i++) {
    for (s = fstsubg(todo[i]); s; s = nxtsubg(s)) todo[count++] = s;
    printf("subgraph");
    for (n = fstnode(todo[i]); n; n = nxtnode_sg(todo[i], n)) printf(" %s", n.name);
    attrs($G, todo[i], "G");
  }
  i = 0;
}
N { printf("node %d %s", i++, $.name); attrs($G, $, "N"); }
E { printf("edge %s %s", $.tail.name, $.head.name); attrs($G, $, "E"); }
END_G { printf("\003"); }
`

// canonical sorts the objects of each graph, and the attributes of each object.
func canonical(dump string) (graphs []string) {
	for graph := range strings.SplitSeq(strings.TrimSuffix(dump, "\x03"), "\x03") {
		objects := strings.Split(graph, "\x02")
		for i, object := range objects {
			fields := strings.Split(object, "\x01")
			slices.Sort(fields[1:])
			objects[i] = strings.Join(fields, " | ")
		}
		slices.Sort(objects)
		graphs = append(graphs, strings.Join(objects, "\n"))
	}
	return graphs
}

func dump(t *testing.T, text string) (dumped, printed string) {
	t.Helper()
	graphs, err := dotio.Parse("test.dot", text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	var b, again strings.Builder
	object := func(name string, attrs *dotgraph.Attrs, isEdge bool) {
		b.WriteString(name)
		for attr := range attrs.All {
			field := syntax.Value(attr.Field)
			if dotgraph.Text(attr) != "" && (!isEdge || field != "key" && field != "tailport" && field != "headport") {
				b.WriteString("\x01" + field + "=" + dotgraph.Text(attr))
			}
		}
		b.WriteString("\x02")
	}
	for _, parsed := range graphs {
		g, fault := dotgraph.Resolve(opaque.Open(parsed).Root)
		if fault != nil {
			t.Fatal(fault)
		}
		object("graph", g.Attrs, false)
		for _, sub := range g.Subgraphs {
			name := "subgraph"
			for _, node := range g.Members(sub) {
				name += " " + g.Nodes[node].Name()
			}
			object(name, sub.Attrs, false)
		}
		for i, node := range g.Nodes {
			object(fmt.Sprintf("node %d %s", i, node.Name()), node.Attrs, false)
		}
		for _, e := range g.Edges {
			name := "edge " + g.Nodes[e.Tail].Name() + " " + g.Nodes[e.Head].Name()
			tail, head := g.Ports(&e)
			for attr, port := range map[string]string{"tailport": tail.String(), "headport": head.String()} {
				if port != "" {
					name += "\x01" + attr + "=" + port
				}
			}
			if !e.Superseded {
				object(name, e.Attrs, true)
			}
		}
		b.WriteString("\x03")
		if _, err := parsed.WriteTo(&again); err != nil {
			t.Fatal(err)
		}
	}
	return b.String(), again.String()
}

// compare checks that Graphviz sees what dotgraph does, in the text and in its print.
func compare(t *testing.T, text string) {
	t.Helper()
	dumped, printed := dump(t, text)
	ours := canonical(dumped)
	for _, input := range []string{strings.TrimPrefix(text, charset.BOM), printed} {
		out, messages, err := gvtest.Try(t, input, "gvpr", dumper)
		theirs := canonical(out)
		if err != nil || len(theirs) != len(ours) {
			t.Fatalf("gvpr read %d graphs of %d: %v\n%s", len(theirs), len(ours), err, messages)
		}
		for i := range ours {
			if ours[i] != theirs[i] {
				graphs, _ := dotio.Parse("", input)
				t.Fatalf("in\n%s\ndotgraph sees%s\n\nbut Graphviz sees%s", opaque.Open(graphs[i]).Text, ours[i], theirs[i])
			}
		}
	}
}

func TestSamplesReadAsInGraphviz(t *testing.T) {
	gvtest.Need(t, "gvpr")
	for _, sample := range gvtest.Samples(t, "language/*.gv", "as-written/*.dot", "*.dot") {
		t.Run(sample.Name, func(t *testing.T) { compare(t, sample.Text) })
	}
}

// generator writes random DOT from a few names, so that they often collide.
type generator struct {
	*rand.Rand
	op     string
	strict bool
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) node() string {
	return g.pick("a", `"a"`, "b", "c", "d", "1", "-.5", `"e f"`, `"e" + " f"`, `"q\"\\"`, "é") + g.pick("", "", "", "", ":p", ":x1:e", `:"p:n"`)
}

func (g generator) attrs(names ...string) (text string) {
	for range g.IntN(3) {
		text += "["
		for range g.IntN(3) {
			text += g.pick(names...) + "=" + g.pick("1", "2", `""`, `"x y"`, "<<b>x</b>>", "\"x\\\ny\"") + g.pick(",", ";", " ")
		}
		text += "]"
	}
	return text
}

func (g generator) end(depth int) string {
	switch g.IntN(6) {
	case 0:
		return g.node() + ", " + g.node()
	case 1, 2:
		if depth < 3 {
			return g.pick("", "subgraph ", "subgraph s ", "subgraph t ", `subgraph "s" `) + g.block(depth+1)
		}
	}
	return g.node()
}

func (g generator) block(depth int) string {
	text := "{ "
	for range g.IntN(9 - 2*depth) {
		switch g.IntN(7) {
		case 0:
			text += g.pick("node", "edge", "GRAPH") + " []" + g.attrs("u", "v", `"u"`, "tailport")
		case 1:
			text += g.pick("u", "v") + "=" + g.pick("1", "2", `""`)
		case 2:
			text += g.end(depth) + g.attrs("u", "v", "U")
		default:
			for text += g.end(depth) + g.op + g.end(depth); g.IntN(4) == 0; {
				text += g.op + g.end(depth)
			}
			if g.strict { // what a key does there depends on the version of Graphviz
				text += g.attrs("u", "v", "headport")
			} else {
				text += g.attrs("u", "v", "headport", "key")
			}
		}
		text += g.pick(";", ";\n", "\n", " /* c */ ", " // c\n", "\n\n# c\n")
	}
	return text + "}"
}

// generated returns a graph that begins with the given statements.
func generated(seed int, first string) string {
	g, header := generator{testnet.Rand(seed), " -> ", seed%4 >= 2}, "digraph "
	if seed%2 == 0 {
		g.op, header = " -- ", "graph "
	}
	if g.strict {
		header = "strict " + header
	}
	return header + "{ " + first + g.block(0)[1:] + "\n"
}

func TestGeneratedGraphsReadAsInGraphviz(t *testing.T) {
	gvtest.Need(t, "gvpr")
	var stream strings.Builder
	for seed := range 3000 {
		stream.WriteString(generated(seed, ""))
	}
	compare(t, stream.String())
}

func TestGeneratedGraphsSurviveAnnotation(t *testing.T) {
	networks := 0
	for seed := range 2000 {
		text := generated(seed, "source=a; sink=b; a; b; edge [level=2];")
		graphs, err := dotio.Parse("test.dot", text)
		if err != nil {
			t.Fatal(err)
		}
		network, err := graphs[0].Network(dotio.Options{})
		if err != nil {
			continue // it has no edge
		}
		networks++
		solution, err := solver.Solve(t.Context(), network.Solver(), solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		drawn, err := annotate.Draw(network, solution, annotate.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var annotated, stripped strings.Builder
		if _, err := drawn.WriteTo(&annotated); err != nil {
			t.Fatal(err)
		}
		root, _ := marks.Strip(opaque.Open(drawn).Root)
		if _, err := dotio.FromAST(root).WriteTo(&stripped); err != nil {
			t.Fatal(err)
		}
		before, _ := dump(t, text)
		if after, _ := dump(t, stripped.String()); !slices.Equal(canonical(after), canonical(before)) {
			t.Fatalf("%s\nbecame\n%s", text, &stripped)
		}
		for _, comment := range []string{"/* c */", "// c", "# c"} {
			if strings.Count(annotated.String(), comment) != strings.Count(text, comment) {
				t.Fatalf("%s\nlost a comment in\n%s", text, &annotated)
			}
		}
	}
	if networks < 1000 {
		t.Errorf("only %d graphs were networks", networks)
	}
}
