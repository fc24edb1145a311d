package dotgraph

import (
	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// product is one step of a chain, or of an edge between groups: an edge from
// each tail to each head. All are counted before any is expanded.
type product struct {
	before       int // how many plain edges come before it
	tails, heads []end
	edge         Edge
}

type end struct {
	node int32
	id   *ast.NodeID
}

func (r *resolver) edgeStmt(s *ast.EdgeStmt, in *scope) {
	if syntax.IsSimple(s) {
		from, to := s.Source.(*ast.NodeID), s.EdgeRHS[0].Destination.(*ast.NodeID)
		tail, head := r.node(from, in), r.node(to, in)
		r.lastTail.id, r.lastTail.node, r.lastHead.id, r.lastHead.node = from.ID, tail, to.ID, head
		r.Edges = append(r.Edges, Edge{Tail: tail, Head: head, Attrs: r.edgeAttrs(s, in), Stmt: s})
		r.count(1, from.ID)
		return
	}

	// Graphviz reads every end before it makes any edge, so a subgraph that is
	// opened twice in one statement has all of its nodes at both places.
	locations := syntax.Ends(s)
	ends, groups := make([][]end, len(locations)), make([]*Subgraph, len(locations))
	for i, location := range locations {
		switch location := location.(type) {
		case *ast.NodeID:
			ends[i] = []end{{r.node(location, in), location}}
		case *ast.SubGraph:
			if location.ID != syntax.NodeList {
				groups[i] = r.subgraph(location, in)
				continue
			}
			for _, member := range location.StmtList {
				id := member.(*ast.NodeStmt).NodeID
				ends[i] = append(ends[i], end{r.node(id, in), id})
			}
		}
	}
	edge := Edge{Attrs: r.edgeAttrs(s, in), Stmt: s}
	for i, group := range groups {
		if group != nil && r.fault == nil {
			ends[i] = r.groupEnds(group)
		}
		if i > 0 && len(ends[i-1]) > 0 && len(ends[i]) > 0 {
			r.products = append(r.products, product{len(r.Edges), ends[i-1], ends[i], edge})
			r.count(len(ends[i-1])*len(ends[i]), ends[i-1][0].id.ID)
		}
	}
}

func (r *resolver) groupEnds(group *Subgraph) []end {
	for _, span := range group.spans {
		r.spend(copyStep*(span[1]-span[0]), group.ID)
	}
	r.spend(copyStep*len(group.members), group.ID)
	group.members, group.spans = r.Members(group), nil
	ends := make([]end, len(group.members))
	for i, node := range group.members {
		ends[i] = end{node, r.Nodes[node].Bare()}
	}
	return ends
}

// Bare returns a mention of the node with no port.
func (n Node) Bare() *ast.NodeID {
	if n.First.Port.ID1 == "" {
		return n.First
	}
	return &ast.NodeID{ID: n.First.ID}
}

func (r *resolver) count(edges int, at ast.ID) {
	if r.edges += edges; r.edges > limit.Edges && r.fault == nil {
		r.fault = &syntax.Diagnostic{At: at, Message: limit.TooManyEdges().Error()}
	}
}

// mostRecent bounds the table of attribute lists that edges may share.
const mostRecent = 4096

func (r *resolver) edgeAttrs(s *ast.EdgeStmt, in *scope) *Attrs {
	defaults := in.defaults[edgeKind]
	if len(s.Attrs) == 0 {
		return defaults
	}
	if len(s.Attrs) > 1 || len(s.Attrs[0]) == 0 {
		r.noteSpecial(s.Attrs)
		return r.extend(defaults, s.Attrs)
	}
	key := attrsKey{&s.Attrs[0][0], defaults}
	a := r.recent[key]
	if a == nil {
		if len(r.recent) == mostRecent {
			clear(r.recent)
		}
		a = r.extend(defaults, s.Attrs)
		r.recent[key] = a
		r.noteSpecial(s.Attrs)
	}
	return a
}

func (r *resolver) noteSpecial(lists ast.AttrList) {
	for _, list := range lists {
		for _, attr := range list {
			name := syntax.Value(attr.Field)
			r.special = r.special || name == "key" || name == "tailport" || name == "headport"
		}
	}
}

func (r *resolver) expandProducts() {
	if len(r.products) == 0 {
		return
	}
	all, done := make([]Edge, 0, r.edges), 0
	for _, p := range r.products {
		all, done = append(all, r.Edges[done:p.before]...), p.before
		for _, tail := range p.tails {
			for _, head := range p.heads {
				p.edge.Tail, p.edge.Head, p.edge.detail = tail.node, head.node, bareEnds
				if tail.id.Port.ID1 != "" || head.id.Port.ID1 != "" {
					r.details = append(r.details, detail{from: tail.id, to: head.id})
					p.edge.detail = int32(len(r.details))
				}
				all = append(all, p.edge)
			}
		}
	}
	r.Edges = append(all, r.Edges[done:]...)
}

// edgeKey is what makes two mentions one edge.
type edgeKey struct {
	tail, head int32
	key        string
}

// mergeEdges joins the mentions of one edge, and settles the ports of each: a
// tailport attribute outranks the node's port, which outranks an earlier
// mention's, which outranks the default.
func (r *resolver) mergeEdges() {
	latest := map[edgeKey]int{}
	for i := range r.Edges {
		e := &r.Edges[i]
		own := &Attrs{own: e.Stmt.Attrs}
		written := r.writtenPorts(e)
		now := ports{tail: parsePort(e.Attrs.Get("tailport")), head: parsePort(e.Attrs.Get("headport"))}

		if name, _ := own.last("key"); name != nil || r.Tree.Strict {
			key := edgeKey{tail: e.Tail, head: e.Head}
			if !r.Tree.Strict {
				key.key = Text(name)
			}
			if r.Tree.Type == ast.GRAPH && key.tail > key.head {
				key.tail, key.head = key.head, key.tail
			}
			if at, ok := latest[key]; ok {
				first := &r.Edges[at]
				if first.Tail != e.Tail {
					written.tail, written.head = written.head, written.tail
				}
				first.Superseded, e.Repeat = true, true
				e.Tail, e.Head, e.Attrs = first.Tail, first.Head, first.Attrs
				if len(e.Stmt.Attrs) > 0 {
					e.Attrs = r.extend(first.Attrs, e.Stmt.Attrs)
				}
				now.tail, now.head = r.Ports(first)
			}
			latest[key] = i
		}

		settle := func(port *Port, written Port, name string) {
			old := *port
			if attr, _ := own.last(name); attr != nil {
				*port = parsePort(Text(attr))
			} else if written != (Port{}) {
				*port = written
			}
			now.overwritten = now.overwritten || e.Repeat && old.Name != "" && old.Name != port.Name
		}
		settle(&now.tail, written.tail, "tailport")
		settle(&now.head, written.head, "headport")
		if now != r.writtenPorts(e) {
			from, to := r.Ends(e)
			r.details = append(r.details, detail{from, to, new(now)})
			e.detail = int32(len(r.details))
		}
	}
}
