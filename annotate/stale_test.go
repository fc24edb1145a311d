package annotate_test

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// Each network has one flow only, before and after its edit, so that the order
// of its nodes cannot change the picture.
var edits = []struct{ text, old, new string }{
	{`digraph { label="Mine"; S [layer=1]; A [layer=2, class=own]; B [layer=2]; D [layer=3]
	  S -> A [level=3, color=red, class=own]; A -> D [level=1]; S -> B [level=0] }`, "level=1", "level=5"},
	{`digraph { label=<<i>Mine</i>>; A [label="relay", shape=box, style=filled]; subgraph cluster_own { S }
	  S:x1 -> A:y1; A:x1 -> D:y1; A:x2 -> D:y2; S:x2 -> A:y1 }`, "S:x2 -> A:y1", "S:x2 -> A:y2"},
	{`digraph { subgraph cluster_own { label=own; A [fillcolor=red]; B } S -> A [level=3]; A -> B [level=1]; B -> D [level=2] }`, "level=1", "level=3"},
	{`graph { S [layer=1]; A [layer=2]; D [layer=3]; D -- A [level=1]; A -- S [level=2] }`, "level=1", "level=0"},
}

func TestAnEditLeavesNoStaleMarks(t *testing.T) {
	for _, e := range edits {
		edited := strings.Replace(draw(t, e.text, dotio.Options{}).text, e.old, e.new, 1)
		if got, want := draw(t, edited, dotio.Options{}), draw(t, strings.Replace(e.text, e.old, e.new, 1), dotio.Options{}); got.text != want.text {
			t.Errorf("got\n%s\nwant\n%s", got.text, want.text)
		}
	}
}

func TestOtherToolsLeaveNoStaleMarks(t *testing.T) {
	gvtest.Need(t, "nop", "dot")
	for _, e := range edits {
		for _, tool := range [][]string{{"nop"}, {"dot", "-Tdot"}, {"dot", "-Tcanon"}} {
			text := gvtest.Run(t, draw(t, e.text, dotio.Options{}).text, tool[0], tool[1:]...)
			edited := strings.Replace(strings.Replace(text, "S:x2:e -> A:y1:w", "S:x2:e -> A:y2:w", 1), e.old, e.new, 1)
			edited = strings.Replace(edited, "A:y2:w", "A:y2", 1)
			got, want := draw(t, edited, dotio.Options{}), draw(t, strings.Replace(e.text, e.old, e.new, 1), dotio.Options{})
			if summary(t, got) != summary(t, want) {
				t.Errorf("after %v, got\n%s\nwant\n%s", tool, summary(t, got), summary(t, want))
			}
			mustSettle(t, got)
			checkBoxes(t, got, radioOf)
		}
	}
}

func TestSamplesMeanTheSameAfterOtherTools(t *testing.T) {
	gvtest.Need(t, "nop", "dot")
	for _, sample := range gvtest.Samples(t, "*.dot", "as-written/*.dot") {
		for _, view := range views {
			t.Run(sample.Name+"/"+view, func(t *testing.T) {
				t.Parallel()
				d := draw(t, sample.Text, dotio.Options{View: view})
				for _, text := range []string{gvtest.Run(t, d.text, "nop"), gvtest.Run(t, d.text, "dot", "-Tdot")} {
					again := draw(t, text, dotio.Options{})
					if again.solution.Capacity != d.solution.Capacity || strings.Count(again.text, "per channel use") != 1 {
						t.Fatalf("got\n%s", again.text)
					}
					checkBoxes(t, again, radioOf)
				}
			})
		}
	}
}

func TestEditsToMarksAreTheAuthors(t *testing.T) {
	text := draw(t, `digraph { label="Old"; S -> A [level=2]; A -> D [level=1]; S -> B [level=1]; sink=D }`, dotio.Options{}).text
	text = strings.NewReplacer(`label=" 1/2 "`, `label=weak`, `label="Old\n`, `label="New\n`, `label="sink side"`, `label=far`, "A -> D [level=1]", "A -> D [level=2]").Replace(text)
	var kept []string
	for line := range strings.Lines(text) {
		if !strings.Contains(line, "S -> B") {
			kept = append(kept, line)
		}
	}
	d := draw(t, strings.Join(kept, ""), dotio.Options{Cut: "sink"})
	mustSettle(t, d)
	g := d.objects(t)
	wantAttrs(t, g.Attrs, `label=New\ncapacity 2 bits per channel use`)
	wantAttrs(t, edge(t, g, "S", "A"), "label=weak", "ldcap_paths=1,2")
	wantAttrs(t, g.SubGraphs.SubGraphs["cluster_ldcap_sink"].Attrs, "label=far")
	if g.IsNode("B") {
		t.Error("a radio whose links are gone is still there")
	}
}

func TestFlagsAreRememberedUntilTheGraphSaysOtherwise(t *testing.T) {
	text := draw(t, "digraph { sink=C; edge [level=1]; S -> A -> B -> C }", dotio.Options{Sink: "A"}).text
	for want, text := range map[string]string{"A": text, "B": strings.Replace(text, "sink=C", "sink=B", 1)} {
		if d := draw(t, text, dotio.Options{}); d.net.Name(d.net.Sink) != want {
			t.Errorf("the sink is %s, want %s, in\n%s", d.net.Name(d.net.Sink), want, text)
		}
	}
}

// FuzzFilter checks that whatever is a network is drawn as one with the same
// capacity, and that a second run changes nothing.
func FuzzFilter(f *testing.F) {
	for _, sample := range gvtest.Samples(f, "*.dot", "as-written/*.dot", "language/*.gv") {
		f.Add(sample.Text, uint8(len(sample.Text)))
	}
	for _, e := range edits {
		f.Add(e.text, uint8(0))
		f.Add(draw(f, e.text, dotio.Options{}).text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8) {
		graphs, _ := dotio.Parse("f", text)
		opts := dotio.Options{View: []string{"", "levels"}[choices&1], Cut: []string{"", "sink"}[choices>>1&1]}
		if choices&4 != 0 {
			opts.EdgeAttrs = map[string]string{"level": "2"}
		}
		for _, g := range graphs {
			n, err := g.Network(opts)
			if err == nil && choices&24 == 24 {
				n, err = n.Unfold(t.Context(), 2)
			}
			if err != nil || !isSmall(n) {
				continue
			}
			d := drawNetwork(t, n)
			again := draw(t, d.text, dotio.Options{})
			if again.solution.Capacity != d.solution.Capacity || again.text != d.text {
				t.Fatalf("a second run changes\n%s\nto\n%s", d.text, again.text)
			}
		}
	})
}

func isSmall(n *dotio.Network) bool {
	wires := 0
	for range n.Solver().Wires() {
		if wires++; wires > 500 {
			return false
		}
	}
	return true
}
