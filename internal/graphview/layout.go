package graphview

import (
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// tie is an invisible edge between two nodes, which makes dot put its head after its tail.
type tie struct{ tail, head int32 }

// appendLayout appends the statements that line up the columns: a rank set to
// hold each together, and ties to keep them in order.
func (d *drawing) appendLayout(out ast.StmtList) ast.StmtList {
	columns := d.nodesByColumn()
	for i, nodes := range columns {
		if len(nodes) > 1 {
			out = append(out, d.rankSet(i+1, nodes))
		}
	}
	ties := d.levelTies()
	ties = d.appendColumnTies(ties, columns)
	return d.appendInvisibleEdges(out, ties)
}

func (d *drawing) nodesByColumn() [][]int32 {
	if d.columns == nil {
		return nil
	}
	columns := make([][]int32, slices.Max(d.columns)+1)
	for node, column := range d.columns {
		if column != noColumn {
			columns[column] = append(columns[column], int32(node))
		}
	}
	return columns
}

// rankSet returns a subgraph that gives some nodes the same rank.
func (d *drawing) rankSet(number int, nodes []int32) *ast.SubGraph {
	var set marks.Set
	set.Put(marks.Rank, strconv.Itoa(number))
	set.Put("rank", "same")

	body := make(ast.StmtList, 0, 1+len(nodes))
	body = append(body, ast.GraphAttrs(set.After(nil)))
	for _, node := range nodes {
		body = append(body, d.nodeStmts.New(ast.NodeStmt{NodeID: d.Graph.Nodes[node].Bare()}))
	}
	return &ast.SubGraph{ID: ast.ID(marks.RankPrefix + strconv.Itoa(number)), StmtList: body}
}

// appendColumnTies ties each column to the one before it, unless an edge or an
// earlier tie does that already.
func (d *drawing) appendColumnTies(ties []tie, columns [][]int32) []tie {
	if len(columns) == 0 {
		return ties
	}
	isTied := make([]bool, len(columns))
	record := func(tail, head int32) {
		if d.columns[tail] != noColumn && d.columns[head] == d.columns[tail]+1 {
			isTied[d.columns[head]] = true
		}
	}
	for _, t := range ties {
		record(t.tail, t.head)
	}
	for i := range d.Graph.Edges {
		record(d.Graph.Edges[i].Tail, d.Graph.Edges[i].Head)
	}
	for i := 1; i < len(columns); i++ {
		if !isTied[i] {
			ties = append(ties, tie{tail: columns[i-1][0], head: columns[i][0]})
		}
	}
	return ties
}

func (d *drawing) appendInvisibleEdges(out ast.StmtList, ties []tie) ast.StmtList {
	if len(ties) == 0 {
		return out
	}
	forbidden := d.forbiddenTies()
	op := ast.EdgeOp(d.Graph.Tree.Type)
	attrs := ast.AttrList{{
		syntax.Attr(marks.Added, "true"),
		syntax.Attr("style", "invis"),
		syntax.Attr("label", ""),
	}}
	for _, t := range ties {
		if !forbidden[t] {
			out = append(out, syntax.Edge(d.Graph.Nodes[t.tail].Bare(), op, d.Graph.Nodes[t.head].Bare(), attrs))
		}
	}
	return out
}

// forbiddenTies returns the ties that would hide an edge of the author's. A
// strict graph has one edge at most between two nodes, so there a tie would be
// the author's edge, made invisible.
func (d *drawing) forbiddenTies() map[tie]bool {
	if !d.Graph.Tree.Strict {
		return nil
	}
	forbidden := map[tie]bool{}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		forbidden[tie{tail: e.Tail, head: e.Head}] = true
		if d.isUndirected() {
			forbidden[tie{tail: e.Head, head: e.Tail}] = true
		}
	}
	return forbidden
}
