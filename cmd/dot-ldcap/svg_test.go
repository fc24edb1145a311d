package main

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// forEachSVG runs a check for each view and renderer, with a way to draw a network so.
func forEachSVG(t *testing.T, check func(t *testing.T, draw func(network string) string)) {
	t.Parallel()
	for _, renderer := range []string{"embedded", "dot"} {
		for _, view := range []string{"graph", "levels", "links"} {
			t.Run(renderer+"/"+view, func(t *testing.T) {
				if renderer == "dot" {
					gvtest.Need(t, "dot")
				}
				check(t, func(network string) string {
					return filterText(t, network, "-Tsvg_inline", "--renderer="+renderer, "--view="+view)
				})
			})
		}
	}
}

func TestSVGUsesNothingThatSomeViewersLack(t *testing.T) {
	const network = `digraph { S [label=<<i>S</i><sub>ab</sub><sup>cd</sup>>, color=transparent]; S -> D [level=2] }`
	forEachSVG(t, func(t *testing.T, draw func(string) string) {
		svg := draw(network)
		for _, lacked := range []string{"baseline-shift", `"transparent"`} {
			if strings.Contains(svg, lacked) {
				t.Errorf("it has %s:\n%s", lacked, svg)
			}
		}
	})
}

var (
	svgID        = regexp.MustCompile(` id="([^"]*)"`)
	svgReference = regexp.MustCompile(`url\(#([^)]*)\)`)
	svgStyle     = regexp.MustCompile(`<style>(.*)}</style>`)
)

func TestTwoPicturesInOnePageShareNoIDOrRule(t *testing.T) {
	const relay = `A [style=filled, fillcolor="red:blue", label=<<table><tr><td href="x">y</td></tr></table>>]`
	forEachSVG(t, func(t *testing.T, draw func(string) string) {
		seen := map[string]bool{}
		for _, level := range []string{"2", "3"} {
			svg := draw("digraph { " + relay + "; S -> A -> D [level=" + level + "] }")
			ids := svgID.FindAllStringSubmatch(svg, -1)
			for _, id := range ids {
				if seen[id[1]] {
					t.Errorf("the id %s is used twice", id[1])
				}
				seen[id[1]] = true
			}
			for _, reference := range svgReference.FindAllStringSubmatch(svg, -1) {
				if !strings.Contains(svg, ` id="`+reference[1]+`"`) {
					t.Errorf("%s leads nowhere", reference[0])
				}
			}
			rootID := ids[0][1]
			for rule := range strings.SplitSeq(svgStyle.FindStringSubmatch(svg)[1], "}") {
				if !strings.HasPrefix(rule, "svg#"+rootID) {
					t.Errorf("this rule applies outside %s: %s", rootID, rule)
				}
			}
		}
	})
}

func TestTheAuthorsIDsAreKept(t *testing.T) {
	svg := filterText(t, `digraph { S [id=node_a]; S -> D [level=1] }`, "-Tsvg", "--renderer=embedded")
	if !strings.Contains(svg, ` id="node_a"`) {
		t.Error(svg)
	}
}

func TestSVGIsWellFormedWhateverTheNames(t *testing.T) {
	const network = "digraph { \"a\ufffe\" -> \"b\uffff--&#1;\" -> \"c\x01&#xFFFE;\" [level=2] }"
	forEachSVG(t, func(t *testing.T, draw func(string) string) {
		if err := xml.Unmarshal([]byte(draw(network)), new(struct{})); err != nil {
			t.Error(err)
		}
	})
}

var edgeClasses = regexp.MustCompile(` class="edge ldcap-(idle|interference|path)`)

func TestPathsArePaintedOverIdleLines(t *testing.T) {
	for _, view := range []string{"levels", "links"} {
		network := sampleText(t, "figures/diamond-3.dot")
		svg := filterText(t, network, "-Tsvg", "--view="+view)
		kinds := ""
		for _, match := range edgeClasses.FindAllStringSubmatch(svg, -1) {
			kinds += match[1][:1]
		}
		wantEdges := map[string]int{"levels": 24, "links": 6}[view]
		if len(kinds) != wantEdges || strings.Contains(kinds, "pi") {
			t.Errorf("the %s view paints %s, where p is a path", view, kinds)
		}
		if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil {
			t.Error(err)
		}
	}
}
