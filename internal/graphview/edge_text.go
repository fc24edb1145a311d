package graphview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// maxPathsListed is the most paths that a tooltip names. It only counts any more.
const maxPathsListed = 16

// describeEdge sets the attributes, classes and tooltip that tell the answer.
// walks are the edge's distinct walks.
func describeEdge(m *marker, style *edgeStyle, walks []flow.Walk) {
	// These sizes are enough for most edges, and keep the lists off the heap.
	numbers := make([]string, 0, 8)
	classes := make([]string, 0, 8)
	facts := make([]string, 0, 4)

	for _, walk := range walks {
		if walk != flow.Loop {
			number := strconv.Itoa(int(walk))
			numbers = append(numbers, number)
			classes = append(classes, palette.ClassPrefix+number)
		}
	}
	if len(numbers) > 0 {
		// Quoted even if it is one number, as it is a list.
		m.Replace(marks.Paths, ast.ID(`"`+strings.Join(numbers, ",")+`"`), nil)
		facts = append(facts, listPaths(numbers))
	}
	if slices.Contains(walks, flow.Loop) {
		m.Put(marks.Loop, "true")
		classes = append(classes, "ldcap-loop")
		facts = append(facts, "a loop that keeps the paths independent")
	}
	if len(walks) == 0 {
		class, fact := describeUnused(style)
		classes = append(classes, class)
		facts = append(facts, fact)
	}
	if style.isLink() {
		facts = append(facts, strconv.Itoa(style.used())+" of "+count(int(style.levels), "level")+" used")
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
	case style.repeats:
		return "ldcap-idle", "repeats another edge"
	case style.interferes:
		return "ldcap-interference", "interference"
	default:
		return "ldcap-idle", "idle"
	}
}

func listPaths(numbers []string) string {
	switch {
	case len(numbers) == 1:
		return "path " + numbers[0]
	case len(numbers) > maxPathsListed:
		return count(len(numbers), "path")
	default:
		return "paths " + strings.Join(numbers, ", ")
	}
}

// labelLink shows how many of a link's levels are used, unless the author has labelled it.
func (d *drawing) labelLink(m *marker, style *edgeStyle, strands int) {
	if m.has("label") || m.has("xlabel") {
		return
	}
	text := usageText(style)
	if text == "" {
		return
	}
	name := "label"
	if d.Graph.Attrs.Get("splines") == "ortho" {
		name = "xlabel" // dot warns of labels on such edges
	}
	m.Replace(name, d.theme.linkLabel(text, strands, style.crosses), nil)
	if style.used() == 0 && !style.crosses {
		m.offer("fontcolor", d.theme.idleText)
	}
}

// usageText returns "2/5" for a link that uses 2 of its 5 levels, and "2+1/5" if
// it also uses 1 the other way. A memory "holds 2", or has no text if it is idle.
func usageText(style *edgeStyle) string {
	used := style.used()
	if isMemory(style.attrs) {
		if used == 0 {
			return ""
		}
		return "holds " + strconv.Itoa(used)
	}
	levels := strconv.Itoa(int(style.levels))
	backward := int(style.usedBackward)
	forward := used - backward
	if forward > 0 && backward > 0 {
		return strconv.Itoa(forward) + "+" + strconv.Itoa(backward) + "/" + levels
	}
	return strconv.Itoa(used) + "/" + levels
}

// linkLabel sets some text as a link's label. dot leaves no room for the width
// of an edge, so the label brings a margin that grows with the strands.
func (t *theme) linkLabel(text string, strands int, crosses bool) ast.ID {
	switch {
	case crosses:
		cell := `<td bgcolor="` + t.cutLabel.Fill + `" cellpadding="2" style="rounded">` +
			`<font color="` + t.cutLabel.Text + `">` + text + "</font></td>"
		return labelWithMargin(cell, strands+4)
	case strands > 1:
		return labelWithMargin("<td>"+text+"</td>", strands+1)
	default:
		return syntax.Quote(" " + text + " ")
	}
}

// labelWithMargin returns an HTML label of one table cell, with some points of space round it.
func labelWithMargin(cell string, margin int) ast.ID {
	return ast.ID(`<<table border="0" cellspacing="` + strconv.Itoa(margin) + `"><tr>` + cell + "</tr></table>>")
}
