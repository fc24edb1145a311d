package dotgraph

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// The three kinds of default.
const (
	graphKind = iota
	nodeKind
	edgeKind
	kinds
)

// scope is an open graph or subgraph. An object takes the defaults that are in
// force where and when it is made; later ones do not reach it.
type scope struct {
	sub      *Subgraph // nil for the graph itself
	defaults [kinds]*Attrs
}

type resolver struct {
	*Graph
	named  map[subgraphKey]*Subgraph
	recent map[attrsKey]*Attrs
	// The ends of the last edge, which the next often repeats.
	lastTail, lastHead struct {
		id   ast.ID
		node int32
	}

	products []product
	edges    int // once the products are expanded
	work     int
	fault    *syntax.Diagnostic
	special  bool // some edge has a key or a port among its attributes
}

// subgraphKey names a subgraph: two parents may each have their own of one name.
type subgraphKey struct {
	parent *Subgraph
	name   string
}

type attrsKey struct {
	list     **ast.Attr
	defaults *Attrs
}

// Resolve works out the graph of a tree. It fails only at a limit.
func Resolve(root *ast.Graph) (*Graph, *syntax.Diagnostic) {
	r := &resolver{
		Graph: &Graph{Tree: root, Opens: map[*ast.SubGraph]*Subgraph{}},
		named: map[subgraphKey]*Subgraph{}, recent: map[attrsKey]*Attrs{},
	}
	r.index.reserve(nil)
	stmts := 0
	syntax.EdgeStmts(root.StmtList, func(*ast.EdgeStmt) { stmts++ })
	r.Edges = make([]Edge, 0, stmts)
	top := scope{defaults: [kinds]*Attrs{{}, {}, {}}}
	if r.block(root.StmtList, &top); r.fault != nil {
		return nil, r.fault
	}
	r.Attrs = &Attrs{own: ast.AttrList{top.defaults[graphKind].defaults}}
	for _, sub := range r.Subgraphs {
		sub.Attrs = &Attrs{own: ast.AttrList{sub.local[graphKind]}, defaults: sub.inherits}
		name := syntax.Value(sub.ID)
		if len(name) >= len("cluster") && strings.EqualFold(name[:len("cluster")], "cluster") || syntax.IsTrue(sub.Attrs.Get("cluster")) {
			sub.Cluster = sub
		} else if sub.Parent != nil {
			sub.Cluster = sub.Parent.Cluster
		}
	}
	r.expandProducts()
	if r.special || root.Strict {
		r.mergeEdges()
	}
	return r.Graph, r.fault
}

// spend counts attributes and group members that are copied or will be searched.
func (r *resolver) spend(steps int, at ast.ID) {
	if r.work += steps; r.work > limit.Attributes && r.fault == nil {
		err := limit.Exceeded(limit.Attributes, "steps to apply defaults and groups", "use fewer default attributes or groups")
		r.fault = &syntax.Diagnostic{At: at, Message: err.Error()}
	}
}

// copyStep is the weight of keeping an item, beside that of looking at one.
const copyStep = 20

func (r *resolver) block(stmts ast.StmtList, in *scope) {
	for _, s := range stmts {
		if r.fault != nil {
			return
		}
		switch s := s.(type) {
		case *ast.EdgeStmt:
			r.edgeStmt(s, in)
		case *ast.NodeStmt:
			if node := r.node(s.NodeID, in); len(s.Attrs) > 0 {
				r.Nodes[node].Attrs = r.extend(r.Nodes[node].Attrs, s.Attrs)
			}
		case *ast.SubGraph:
			r.subgraph(s, in)
		case *ast.Attr:
			r.setDefaults(in, graphKind, ast.AttrList{{s}})
		case ast.GraphAttrs:
			r.setDefaults(in, graphKind, ast.AttrList(s))
		case ast.NodeAttrs:
			r.setDefaults(in, nodeKind, ast.AttrList(s))
		case ast.EdgeAttrs:
			r.setDefaults(in, edgeKind, ast.AttrList(s))
		}
	}
}

// overlay returns a new list in which the assignments replace those in old.
func (r *resolver) overlay(old ast.AList, lists ast.AttrList) ast.AList {
	out := slices.Clone(old)
	for _, list := range lists {
		for _, attr := range list {
			if r.spend(copyStep*len(out), attr.Field); r.fault != nil {
				return out
			}
			name := syntax.Value(attr.Field)
			out = append(slices.DeleteFunc(out, func(a *ast.Attr) bool { return syntax.Value(a.Field) == name }), attr)
		}
	}
	return out
}

func (r *resolver) setDefaults(in *scope, kind int, lists ast.AttrList) {
	in.defaults[kind] = &Attrs{defaults: r.overlay(in.defaults[kind].defaults, lists)}
	if in.sub != nil {
		in.sub.local[kind] = r.overlay(in.sub.local[kind], lists)
	}
	if kind == edgeKind {
		r.noteSpecial(lists)
	}
}

// extend returns the attributes of an object after another statement about it.
func (r *resolver) extend(old *Attrs, lists ast.AttrList) *Attrs {
	a := &Attrs{own: lists, defaults: old.defaults}
	if len(old.own) > 0 {
		a.earlier = old
	}
	if len(old.defaults) > 0 {
		r.spend(len(old.defaults), old.defaults[0].Field)
	}
	return a
}

// node returns the node of a mention, which makes it if it is the first.
func (r *resolver) node(id *ast.NodeID, in *scope) int32 {
	var node int32
	switch id.ID {
	case r.lastTail.id:
		node = r.lastTail.node
	case r.lastHead.id:
		node = r.lastHead.node
	default:
		r.index.reserve(r.Nodes)
		slot := r.index.slot(syntax.Value(id.ID), r.Nodes)
		if *slot == 0 {
			if len(r.Nodes) == cap(r.Nodes) {
				r.Nodes = slices.Grow(r.Nodes, len(r.Nodes))
			}
			r.Nodes = append(r.Nodes, Node{id, in.defaults[nodeKind]})
			*slot = int32(len(r.Nodes))
		}
		node = *slot - 1
	}
	if in.sub != nil {
		r.mentions = append(r.mentions, mention{node, in.sub})
	}
	return node
}

func (r *resolver) subgraph(s *ast.SubGraph, outer *scope) *Subgraph {
	key := subgraphKey{outer.sub, syntax.Value(s.ID)}
	sub := r.named[key]
	if sub == nil || s.ID == "" {
		sub = &Subgraph{ID: s.ID, Parent: outer.sub, inherits: outer.defaults[graphKind].defaults}
		if r.spend(len(sub.inherits), s.ID); outer.sub != nil {
			sub.depth = outer.sub.depth + 1
		}
		if r.Subgraphs = append(r.Subgraphs, sub); s.ID != "" {
			r.named[key] = sub
		}
	}
	r.Opens[s] = sub
	in := scope{sub, outer.defaults}
	for kind, local := range sub.local {
		if len(local) > 0 {
			in.defaults[kind] = &Attrs{defaults: r.overlay(in.defaults[kind].defaults, ast.AttrList{local})}
		}
	}
	first := len(r.mentions)
	r.block(s.StmtList, &in)
	sub.spans = append(sub.spans, [2]int{first, len(r.mentions)})
	return sub
}
