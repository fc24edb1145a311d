package view

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/dotio/bridge"
	"github.com/dot-ldcap/dot-ldcap/internal/answer"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// These tests hold every view to the same scene.

var views = []string{reading.GraphView, reading.LevelsView, reading.LinksView}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// example is a network, and what to ask about it.
type example struct {
	name     string
	text     string
	opts     dotio.Options
	question answer.Question
}

// examples returns seeded networks with each kind of answer.
func examples() []example {
	var all []example
	for seed := range 12 {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 5, Levels: 3, Shifts: 0.5})
		text := string(net.DOT(testnet.Links))
		add := func(kind string, opts dotio.Options, question answer.Question) {
			all = append(all, example{fmt.Sprint(kind, " ", seed), text, opts, question})
		}
		add("unicast", dotio.Options{}, nil)
		add("half duplex", dotio.Options{Duplex: "half"}, nil)
		add("what if", dotio.Options{}, answer.WhatIf{})
		add("relays", dotio.Options{}, answer.Relays{AtMost: 1})
		add("cheapest", dotio.Options{}, answer.Cheapest{})
		if sinks := slices.Delete(slices.Clone(net.Names), net.Source, net.Source+1); len(sinks) > 1 {
			add("multicast", dotio.Options{Sink: strings.Join(sinks[len(sinks)-2:], ",")}, nil)
			source := net.Names[net.Source]
			add("broadcast", dotio.Options{Messages: source + "->" + sinks[0] + ";" + source + "->" + sinks[1]}, nil)
			add("multiple access", dotio.Options{Source: source + "," + sinks[0], Sink: sinks[1]}, answer.WhatIf{})
			add("two-way", dotio.Options{Messages: source + "->" + sinks[0] + ";" + sinks[0] + "->" + source}, nil)
		}
	}
	return all
}

type unobserved struct{}

func (unobserved) Stage(string)         {}
func (unobserved) Progress(string, int) {}

func (e example) scene(t *testing.T, view string) *scene.Scene {
	t.Helper()
	opts := e.opts
	opts.View = view
	opts.Multicast = true
	opts.SeveralMessages = true
	problem := answer.NewProblem(must(must(dotio.Parse("test.dot", e.text))[0].Network(opts)))
	work := &answer.Work{Observer: unobserved{}}
	if e.question == nil {
		return must(answer.Scene(must(problem.Solve(t.Context(), work))))
	}
	return must(answer.Scene(must(e.question.Ask(t.Context(), work, problem))))
}

func attr(attrs gographviz.Attrs, name gographviz.Attr) string { return strings.Trim(attrs[name], `"`) }

// marksOf returns what a picture tells programs of each radio, and of each pair
// of them. A view may draw a link as one edge or as many, so those are joined,
// and the idle and interfering wires of a link are passed over, as is whether they are folded.
func marksOf(g *gographviz.Graph) []string {
	var marks []string
	for _, node := range g.Nodes.Nodes {
		if side := attr(node.Attrs, "ldcap_side"); side != "" {
			marks = append(marks, fmt.Sprint(node.Name, ": ", side, "; ", attr(node.Attrs, "class"), "; ", attr(node.Attrs, "tooltip")))
		}
	}
	for _, edge := range g.Edges.Edges {
		add := func(mark string) { marks = append(marks, edge.Src+" -> "+edge.Dst+": "+mark) }
		if strings.HasPrefix(edge.Src, "ldcap_") {
			continue // it is decoration, such as a sum sign
		}
		for class := range strings.FieldsSeq(attr(edge.Attrs, "class")) {
			if !slices.Contains([]string{"ldcap-idle", "ldcap-interference", "ldcap-whole-link"}, class) {
				add(class)
			}
		}
		for _, name := range []gographviz.Attr{"ldcap_paths", "ldcap_cut", "ldcap_loop"} {
			for value := range strings.SplitSeq(attr(edge.Attrs, name), ",") {
				if value != "" {
					add(string(name) + "=" + value)
				}
			}
		}
	}
	slices.Sort(marks)
	return slices.Compact(marks)
}

// tooltipsOf returns those of the edges that stand for whole links.
func tooltipsOf(g *gographviz.Graph) []string {
	var tooltips []string
	for _, edge := range g.Edges.Edges {
		if tooltip := attr(edge.Attrs, "tooltip"); strings.Contains(tooltip, " used") {
			tooltips = append(tooltips, edge.Src+" -> "+edge.Dst+": "+tooltip)
		}
	}
	slices.Sort(tooltips)
	return tooltips
}

func TestTheViewsMarkTheSameThings(t *testing.T) {
	for _, e := range examples() {
		drawn := map[string]*gographviz.Graph{}
		for _, view := range views {
			drawn[view] = must(bridge.ToGraph(must(DOT(e.scene(t, view), ""))))
		}
		want := marksOf(drawn[reading.GraphView])
		for _, view := range views {
			if got := marksOf(drawn[view]); !slices.Equal(got, want) || len(got) == 0 {
				t.Fatalf("%s: the %s view has\n%s\nand the graph view\n%s\nfor\n%s", e.name, view, strings.Join(got, "\n"), strings.Join(want, "\n"), e.text)
			}
		}
		got := tooltipsOf(drawn[reading.LinksView])
		for _, tooltip := range tooltipsOf(drawn[reading.GraphView]) {
			if !slices.Contains(got, tooltip) {
				t.Fatalf("%s: the links view lacks %q, and has\n%s", e.name, tooltip, strings.Join(got, "\n"))
			}
		}
	}
}

var notAWord = regexp.MustCompile(`<[^<>]*>|[^\pL\d]`)

// letters returns only the letters and digits of a text, outside any tags.
func letters(text string) string { return notAWord.ReplaceAllString(text, "") }

func TestEveryViewSaysTheWordsOfTheScene(t *testing.T) {
	for _, e := range examples() {
		for _, view := range views {
			s := e.scene(t, view)
			var dot strings.Builder
			must(must(DOT(s, "")).WriteTo(&dot))
			words := slices.Concat([]string{s.Headline}, s.Remarks)
			for _, key := range s.NoteKeys() {
				words = append(words, key.Meaning)
			}
			for _, bar := range s.Schedule {
				words = append(words, bar.Share)
			}
			for format, picture := range map[string]string{"DOT": letters(dot.String()), "TikZ": letters(must(TikZ([]*scene.Scene{s})))} {
				for _, text := range words {
					// A caption may be broken between any two words.
					for word := range strings.FieldsSeq(text) {
						if !strings.Contains(picture, letters(word)) {
							t.Fatalf("%s: the %s of the %s view does not say %q", e.name, format, view, text)
						}
					}
				}
			}
		}
	}
}
