package dotgraph

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Port is where an edge meets a node. A compass point alone counts as a name.
type Port struct{ Name, Compass string }

// String returns the port as the value of tailport or headport.
func (p Port) String() string {
	if p.Compass == "" {
		return p.Name
	}
	return p.Name + ":" + p.Compass
}

func parsePort(text string) Port {
	name, compass, _ := strings.Cut(text, ":")
	return Port{Name: name, Compass: compass}
}

func hasPort(node *ast.NodeID) bool { return node.Port.ID1 != "" }

// PortOf returns the port that a mention of a node has.
func PortOf(node *ast.NodeID) Port {
	first := node.Port.ID1
	switch {
	case first == "":
		return Port{}
	case node.Port.ID2 != "":
		return Port{Name: syntax.Value(first), Compass: syntax.Value(node.Port.ID2)}
	case syntax.IsLetter(first[0]):
		return Port{Name: string(first)} // a bare name has no colon to look for
	}
	return parsePort(syntax.Value(first))
}

// ports are the two ports of an edge.
type ports struct {
	tail, head Port
	// overwritten is set if the mention changes the ports of an earlier one.
	overwritten bool
}

// Ports returns the ports in force at the tail and at the head.
func (g *Graph) Ports(e *Edge) (tail, head Port) {
	if e.detail == bareEnds {
		return Port{}, Port{}
	}
	if settled := g.settledPorts(e); settled != nil {
		return settled.tail, settled.head
	}
	from, to := g.Ends(e)
	return PortOf(from), PortOf(to)
}

// OverwritesPorts reports whether this mention replaces the ports of an earlier one.
func (g *Graph) OverwritesPorts(e *Edge) bool {
	settled := g.settledPorts(e)
	return settled != nil && settled.overwritten
}

// settledPorts returns the ports of an edge, or nil if they are as written.
func (g *Graph) settledPorts(e *Edge) *ports {
	if e.detail == asWritten || e.detail == bareEnds {
		return nil
	}
	return g.details[e.detail-1].ports
}
