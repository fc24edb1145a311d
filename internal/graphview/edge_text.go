package graphview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// describeEdge sets the attributes, classes and tooltip that tell the answer.
// walks are the edge's distinct walks.
func (d *drawing) describeEdge(m *marker, style *edgeStyle, walks []flow.Walk) {
	// These sizes are enough for most edges, and keep the lists off the heap.
	numbers := make([]string, 0, 8)
	classes := make([]string, 0, 8)
	facts := make([]string, 0, 4)

	for _, walk := range walks {
		if walk != flow.Loop && d.code == nil {
			number := strconv.Itoa(int(walk))
			numbers = append(numbers, number)
			classes = append(classes, palette.ClassPrefix+number)
		}
	}
	if len(numbers) > 0 {
		// Quoted even if it is one number, as it is a list.
		m.Replace(marks.Paths, ast.ID(`"`+strings.Join(numbers, ",")+`"`), nil)
		facts = append(facts, look.ListPaths(numbers))
	}
	if slices.Contains(walks, flow.Loop) {
		m.Put(marks.Loop, "true")
		classes = append(classes, "ldcap-loop")
		facts = append(facts, "a loop that keeps the paths independent")
	}
	if len(walks) > 0 && d.code != nil {
		classes = append(classes, "ldcap-code")
		facts = append(facts, "carries "+cmp.Or(d.nameWalks(walks), "part of the code"))
	}
	if len(walks) == 0 {
		class, fact := describeUnused(style)
		classes = append(classes, class)
		facts = append(facts, fact)
	}
	if style.isLink() {
		facts = append(facts, strconv.Itoa(style.used())+" of "+words.Count(int(style.levels), "level")+" used")
	}
	if style.crosses {
		m.Put(marks.Cut, "true")
		classes = append(classes, "ldcap-cut")
		facts = append(facts, "crosses the minimum cut")
	}
	m.addClasses(classes...)
	m.offer("tooltip", strings.Join(facts, "; "))
}

// describeUnused returns the class and the tooltip's words for an edge that no walk uses.
func describeUnused(style *edgeStyle) (class, fact string) {
	switch {
	case style.isSilent:
		return "ldcap-silent", "silent"
	case style.repeats:
		return "ldcap-idle", "repeats another edge"
	case style.interferes:
		return "ldcap-interference", "interference"
	default:
		return "ldcap-idle", "idle"
	}
}
