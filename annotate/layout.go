package annotate

import (
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// orientation is the way that the picture runs from the source to the sink.
type orientation struct {
	vertical, mirrored bool
	txSide, rxSide     string // compass points
}

// orient reads rankdir, which is left to right if the author has not chosen.
func orient(rankdir string) orientation {
	switch rankdir {
	case "", "LR":
		return orientation{false, false, "e", "w"}
	case "RL":
		return orientation{false, true, "w", "e"}
	case "BT":
		return orientation{true, true, "n", "s"}
	}
	return orientation{true, false, "s", "n"}
}

// boxLabelLoc puts a side's label away from the edges that enter or leave it.
// dot turns a cluster's label over with the picture, so one rule serves TB and BT.
func (o orientation) boxLabelLoc(s side) string {
	if o.vertical && s == sinkSide {
		return "b"
	}
	return "t"
}

// wireRole is the part that a level node plays in wires.
type wireRole uint8

const (
	hearsWire wireRole = 1 << iota
	sendsWire
)

func (d *drawing) findLevelRoles() {
	if !slices.ContainsFunc(d.LevelOf, func(level int16) bool { return level > 0 }) {
		return
	}
	d.levelRoles = make([]wireRole, len(d.Graph.Nodes))
	for i, c := range d.Channels {
		if e := &d.Graph.Edges[i]; d.LevelOf[e.Tail] > 0 {
			for way := range c.Ways.Each {
				from, to := e.Tail, e.Head
				if way == reading.Backward {
					from, to = to, from
				}
				d.levelRoles[from] |= sendsWire
				d.levelRoles[to] |= hearsWire
			}
		}
	}
}

// planColumns puts the nodes of each stated layer in a column, and tx level
// nodes in a second one. An author who sets ranks has made that choice already.
func (d *drawing) planColumns() {
	d.findLevelRoles()
	hasLayer := func(r reading.Radio) bool { return r.HasLayer }
	if !slices.ContainsFunc(d.Radios, hasLayer) || d.authorRanksRadios() {
		return
	}
	key := func(node int) (int64, bool) {
		radio := d.RadioOf[node]
		if radio == reading.NoRadio || !d.Radios[radio].HasLayer || d.LevelOf[node] != 0 && d.levelRoles[node] == 0 {
			return 0, false
		}
		if d.LevelOf[node] != 0 && d.levelRoles[node] == sendsWire {
			return 2*int64(d.Radios[radio].Layer) + 1, true
		}
		return 2 * int64(d.Radios[radio].Layer), true
	}
	var keys []int64
	for node := range d.Graph.Nodes {
		if k, ok := key(node); ok {
			keys = append(keys, k)
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	d.columns = make([]int32, len(d.Graph.Nodes))
	for node := range d.Graph.Nodes {
		d.columns[node] = -1
		if k, ok := key(node); ok {
			column, _ := slices.BinarySearch(keys, k)
			d.columns[node] = int32(column)
		}
	}
	// dot can fail on an edge within one rank, if it joins the ports of tables
	// or clusters of the author's. Such layers are wrong anyway.
	isFlat := func(e dotgraph.Edge) bool {
		return e.Tail != e.Head && d.columns[e.Tail] >= 0 && d.columns[e.Tail] == d.columns[e.Head] && d.RadioOf[e.Tail] != d.RadioOf[e.Head]
	}
	if (d.tables != nil || slices.ContainsFunc(d.Graph.Subgraphs, (*dotgraph.Subgraph).IsCluster)) && slices.ContainsFunc(d.Graph.Edges, isFlat) {
		d.columns = nil
	}
}

func (d *drawing) authorRanksRadios() bool {
	ranks := map[*dotgraph.Subgraph]bool{}
	for _, sub := range d.Graph.Subgraphs {
		ranks[sub] = ranks[sub.Parent] || sub.Attrs.Find("rank") != nil
	}
	for node, sub := range d.Graph.Mentions {
		if ranks[sub] && d.RadioOf[node] != reading.NoRadio {
			return true
		}
	}
	return false
}

// againstLayers reports whether an edge, as written, would pull its ends' columns out of order.
func (d *drawing) againstLayers(e *dotgraph.Edge) bool {
	return d.columns != nil && d.columns[e.Head] >= 0 && d.columns[e.Tail] > d.columns[e.Head]
}

// layout returns the rank sets and invisible edges that line the layers up.
func (d *drawing) layout() (out ast.StmtList) {
	var columns [][]int32
	for node, column := range d.columns {
		for int(column) >= len(columns) {
			columns = append(columns, nil)
		}
		if column >= 0 {
			columns[column] = append(columns[column], int32(node))
		}
	}
	for i, nodes := range columns {
		if len(nodes) < 2 {
			continue
		}
		var set marks.Set
		set.Put(marks.Rank, strconv.Itoa(i+1))
		set.Put("rank", "same")
		stmts := ast.StmtList{ast.GraphAttrs(set.After(nil))}
		for _, node := range nodes {
			stmts = append(stmts, d.nodeStmts.New(ast.NodeStmt{NodeID: d.Graph.Nodes[node].Bare()}))
		}
		out = append(out, &ast.SubGraph{ID: ast.ID(marks.RankPrefix + strconv.Itoa(i+1)), StmtList: stmts})
	}

	pairs := d.levelPairs()
	ordered := make([]bool, len(columns)) // after the column before
	note := func(tail, head int32) {
		if d.columns != nil && d.columns[tail] >= 0 && d.columns[head] == d.columns[tail]+1 {
			ordered[d.columns[head]] = true
		}
	}
	for _, pair := range pairs {
		note(pair[0], pair[1])
	}
	for i := 0; i < len(d.Graph.Edges) && len(columns) > 0; i++ {
		note(d.Graph.Edges[i].Tail, d.Graph.Edges[i].Head)
	}
	for i := 1; i < len(columns); i++ {
		if !ordered[i] {
			pairs = append(pairs, [2]int32{columns[i-1][0], columns[i][0]})
		}
	}
	return append(out, d.invisibleEdges(pairs)...)
}

// levelPairs ties each radio's rx level nodes to its tx level nodes, which
// nothing else would put after them, unless the author has tied them.
func (d *drawing) levelPairs() (pairs [][2]int32) {
	type ends struct{ rx, tx []int32 }
	var order []solver.Radio
	radios := map[solver.Radio]*ends{}
	for node, role := range d.levelRoles {
		if role != hearsWire && role != sendsWire {
			continue
		}
		radio := d.RadioOf[node]
		if radios[radio] == nil {
			radios[radio], order = &ends{}, append(order, radio)
		}
		if e := radios[radio]; role == hearsWire {
			e.rx = append(e.rx, int32(node))
		} else {
			e.tx = append(e.tx, int32(node))
		}
	}
	for i := 0; i < len(d.Graph.Edges) && len(radios) > 0; i++ {
		if e := &d.Graph.Edges[i]; d.RadioOf[e.Tail] == d.RadioOf[e.Head] {
			delete(radios, d.RadioOf[e.Tail])
		}
	}
	for _, radio := range order {
		if e := radios[radio]; e != nil && len(e.rx) > 0 && len(e.tx) > 0 {
			for i := range max(len(e.rx), len(e.tx)) {
				pairs = append(pairs, [2]int32{e.rx[min(i, len(e.rx)-1)], e.tx[min(i, len(e.tx)-1)]})
			}
		}
	}
	return pairs
}

func (d *drawing) invisibleEdges(pairs [][2]int32) (out ast.StmtList) {
	// In a strict graph a second edge would be the author's, and hide it.
	taken := map[[2]int32]bool{}
	for i := 0; i < len(d.Graph.Edges) && d.Graph.Tree.Strict && len(pairs) > 0; i++ {
		e := &d.Graph.Edges[i]
		if taken[[2]int32{e.Tail, e.Head}] = true; d.Graph.Tree.Type == ast.GRAPH {
			taken[[2]int32{e.Head, e.Tail}] = true
		}
	}
	attrs := ast.AttrList{{syntax.Attr(marks.Added, "true"), syntax.Attr("style", "invis"), syntax.Attr("label", "")}}
	for _, pair := range pairs {
		if !taken[pair] {
			out = append(out, syntax.Edge(d.Graph.Nodes[pair[0]].Bare(), ast.EdgeOp(d.Graph.Tree.Type), d.Graph.Nodes[pair[1]].Bare(), attrs))
		}
	}
	return out
}
