package annotate

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

const (
	idleColour      = "#b8b8b8"
	faintColour     = "#d0d0d0" // of an idle wire
	darkColour      = "#555555" // of interference, and of an idle link across the cut
	faintCutColour  = "#9a9a9a" // of an idle wire across the cut
	idleTextColour  = "#777777"
	cutLabelColour  = "#333333"
	mostWalksInText = 16
)

// edgeLook is all that an edge's marks depend on. Edges that are alike in it
// share one attribute list.
type edgeLook struct {
	attrs *dotgraph.Attrs
	// walks holds two bytes for each used level of the channel.
	walks              string
	tailPort, headPort cellPort
	kind               reading.Kind
	levels, backward   int16 // backward is how many of the walks run that way
	repeats            bool
	crosses            bool
	interferes         bool
	againstLayers      bool
}

// edgeAttrs returns the attribute lists of edge i, with its marks.
func (d *drawing) edgeAttrs(i int) ast.AttrList {
	e, c := &d.Graph.Edges[i], d.Channels[i]
	if e.Superseded || d.addedBytes > limit.AddedBytes {
		return e.Stmt.Attrs
	}
	look := edgeLook{attrs: e.Attrs, kind: c.Kind, levels: c.Levels, repeats: c.Ways == 0, againstLayers: d.againstLayers(e)}
	if len(d.tables) > 0 {
		tail, head := d.Graph.Ports(e)
		look.tailPort, look.headPort = d.tablePort(e.Tail, tail), d.tablePort(e.Head, head)
	}
	walks := d.scratch[:0]
	for way := range c.Ways.Each {
		arc, before := d.Arc(i, way), len(walks)
		look.crosses = look.crosses || d.crosses(arc.From, arc.To)
		if c.Kind == reading.Wire {
			along, interferes := d.wire(arc)
			if look.interferes = look.interferes || interferes; along != unused {
				walks = binary.BigEndian.AppendUint16(walks, uint16(along))
			}
		} else {
			for _, s := range d.sentBy(arc.From) {
				if s.to == arc.To && s.walk != unused {
					walks = binary.BigEndian.AppendUint16(walks, uint16(s.walk))
				}
			}
		}
		if way == reading.Backward {
			look.backward = int16((len(walks) - before) / 2)
		}
	}
	if d.scratch = walks; d.lastWalks != string(walks) {
		d.lastWalks = string(walks)
	}
	look.walks = d.lastWalks

	// A repeated edge may have the attributes of another statement.
	if e.Repeat {
		return d.finish(d.edgeMarks(look), e.Stmt.Attrs)
	}
	lists, ok := d.edgeLists[look]
	if !ok {
		lists = d.finish(d.edgeMarks(look), e.Stmt.Attrs)
		d.edgeLists[look] = lists
	}
	return lists
}

// used returns the walks of a look, each once and in order, with any loop last.
func (look edgeLook) used() (walks []walk) {
	var codes []uint16
	for i := 0; i < len(look.walks); i += 2 {
		codes = append(codes, uint16(look.walks[i])<<8|uint16(look.walks[i+1]))
	}
	slices.Sort(codes)
	for _, code := range slices.Compact(codes) {
		walks = append(walks, walk(code))
	}
	return walks
}

func (d *drawing) edgeMarks(look edgeLook) *marker {
	m := &marker{attrs: look.attrs}
	if look.kind != reading.None {
		walks := look.used()
		strands := d.paintEdge(m, look, walks)
		d.describeEdge(m, look, walks)
		if look.kind != reading.Wire && !look.repeats {
			d.labelEdge(m, look, strands)
		}
	}
	if look.tailPort.level != 0 {
		m.Put("tailport", look.tailPort.String())
	}
	if look.headPort.level != 0 {
		m.Put("headport", look.headPort.String())
	}
	if look.againstLayers {
		m.offer("constraint", "false")
	}
	return m
}

// paintEdge sets the colour and the line, and returns the number of strands.
func (d *drawing) paintEdge(m *marker, look edgeLook, walks []walk) int {
	var strands []string
	for _, w := range walks {
		if fill := w.colour().Fill; !slices.Contains(strands, fill) {
			strands = append(strands, fill)
		}
	}
	isWire := look.kind == reading.Wire
	colour, width, cutWidth := strings.Join(strands, ":"), "1.7", "3.2"
	switch {
	case len(strands) > 0:
	case look.interferes:
		colour, width, cutWidth = darkColour, "", "1.5"
		m.offer("style", "dashed")
	case isWire && look.crosses:
		colour, cutWidth = faintCutColour, "1.5"
	case isWire:
		colour, width = faintColour, ""
	case look.crosses:
		colour, cutWidth = darkColour, "2"
	default:
		colour, width = idleColour, ""
	}
	m.force("color", colour)
	if look.crosses {
		if width = cutWidth; m.attrs.Find("penwidth") != nil {
			m.offer("arrowhead", "normalnormal")
		}
	}
	if width != "" {
		m.offer("penwidth", width)
	}
	if len(strands) > 2 {
		// Strands are 2 points apart, and the arrowhead should be as wide as all.
		m.offer("arrowsize", strconv.FormatFloat(0.16*float64(len(strands))+0.4, 'f', 2, 64))
	}
	if look.levels == 0 || isMemory(m.attrs) && len(walks) == 0 {
		m.offer("style", "dotted")
	}
	if d.Graph.Tree.Type == ast.GRAPH && len(walks) > 0 {
		switch forward := len(look.walks)/2 - int(look.backward); {
		case look.backward == 0:
			m.offer("dir", "forward")
		case forward == 0:
			m.offer("dir", "back")
		default:
			m.offer("dir", "both")
		}
	}
	return len(strands)
}

// describeEdge sets the attributes, classes and tooltip that tell the answer.
func (d *drawing) describeEdge(m *marker, look edgeLook, walks []walk) {
	var numbers, classes, facts []string
	for _, w := range walks {
		if w != loop {
			numbers = append(numbers, strconv.Itoa(int(w)))
			classes = append(classes, palette.ClassPrefix+numbers[len(numbers)-1])
		}
	}
	if len(numbers) > 0 {
		m.Replace(marks.Paths, ast.ID(`"`+strings.Join(numbers, ",")+`"`), nil)
		facts = append(facts, listPaths(numbers))
	}
	switch {
	case slices.Contains(walks, loop):
		m.Put(marks.Loop, "true")
		classes, facts = append(classes, "ldcap-loop"), append(facts, "a loop that keeps the paths independent")
	case len(walks) > 0:
	case look.repeats:
		classes, facts = append(classes, "ldcap-idle"), append(facts, "repeats another edge")
	case look.interferes:
		d.hasInterference = true
		classes, facts = append(classes, "ldcap-interference"), append(facts, "interference")
	default:
		d.hasIdle = true
		classes, facts = append(classes, "ldcap-idle"), append(facts, "idle")
	}
	if look.kind != reading.Wire && !look.repeats {
		facts = append(facts, fmt.Sprintf("%d of %s used", len(look.walks)/2, count(int(look.levels), "level")))
	}
	if look.crosses {
		m.Put(marks.Cut, "true")
		classes, facts = append(classes, "ldcap-cut"), append(facts, "crosses the minimum cut")
	}
	m.addClasses(classes...)
	m.offer("tooltip", strings.Join(facts, "; "))
}

func listPaths(numbers []string) string {
	switch {
	case len(numbers) == 1:
		return "path " + numbers[0]
	case len(numbers) > mostWalksInText:
		return count(len(numbers), "path")
	}
	return "paths " + strings.Join(numbers, ", ")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

func isMemory(attrs *dotgraph.Attrs) bool {
	memory, _ := attrs.Folded(reading.MemoryAttr)
	return syntax.IsTrue(dotgraph.Text(memory))
}

// labelEdge shows how many of a link's levels are used, unless it has a label.
func (d *drawing) labelEdge(m *marker, look edgeLook, strands int) {
	if m.attrs.Find("label") != nil || m.attrs.Find("xlabel") != nil || d.levelsView {
		return
	}
	used := len(look.walks) / 2
	text := fmt.Sprintf("%d/%d", used, look.levels)
	if backward := int(look.backward); backward > 0 && backward < used {
		text = fmt.Sprintf("%d+%d/%d", used-backward, backward, look.levels)
	}
	if isMemory(m.attrs) {
		if text = fmt.Sprintf("holds %d", used); used == 0 {
			return
		}
	}
	name := "label"
	if d.Graph.Attrs.Get("splines") == "ortho" {
		name = "xlabel" // dot warns of labels on such edges
	}
	// dot leaves no room for an edge's width, so the label brings its own.
	switch {
	case look.crosses:
		m.Replace(name, ast.ID(fmt.Sprintf(`<<table border="0" cellspacing="%d"><tr><td bgcolor="%s" cellpadding="2" style="rounded">`+
			`<font color="white">%s</font></td></tr></table>>`, strands+4, cutLabelColour, text)), nil)
	case strands > 1:
		m.Replace(name, ast.ID(fmt.Sprintf(`<<table border="0" cellspacing="%d"><tr><td>%s</td></tr></table>>`, strands+1, text)), nil)
	default:
		m.Put(name, " "+text+" ")
	}
	if used == 0 && !look.crosses {
		m.offer("fontcolor", idleTextColour)
	}
}
