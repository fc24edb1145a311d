package annotate

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// side is a set of sides of the cut.
type side uint8

const (
	sourceSide side = 1 << iota
	sinkSide
)

type sideStyle struct {
	name             string
	cluster          ast.ID
	line, fill, text string
	nodeFill         string // where there are no boxes
	justify          string
}

func (s side) style() sideStyle {
	if s == sourceSide {
		return sideStyle{"source", marks.SourceCluster, "#9db8d2", "#eef4fa", "#3d6185", "#cfe2f5", "l"}
	}
	return sideStyle{"sink", marks.SinkCluster, "#d9b994", "#fdf5ea", "#8a5f2c", "#fae0bd", "r"}
}

// sideOf returns the side of a node, or none for decoration.
func (d *drawing) sideOf(node int32) side {
	switch radio := d.RadioOf[node]; {
	case radio == reading.NoRadio:
		return 0
	case d.SourceSide[radio]:
		return sourceSide
	}
	return sinkSide
}

// planBoxes decides whether the sides can be clusters. dot draws a wrong box, or
// crashes, if two clusters overlap. So each of the author's that holds a radio
// must go inside one side's, and if one cannot, no box is drawn.
func (d *drawing) planBoxes(engine string) {
	if layout := d.Graph.Attrs.Get("layout"); layout != "" {
		engine = layout
	}
	rank := d.Graph.Attrs.Get("clusterrank")
	if _, overlapping := d.Graph.Clusters(); engine != "" && engine != "dot" || rank == "none" || rank == "global" || len(overlapping) > 0 {
		return
	}

	// A subgraph belongs to its parent, so only one at the top can be moved.
	top := map[*dotgraph.Subgraph]*dotgraph.Subgraph{}
	for _, sub := range d.Graph.Subgraphs {
		if top[sub] = sub; sub.Parent != nil {
			top[sub] = top[sub.Parent]
		}
	}
	within := map[*dotgraph.Subgraph]side{}
	for node, sub := range d.Graph.Mentions {
		if sub.Cluster != nil && d.sideOf(node) != 0 {
			within[top[sub]] |= d.sideOf(node)
		}
	}
	if len(within) > 0 {
		// Whatever moves with a radio must stay on its side, and out of other clusters.
		const outside = 4
		placed := make([]side, len(d.Graph.Nodes))
		for node, sub := range d.Graph.Mentions {
			if side, moves := within[top[sub]]; moves {
				placed[node] |= side | d.sideOf(node)
			} else if sub.Cluster != nil {
				placed[node] |= outside
			}
			if placed[node]&(placed[node]-1) != 0 {
				return
			}
		}
	}
	d.boxed, d.within = true, within
}

// sides returns a statement for each radio's nodes, in the two clusters if any.
func (d *drawing) sides() (out ast.StmtList) {
	for _, s := range [...]side{sourceSide, sinkSide} {
		size := 1
		for node := range d.Graph.Nodes {
			if d.sideOf(int32(node)) == s {
				size++
			}
		}
		stmts := make(ast.StmtList, 0, size)
		if d.boxed {
			stmts = append(stmts, d.boxMarks(s))
		}
		for node, n := range d.Graph.Nodes {
			if d.sideOf(int32(node)) == s {
				stmts = append(stmts, d.nodeStmts.New(ast.NodeStmt{NodeID: n.Bare(), Attrs: d.nodeAttrs(int32(node))}))
			}
		}
		if d.boxed {
			stmts = ast.StmtList{&ast.SubGraph{ID: s.style().cluster, StmtList: stmts}}
		}
		out = append(out, stmts...)
	}
	return out
}

// boxLook is all that the marks of a side's cluster depend on.
type boxLook struct {
	side           side
	font, labelLoc string
	named          bool // in the box; if not, the legend names it
}

// lastBoxes holds the last marks made for each side, as the graphs of a stream
// mostly want the same.
var lastBoxes [sinkSide + 1]atomic.Pointer[box]

type box struct {
	look  boxLook
	marks ast.AList
}

func (look boxLook) marks() ast.AList {
	if last := lastBoxes[look.side].Load(); last != nil && last.look == look {
		return last.marks
	}
	var set marks.Set
	style, label := look.side.style(), ""
	if look.named {
		label = style.name + " side"
	}
	for _, attr := range [...][2]string{
		{"label", label}, {"labeljust", style.justify}, {"labelloc", look.labelLoc},
		{"fontname", look.font}, {"fontsize", "11"}, {"fontcolor", style.text},
		{"style", "rounded,filled"}, {"color", style.line}, {"fillcolor", style.fill}, {"margin", "12"},
		{"class", "ldcap-" + style.name + "-side"}, {"tooltip", style.name + " side of the minimum cut"},
	} {
		set.Put(attr[0], attr[1])
	}
	list := set.After(nil)[0]
	lastBoxes[look.side].Store(&box{look, list})
	return list
}

func (d *drawing) boxMarks(s side) ast.Stmt {
	list := slices.Clone(boxLook{s, d.graphFont(), d.orientation.boxLabelLoc(s), d.layered}.marks())
	// An edited value is written back with the hash of the usual one, and so
	// is still seen to be the author's.
	for _, edit := range d.Memory.Boxes[string(s.style().cluster)] {
		same := func(a *ast.Attr) bool { return syntax.Value(a.Field) == syntax.Value(edit.Field) }
		if i := slices.IndexFunc(list, same); i > 0 {
			list[i] = edit
		} else if i < 0 {
			list = append(list, edit)
		}
	}
	return ast.GraphAttrs{list}
}

// nodeLook is all that the marks of a node with no table depend on.
type nodeLook struct {
	attrs   *dotgraph.Attrs
	side    side
	role    string
	isLevel bool
	walk    walk // through a level node
}

func (d *drawing) nodeAttrs(node int32) ast.AttrList {
	if d.addedBytes > limit.AddedBytes {
		return nil
	}
	radio := d.RadioOf[node]
	look := nodeLook{attrs: d.Graph.Nodes[node].Attrs, side: d.sideOf(node), isLevel: d.LevelOf[node] != 0}
	switch radio {
	case d.Network.Source:
		look.role = "source"
	case d.Network.Sink:
		look.role = "sink"
	}
	if level := solver.Level(d.LevelOf[node]); level > 0 {
		if d.levelRoles[node]&sendsWire != 0 {
			look.walk = d.txWalk(radio, level)
		}
		if look.walk == unused && d.levelRoles[node]&hearsWire != 0 {
			look.walk = d.rxWalk(radio, level)
		}
	}
	table := d.tableOf(node)
	if lists, ok := d.nodeLists[look]; ok && table == nil {
		return lists
	}

	m, style := marker{attrs: look.attrs}, look.side.style()
	m.Put(marks.Side, style.name)
	classes, tooltip := []string{"ldcap-" + style.name + "-side"}, "on the "+style.name+" side of the minimum cut"
	if look.role != "" {
		classes, tooltip = append(classes, "ldcap-"+look.role), "the "+look.role
	}
	m.addClasses(classes...)
	m.offer("tooltip", tooltip)
	if table != nil {
		d.markTable(&m, node, table)
		return d.finish(&m, nil)
	}
	if look.walk != unused {
		m.force("color", look.walk.colour().Fill)
		m.offer("penwidth", "2.5")
	} else if look.role != "" && !look.isLevel {
		m.offer("penwidth", "1.8")
	}
	if !d.boxed {
		m.force("fillcolor", style.nodeFill)
		if !look.attrs.HasStyle("filled") {
			m.force("style", strings.TrimPrefix(look.attrs.Get("style")+",filled", ","))
		}
	}
	lists := d.finish(&m, nil)
	d.nodeLists[look] = lists
	return lists
}
