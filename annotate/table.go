package annotate

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

const tableColour = "#666666"

// table is the label of a radio that is drawn as a box of levels.
type table struct {
	tx, rx  levelSet // the levels that edges meet
	defined map[string]bool
	needed  bool
}

// levelSet is a set of levels, quick for the small ones that are usual.
type levelSet struct {
	low  uint64
	high map[int]bool
}

func (s *levelSet) add(level int) {
	if level < 64 {
		s.low |= 1 << level
		return
	}
	if s.high == nil {
		s.high = map[int]bool{}
	}
	s.high[level] = true
}

// shown returns the levels to draw: all up to the highest, or up to stated,
// unless most of those would be cells that no edge meets.
func (s *levelSet) shown(stated int) (levels []int) {
	for level := 1; level < 64; level++ {
		if s.low>>level&1 != 0 {
			levels = append(levels, level)
		}
	}
	if levels = append(levels, slices.Sorted(maps.Keys(s.high))...); len(levels) == 0 {
		return nil
	}
	top := max(levels[len(levels)-1], stated)
	if top > 4*len(levels)+16 {
		return levels
	}
	levels = levels[:0]
	for level := range top {
		levels = append(levels, level+1)
	}
	return levels
}

// drawnPort reads a port that a table would have a cell for.
func drawnPort(name string) (tx bool, level int, ok bool) {
	tx, level, ok = reading.LevelPort(name)
	return tx, level, ok && level >= 1 && level <= limit.Levels
}

// planTables finds the radios that need a table: in the levels view all, and
// else those with an x or y port that their own label does not define.
func (d *drawing) planTables() {
	var byNode []*table
	get := func(node int32) *table {
		if byNode == nil {
			byNode, d.cellTexts = make([]*table, len(d.Graph.Nodes)), map[cellLook]string{}
		}
		if byNode[node] == nil {
			byNode[node] = &table{defined: definedPorts(d.Graph.Nodes[node].Attrs), needed: d.levelsView}
		}
		return byNode[node]
	}
	note := func(node int32, port dotgraph.Port) {
		tx, level, ok := drawnPort(port.Name)
		if !ok || d.RadioOf[node] == reading.NoRadio || d.LevelOf[node] != 0 {
			return
		}
		t := get(node)
		if t.needed = t.needed || !t.defined[strings.ToLower(port.Name)]; tx {
			t.tx.add(level)
		} else {
			t.rx.add(level)
		}
	}
	for i := range d.Graph.Edges {
		if e := &d.Graph.Edges[i]; !e.Superseded {
			tail, head := d.Graph.Ports(e)
			note(e.Tail, tail)
			note(e.Head, head)
		}
	}
	for i := 0; i < len(d.Radios) && d.levelsView; i++ {
		get(d.Radios[i].Node)
	}
	for node, t := range byNode {
		if t != nil && t.needed {
			d.tables = byNode
		} else {
			byNode[node] = nil
		}
	}
}

func (d *drawing) tableOf(node int32) *table {
	if d.tables == nil {
		return nil
	}
	return d.tables[node]
}

// cellPort names a cell of a table, and the side of it that an edge meets.
type cellPort struct {
	level   int16 // 0 for no cell
	tx      bool
	compass uint8 // an index into compassPoints
}

var compassPoints = []string{"c", "n", "ne", "e", "se", "s", "sw", "w", "nw", "_"}

func (p cellPort) name() string {
	if p.tx {
		return "x" + strconv.Itoa(int(p.level))
	}
	return "y" + strconv.Itoa(int(p.level))
}

func (p cellPort) String() string { return p.name() + ":" + compassPoints[p.compass] }

// tablePort returns the port that an edge must have in place of the author's to
// meet its cell on the outer side, if it needs another.
func (d *drawing) tablePort(node int32, port dotgraph.Port) cellPort {
	tx, level, ok := drawnPort(port.Name)
	if !ok || d.tables[node] == nil {
		return cellPort{}
	}
	p, compass := cellPort{level: int16(level), tx: tx}, d.orientation.rxSide
	if tx {
		compass = d.orientation.txSide
	}
	if port.Compass != "" && slices.Contains(compassPoints, port.Compass) {
		if compass = port.Compass; port.Name == p.name() {
			return cellPort{}
		}
	}
	p.compass = uint8(slices.Index(compassPoints, compass))
	return p
}

func (d *drawing) markTable(m *marker, node int32, t *table) {
	radio := d.RadioOf[node]
	var stated int
	if d.Radios[radio].Stated {
		stated = int(d.Radios[radio].Height)
	}
	first := d.cells(radio, false, t.rx.shown(int(d.Radios[radio].Height)))
	last := d.cells(radio, true, t.tx.shown(stated))
	if d.tallest = max(d.tallest, len(first), len(last)); d.orientation.mirrored {
		first, last = last, first
	}

	line, fill := tableColour, "white"
	if own := m.attrs.Get("color"); own != "" {
		line = own
	}
	if !d.boxed {
		fill = d.sideOf(node).style().nodeFill
	} else if own := m.attrs.Get("fillcolor"); own != "" && m.attrs.HasStyle("filled") {
		fill = own
	}
	var b strings.Builder
	b.Grow(300 + 176*(len(first)+len(last)))
	b.WriteString(`<<table border="1" cellborder="0" cellspacing="3" cellpadding="1" style="rounded" color="` +
		escapeValue(line) + `" bgcolor="` + escapeValue(fill) + `">`)
	d.arrange(&b, first, d.nameCell(node, t), last)
	b.WriteString("</table>>")

	m.Replace("label", ast.ID(b.String()), m.attrs.Own("label"))
	m.force("shape", "plain")
	// These would draw round the table, or squeeze it.
	for _, name := range [...]string{"style", "fixedsize", "peripheries"} {
		if m.attrs.Find(name) != nil && !m.attrs.HasStyle("invis") {
			m.force(name, "")
		}
	}
}

// arrange writes the rows of a table: two ranks of cells with the name between.
func (d *drawing) arrange(b *strings.Builder, first []string, name string, last []string) {
	const filler = "<td></td>"
	length := max(len(first), len(last), 1)
	cell := func(cells []string, i int) {
		if i < len(cells) {
			b.WriteString(cells[i])
		} else if len(cells) > 0 {
			b.WriteString(filler)
		}
	}
	span := strconv.Itoa(length) + `" cellpadding="5">` + name + "</td>"
	if !d.orientation.vertical {
		for i := range length {
			b.WriteString("<tr>")
			if cell(first, i); i == 0 {
				b.WriteString(`<td rowspan="` + span)
			}
			cell(last, i)
			b.WriteString("</tr>")
		}
		return
	}
	row := func(cells []string) {
		if len(cells) > 0 {
			b.WriteString("<tr>")
			for i := range length {
				cell(cells, i)
			}
			b.WriteString("</tr>")
		}
	}
	row(first)
	b.WriteString(`<tr><td colspan="` + span + "</tr>")
	row(last)
}

// cellLook is all that a level's cell depends on.
type cellLook struct {
	level  int16
	walk   walk
	tx     bool
	isWide bool
}

func (d *drawing) cells(radio solver.Radio, tx bool, levels []int) []string {
	cells := make([]string, len(levels))
	for i, level := range levels {
		look := cellLook{int16(level), d.rxWalk(radio, solver.Level(level)), tx, levels[len(levels)-1] >= 100}
		if tx {
			look.walk = d.txWalk(radio, solver.Level(level))
		}
		if cells[i] = d.cellTexts[look]; cells[i] == "" {
			cells[i] = look.html()
			d.cellTexts[look] = cells[i]
		}
	}
	return cells
}

func (c cellLook) html() string {
	fill, line, text, width := "white", "#a0a0a0", idleTextColour, 18
	if c.walk != unused {
		fill, line, text = c.walk.colour().Fill, c.walk.colour().Fill, c.walk.colour().Text
	}
	if c.isWide {
		width = 30
	}
	return fmt.Sprintf(`<td port="%s" fixedsize="true" width="%d" height="18" border="1" style="rounded" color="%s" bgcolor="%s">`+
		`<font point-size="9" color="%s">%d</font></td>`, cellPort{level: c.level, tx: c.tx}.name(), width, line, fill, text, c.level)
}

// nameCell returns the author's label, for the middle of a table.
func (d *drawing) nameCell(node int32, t *table) string {
	n, graph := d.Graph.Nodes[node], syntax.Value(d.Graph.Tree.ID)
	isCell := func(port string) bool {
		_, _, ok := drawnPort(port)
		return ok
	}
	switch {
	case isRecord(n.Attrs):
		return recordHTML(n.Attrs.Get("label"), n.Name(), graph, isCell)
	case slices.ContainsFunc(slices.Collect(maps.Keys(t.defined)), isCell):
		// The author's own cells give up the ports that the table now has.
		return htmlPortPattern().ReplaceAllStringFunc(n.Attrs.Get("label"), func(attr string) string {
			if isCell(htmlPortPattern().FindStringSubmatch(attr)[1]) {
				return ""
			}
			return attr
		})
	}
	return labelHTML(n.Attrs.Find("label"), n.Name(), graph)
}
