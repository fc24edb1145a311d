package graphview

import (
	"encoding/binary"
	"math"
	"strconv"
	"sync"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// memo holds the marks that have been made for each style, and counts their size.
//
// Most graphs get a memo of their own. But the small networks of a stream are
// usually bare: they say nothing of how they should look. Their marks depend on
// their styles alone, so they share memos, and make few marks anew. Marks never
// change once made, so that is safe. Without it such a stream takes twice as long.
type memo struct {
	edges    map[edgeStyle]edgeMarks
	nodes    map[nodeStyle]ast.AttrList
	boxes    map[boxStyle]ast.Stmt
	defaults map[defaultsStyle]ast.StmtList
	graphs   map[graphStyle]ast.AList
	// These two are what the plan asks many times. Only a shared memo has labels.
	names  map[string]nodeName
	labels map[scene.Edge]extent
	plans  map[string]plan // see recallPlan

	isShared   bool
	spareBytes int // how much more may be added; negative once over the limit
}

func emptyMemo() *memo {
	return &memo{
		edges:    map[edgeStyle]edgeMarks{},
		nodes:    map[nodeStyle]ast.AttrList{},
		boxes:    map[boxStyle]ast.Stmt{},
		defaults: map[defaultsStyle]ast.StmtList{},
		graphs:   map[graphStyle]ast.AList{},
		names:    map[string]nodeName{},
		labels:   map[scene.Edge]extent{},
		plans:    map[string]plan{},
	}
}

// recall returns what a map holds for a style, which it first makes if need be.
func recall[Style comparable, Marks any](made map[Style]Marks, style Style, makeMarks func() Marks) Marks {
	marks, ok := made[style]
	if !ok {
		marks = makeMarks()
		made[style] = marks
	}
	return marks
}

var sharedMemos = sync.Pool{New: func() any { return emptyMemo() }}

// newMemo returns the memo for a graph. Release it once the graph is drawn.
func newMemo(g *graph) *memo {
	var m *memo
	if g.isBare() {
		m = sharedMemos.Get().(*memo)
		m.isShared = true
	} else {
		m = emptyMemo()
	}
	m.spareBytes = limit.AddedBytes
	return m
}

// release lets the next graph have a shared memo, unless it has grown to some megabytes.
func (m *memo) release() {
	const mostStyles = 4000
	if m.isShared && len(m.edges)+len(m.nodes)+len(m.defaults)+len(m.graphs)+len(m.names) <= mostStyles {
		sharedMemos.Put(m)
	}
}

// finish returns the author's attribute lists with some marks after them. It
// counts the marks against the limit, because each may hold a copy of a default
// that is as long as the whole input.
func (m *memo) finish(made *marks.Marker, own ast.AttrList) ast.AttrList {
	lists := made.After(own)
	for _, list := range lists[len(own):] {
		for _, attr := range list {
			m.spareBytes -= len(attr.Value)
		}
	}
	return lists
}

// isOverLimit reports whether the marks have grown too large. The drawing will
// then be refused, so no more marks need be made.
func (m *memo) isOverLimit() bool { return m.spareBytes < 0 }

// isBare reports whether the graph is small, and nothing of the author's and
// no option has a bearing on its marks.
func (g *graph) isBare() bool {
	const mostEdges, mostPaths = 200, 64
	if len(g.Graph.Edges) > mostEdges || g.scene.Capacity > mostPaths || len(g.Graph.Subgraphs) > 0 {
		return false
	}
	if !g.scene.IsPlain() || !g.engineIsDot() || len(g.Recorded()) > 0 || len(g.Memory.Boxes) > 0 {
		return false
	}
	for _, stmt := range g.File.Root.StmtList {
		if !onlyStatesNetwork(stmt) {
			return false
		}
	}
	return true
}

// onlyStatesNetwork reports whether no mark depends on a statement's attributes.
func onlyStatesNetwork(stmt ast.Stmt) bool {
	var lists ast.AttrList
	switch stmt := stmt.(type) {
	case *ast.Attr:
		return isOfNetwork(stmt)
	case *ast.EdgeStmt:
		lists = stmt.Attrs
	case *ast.NodeStmt:
		lists = stmt.Attrs
	case ast.GraphAttrs:
		lists = ast.AttrList(stmt)
	case ast.NodeAttrs:
		lists = ast.AttrList(stmt)
	case ast.EdgeAttrs:
		lists = ast.AttrList(stmt)
	}
	for _, list := range lists {
		for _, attr := range list {
			if !isOfNetwork(attr) {
				return false
			}
		}
	}
	return true
}

func isOfNetwork(attr *ast.Attr) bool {
	switch syntax.Value(attr.Field) {
	case "level", "matrix", "snr", "snr_db", "layer", "levels",
		reading.SourceAttr, reading.SinkAttr, reading.ExpectAttr, reading.FieldAttr, reading.CoeffAttr:
		return true
	default:
		return false
	}
}

// recallPlan is newPlan for a graph that may share its memo. The networks of a stream
// seldom differ in more than their numbers, and planning would take most of their time.
func (g *graph) recallPlan() *plan {
	const mostEdges, mostPlans = 12, 400
	if !g.memo.isShared || len(g.Graph.Edges) > mostEdges || g.requests.ports || g.levelRoles != nil {
		return newPlan(g)
	}
	var buffer [512]byte
	key := g.appendPlanKey(buffer[:0])
	if known, ok := g.memo.plans[string(key)]; ok {
		known.graph = g
		return &known
	}
	p := newPlan(g)
	if len(g.memo.plans) < mostPlans {
		known := *p
		known.graph = nil // which it would keep from being freed
		g.memo.plans[string(key)] = known
	}
	return p
}

// appendPlanKey appends all that the plan of a bare graph with no ports depends on.
func (g *graph) appendPlanKey(key []byte) []byte {
	add := func(numbers ...int) {
		for _, number := range numbers {
			key = binary.AppendVarint(key, int64(number))
		}
	}
	key = strconv.AppendBool(key, g.Graph.Tree.Strict)
	key = strconv.AppendBool(key, g.isUndirected())
	add(len(g.scene.Cut.Label), len(g.Graph.Nodes))
	for node, n := range g.Graph.Nodes {
		radio := g.RadioOf[node]
		add(int(radio), len(n.Name()))
		key = append(key, n.Name()...)
		if radio != reading.NoRadio {
			said := g.scene.Radio(radio)
			add(int(said.Side), int(said.Role), int(g.Radios[radio].Layer))
			key = strconv.AppendBool(key, g.Radios[radio].HasLayer)
		}
	}
	edges := g.scene.Edges(g.Reading)
	sideways := plan{graph: g, orientation: orient("LR")} // as such a graph always is
	for i := range g.Graph.Edges {
		e := &g.Graph.Edges[i]
		edge := edges.At(i)
		add(int(e.Tail), int(e.Head), int(edge.Kind), int(edge.Ways), int(breadthOf(&edge)))
		key = strconv.AppendBool(key, e.Superseded)
		if edge.Kind != reading.None {
			key = binary.AppendUvarint(key, math.Float64bits(sideways.labelExtent(&edges, &edge, i).along))
		}
	}
	return key
}
