package graphview

import (
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// tie is an invisible edge between two nodes, which makes dot put its head after its tail.
type tie struct{ tail, head int32 }

// appendLayout appends the statements that line up the columns: a rank set to
// hold each together, and ties to keep them, and the nodes of each, in order.
func (rw *rewriter) appendLayout(out ast.StmtList) ast.StmtList {
	columns := groupByColumn(rw.columns)
	for i, nodes := range columns {
		if len(nodes) > 1 {
			out = append(out, rw.rankSet(i+1, nodes))
		}
	}
	ties := rw.appendColumnTies(slices.Clip(rw.levelTies), columns)
	out = rw.appendInvisibleEdges(out, ties, forwardTieAttrs)
	out = rw.appendOffsetTies(out)
	return rw.appendInvisibleEdges(out, rw.orderTies, flatTieAttrs)
}

var (
	forwardTieAttrs = tieAttrs()
	// It must outweigh the 128 with which dot pulls the sides of a cluster together.
	offsetTieAttrs = tieAttrs(syntax.Attr("weight", "1000"))
	// An edge that may have no length stays within a rank, where dot puts its tail
	// first. Its weight keeps the two nodes as close as they can be.
	flatTieAttrs = tieAttrs(syntax.Attr("minlen", "0"), syntax.Attr("weight", "9"))
)

// tieAttrs returns the attributes that every tie has, and some more. It must not
// inherit a label, for which dot would make room.
func tieAttrs(more ...*ast.Attr) ast.AttrList {
	usual := ast.AList{syntax.Attr(marks.Added, "true"), syntax.Attr("style", "invis"), syntax.Attr("label", "")}
	return ast.AttrList{slices.Concat(usual, more)}
}

// orderTie returns the tie that puts one node above, or left of, another in its
// rank and cluster. When dot turns a picture sideways it turns the order of a
// rank to suit, but forgets to within a cluster.
func (p *plan) orderTie(first, second int32) tie {
	isInCluster := p.clusterOf(first) != nil || p.boxOf(first) != scene.NoSide
	if isInCluster && !p.orientation.vertical {
		return tie{tail: second, head: first}
	}
	return tie{tail: first, head: second}
}

// planLevelTies returns the ties that arrange the level nodes of each radio.
func (p *plan) planLevelTies() (rxToTx, inOrder []tie) {
	asked := &p.requests
	if p.levelNodes == nil || asked.forbidsRanking() || asked.ranksRadios || asked.ordersRanks() {
		return nil, nil
	}
	if !asked.allowsOrderTies() {
		return p.tieRxToTx(), nil
	}
	return p.tieRxToTx(), p.tieLevelsInOrder()
}

// rankSet returns a subgraph that gives some nodes the same rank.
func (rw *rewriter) rankSet(number int, nodes []int32) *ast.SubGraph {
	var set marks.Set
	set.Put(marks.Rank, strconv.Itoa(number))
	set.Put("rank", "same")

	body := make(ast.StmtList, 0, 1+len(nodes))
	body = append(body, ast.GraphAttrs(set.After(nil)))
	for _, node := range nodes {
		body = append(body, rw.nodeStmts.New(ast.NodeStmt{NodeID: rw.Graph.Nodes[node].Bare()}))
	}
	return &ast.SubGraph{ID: ast.ID(marks.RankPrefix + strconv.Itoa(number)), StmtList: body}
}

// appendColumnTies ties each column to the one before it, unless an edge or an
// earlier tie does that already.
func (p *plan) appendColumnTies(ties []tie, columns [][]int32) []tie {
	if len(columns) == 0 {
		return ties
	}
	isTied := make([]bool, len(columns))
	record := func(tail, head int32) {
		if p.columns[tail] != noColumn && p.columns[head] == p.columns[tail]+1 {
			isTied[p.columns[head]] = true
		}
	}
	for _, t := range ties {
		record(t.tail, t.head)
	}
	if p.spacing != nil {
		for _, t := range p.spacing.offsetTies {
			record(t.tail, t.head)
		}
	}
	for i := range p.Graph.Edges {
		record(p.Graph.Edges[i].Tail, p.Graph.Edges[i].Head)
	}
	for i := 1; i < len(columns); i++ {
		if !isTied[i] {
			ties = append(ties, tie{tail: columns[i-1][0], head: columns[i][0]})
		}
	}
	return ties
}

func (p *plan) appendInvisibleEdges(out ast.StmtList, ties []tie, attrs ast.AttrList) ast.StmtList {
	if len(ties) == 0 {
		return out
	}
	forbidden := p.forbiddenTies()
	op := ast.EdgeOp(p.Graph.Tree.Type)
	for _, t := range ties {
		if !forbidden[t] {
			out = append(out, syntax.Edge(p.Graph.Nodes[t.tail].Bare(), op, p.Graph.Nodes[t.head].Bare(), attrs))
		}
	}
	return out
}

func (p *plan) appendOffsetTies(out ast.StmtList) ast.StmtList {
	if p.spacing == nil {
		return out
	}
	at := func(node int32, side float64) *ast.NodeID {
		return &ast.NodeID{ID: p.Graph.Nodes[node].Bare().ID, Port: ast.Port{ID1: p.orientation.rowSide(side)}}
	}
	for _, t := range p.spacing.offsetTies {
		out = append(out, syntax.Edge(at(t.tail, t.tailSide), ast.EdgeOp(p.Graph.Tree.Type), at(t.head, t.headSide), offsetTieAttrs))
	}
	return out
}

// forbiddenTies returns the ties that would hide an edge of the author's. A
// strict graph has one edge at most between two nodes, so there a tie would be
// the author's edge, made invisible.
func (p *plan) forbiddenTies() map[tie]bool {
	if !p.Graph.Tree.Strict {
		return nil
	}
	forbidden := map[tie]bool{}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		forbidden[tie{tail: e.Tail, head: e.Head}] = true
		if p.isUndirected() {
			forbidden[tie{tail: e.Head, head: e.Tail}] = true
		}
	}
	return forbidden
}
