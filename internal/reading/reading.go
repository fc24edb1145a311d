// Package reading says how a graph was read as a network: which nodes are which
// radios, and which edges are which channels. dotio makes a Reading, and
// annotate draws the answer on it.
package reading

import (
	"fmt"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The attributes that set options from within a graph.
const (
	SourceAttr = "source"
	SinkAttr   = "sink"
	CutAttr    = "ldcap_cut_side"
	ViewAttr   = "ldcap_view"
	ExpectAttr = "ldcap_expect"
)

// The attributes that an unfolded network is written with.
const (
	UsesAttr    = "ldcap_uses"   // of the graph: how many channel uses it spans
	FirstTxAttr = "ldcap_tx"     // of a level link: the first tx level, if not 1
	FirstRxAttr = "ldcap_rx"     // of a level link: the first rx level, if not q-n+1
	MemoryAttr  = "ldcap_memory" // of a link that stands for a radio's memory
)

// The values of ViewAttr.
const (
	GraphView  = "graph"
	LevelsView = "levels"
)

// Reading is a graph read as a network.
type Reading struct {
	// File is the author's graph, with any marks of an earlier run taken off.
	File   *syntax.File
	Graph  *dotgraph.Graph
	Memory marks.Memory

	Network  *solver.Network
	Radios   []Radio
	RadioOf  []solver.Radio // by node; NoRadio for decoration
	LevelOf  []int16        // by node; 0 unless the node is one level of its radio
	Channels []Channel      // by edge
	Wires    int            // in all the channels
	Warnings []syntax.Diagnostic

	Cut  solver.Cut
	View string
	// Expect is the capacity that the graph says it has, and ExpectAt where; "" if nowhere.
	Expect   int
	ExpectAt ast.ID
	// Uses is the number of channel uses of an unfolded network, and else 0.
	Uses int
	// Overrides are the settings that came from flags, of this run or of the
	// run that wrote the graph, in place of the graph's own.
	Overrides map[string]string
}

// NoRadio is the radio of a node that is only decoration.
const NoRadio solver.Radio = -1

// Radio is how a radio was written.
type Radio struct {
	// Node is its node or, if it has only level nodes, the first of them.
	Node     int32
	Layer    int32
	HasLayer bool
	// Height is q, the number of its rx levels, and Stated whether levels= says so.
	Stated bool
	Height int16
}

// Kind is the way in which an edge states a channel.
type Kind uint8

// The kinds of channel.
const (
	None Kind = iota
	Shift
	Matrix
	Wire
)

// Ways is a set of directions along an edge.
type Ways uint8

// The directions along an edge.
const (
	Forward  Ways = 1 << iota // from the tail to the head
	Backward                  // from the head to the tail
)

// Channel is what an edge stands for.
type Channel struct {
	Kind Kind
	// Ways is empty for a channel that repeats an earlier one.
	Ways Ways
	// Tail and Head are the levels of a wire at the edge's two ends.
	Tail, Head int16
	// Levels is the most that a link could carry on its own, by its size.
	Levels int16
}

// Arc returns edge i, taken one way. Its levels are 0 unless the edge is a wire.
func (r *Reading) Arc(i int, way Ways) solver.Wire {
	e, c := &r.Graph.Edges[i], r.Channels[i]
	if way == Backward {
		return solver.Wire{From: r.RadioOf[e.Head], Tx: solver.Level(c.Head), To: r.RadioOf[e.Tail], Rx: solver.Level(c.Tail)}
	}
	return solver.Wire{From: r.RadioOf[e.Tail], Tx: solver.Level(c.Tail), To: r.RadioOf[e.Head], Rx: solver.Level(c.Head)}
}

// Each yields the directions in the set.
func (w Ways) Each(yield func(Ways) bool) {
	_ = (w&Forward == 0 || yield(Forward)) && w&Backward != 0 && yield(Backward)
}

// LevelPort reads a port name such as x1, tx1, y2 or rx2. The level may be 0 or
// too large; it is 1<<20 at most.
func LevelPort(name string) (tx bool, level int, ok bool) {
	if len(name) < 2 {
		return false, 0, false
	}
	switch first := name[0] | 0x20; {
	case first == 'x' || first == 'y':
		tx, name = first == 'x', name[1:]
	case (first == 't' || first == 'r') && name[1]|0x20 == 'x' && len(name) > 2:
		tx, name = first == 't', name[2:]
	default:
		return false, 0, false
	}
	for i := range len(name) {
		if name[i]-'0' > 9 {
			return false, 0, false
		}
		level = min(10*level+int(name[i]-'0'), 1<<20)
	}
	return tx, level, true
}

// ClusterRadio returns the name of the radio that a cluster stands for.
func ClusterRadio(cluster *dotgraph.Subgraph) string {
	name := syntax.Value(cluster.ID)
	if n := len("cluster"); len(name) > n && strings.EqualFold(name[:n], "cluster") && name[n:] != "_" {
		return strings.TrimPrefix(name[n:], "_")
	}
	return name
}

// LevelNodeRadio returns the name of the radio that a level node belongs to,
// and the cluster that says so if its radio attribute does not. The name is ""
// if nothing says.
func LevelNodeRadio(node dotgraph.Node, cluster *dotgraph.Subgraph) (string, *dotgraph.Subgraph) {
	if attr, _ := node.Attrs.Folded("radio"); attr != nil {
		return strings.TrimSpace(dotgraph.Text(attr)), nil
	}
	if cluster == nil {
		return "", nil
	}
	return ClusterRadio(cluster), cluster
}

// Unexpected words a capacity that is not the one that some setting expects.
func Unexpected(capacity, expected int, setting string) string {
	return fmt.Sprintf("the capacity is %d, but %s is %d; mend the network, or change %[2]s", capacity, setting, expected)
}
