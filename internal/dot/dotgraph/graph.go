// Package dotgraph works out the graph that Graphviz would see in a syntax
// tree: its nodes, edges and subgraphs, and the attributes in force on each.
package dotgraph

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Graph is a resolved graph. Nodes and subgraphs are in order of first mention.
type Graph struct {
	Tree  *ast.Graph
	Attrs *Attrs
	Nodes []Node
	// Edges has an entry each time a statement makes or names an edge, in the
	// order of the statements' ends.
	Edges     []Edge
	Subgraphs []*Subgraph
	// Opens gives the subgraph that each subgraph statement opens.
	Opens map[*ast.SubGraph]*Subgraph

	index    nameIndex
	details  []detail
	mentions []mention
}

// Node is a node.
type Node struct {
	// First is its first mention, which may have a port.
	First *ast.NodeID
	Attrs *Attrs
}

// Name returns the node's name.
func (n Node) Name() string { return syntax.Value(n.First.ID) }

// Edge is one mention of an edge.
type Edge struct {
	Tail, Head int32
	Attrs      *Attrs
	Stmt       *ast.EdgeStmt
	detail     int32 // 1 + an index into Graph.details, or asWritten, or bareEnds
	// Superseded is set if a later mention, in a strict graph or with the same
	// key, is the same edge. That one has the attributes of both.
	Superseded bool
	// Repeat is set if an earlier mention is the same edge.
	Repeat bool
}

const (
	asWritten = 0  // Stmt has the edge's two ends
	bareEnds  = -1 // the ends are the two nodes, with no ports
)

type detail struct {
	from, to *ast.NodeID
	ports    *ports // nil if they are as written
}

type ports struct {
	tail, head Port
	// overwritten is set if the mention changes the ports of an earlier one.
	overwritten bool
}

// Port is where an edge meets a node. A compass point alone counts as a name.
type Port struct{ Name, Compass string }

func (p Port) String() string {
	if p.Compass == "" {
		return p.Name
	}
	return p.Name + ":" + p.Compass
}

func parsePort(text string) Port {
	name, compass, _ := strings.Cut(text, ":")
	return Port{name, compass}
}

// PortOf returns the port that a mention of a node has.
func PortOf(node *ast.NodeID) Port {
	switch {
	case node.Port.ID1 == "":
		return Port{}
	case node.Port.ID2 == "" && node.Port.ID1[0] >= 'A':
		return Port{Name: string(node.Port.ID1)} // a bare name has no colon
	case node.Port.ID2 == "":
		return parsePort(syntax.Value(node.Port.ID1))
	}
	return Port{syntax.Value(node.Port.ID1), syntax.Value(node.Port.ID2)}
}

// Ends returns the two nodes as this mention writes them.
func (g *Graph) Ends(e *Edge) (from, to *ast.NodeID) {
	switch e.detail {
	case asWritten:
		return e.Stmt.Source.(*ast.NodeID), e.Stmt.EdgeRHS[0].Destination.(*ast.NodeID)
	case bareEnds:
		return g.Nodes[e.Tail].Bare(), g.Nodes[e.Head].Bare()
	}
	return g.details[e.detail-1].from, g.details[e.detail-1].to
}

func (g *Graph) writtenPorts(e *Edge) ports {
	from, to := g.Ends(e)
	return ports{tail: PortOf(from), head: PortOf(to)}
}

// settledPorts returns the ports of an edge if they are not as written.
func (g *Graph) settledPorts(e *Edge) *ports {
	if e.detail <= 0 {
		return nil
	}
	return g.details[e.detail-1].ports
}

// Ports returns the ports in force at the tail and at the head.
func (g *Graph) Ports(e *Edge) (tail, head Port) {
	if p := g.settledPorts(e); p != nil {
		return p.tail, p.head
	} else if e.detail == bareEnds {
		return Port{}, Port{}
	}
	from, to := g.Ends(e)
	return PortOf(from), PortOf(to)
}

// OverwritesPorts reports whether this mention replaces the ports of an earlier one.
func (g *Graph) OverwritesPorts(e *Edge) bool {
	p := g.settledPorts(e)
	return p != nil && p.overwritten
}

// Lookup returns the node of a name.
func (g *Graph) Lookup(name string) (int32, bool) {
	node := *g.index.slot(name, g.Nodes) - 1
	return node, node >= 0
}

// Subgraph is a subgraph, however often it is opened.
type Subgraph struct {
	ID     ast.ID
	Parent *Subgraph // nil at the top
	Attrs  *Attrs
	// Cluster is the innermost cluster that it is, or is in.
	Cluster *Subgraph

	depth    int
	local    [kinds]ast.AList // the defaults that it sets
	inherits ast.AList        // the graph attributes in force when it was made
	spans    [][2]int         // of Graph.mentions, not yet counted in members
	members  []int32
}

// mention is a node named within a subgraph.
type mention struct {
	node int32
	in   *Subgraph
}

// IsCluster reports whether Graphviz draws a box for s.
func (s *Subgraph) IsCluster() bool { return s.Cluster == s }

// Members returns the nodes in s, nested subgraphs included, in order.
func (g *Graph) Members(s *Subgraph) []int32 {
	members := slices.Clone(s.members)
	for _, span := range s.spans {
		for _, m := range g.mentions[span[0]:span[1]] {
			members = append(members, m.node)
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// Clusters returns each node's innermost cluster, and for each node that is in
// two clusters of which neither holds the other, the second.
func (g *Graph) Clusters() (innermost []*Subgraph, second map[int32]*Subgraph) {
	innermost, second = make([]*Subgraph, len(g.Nodes)), map[int32]*Subgraph{}
	for _, m := range g.mentions {
		known, cluster := innermost[m.node], m.in.Cluster
		switch {
		case cluster == nil || cluster.holds(known):
		case known == nil || known.holds(cluster):
			innermost[m.node] = cluster
		default:
			second[m.node] = cluster
		}
	}
	return innermost, second
}

func (s *Subgraph) holds(inner *Subgraph) bool {
	for inner != nil && inner.depth > s.depth {
		inner = inner.Parent
	}
	return inner == s
}

// Mentions yields each node that a subgraph names directly, with the subgraph.
func (g *Graph) Mentions(yield func(int32, *Subgraph) bool) {
	for _, m := range g.mentions {
		if !yield(m.node, m.in) {
			return
		}
	}
}
