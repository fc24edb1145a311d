package reading

import (
	"fmt"
	"math"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// badLevel is the level of a node whose level attribute cannot be used.
const badLevel = -1

// readRadios finds which radio each node belongs to, and what it states of it.
func (r *reader) readRadios() {
	nodes := r.Graph.Nodes
	r.owner, r.LevelOf, r.stated = make([]int32, len(nodes)), make([]int16, len(nodes)), make([]Radio, len(nodes))
	r.names, r.owners, r.doubts = map[int32]string{}, map[string]int32{}, map[int32]syntax.Diagnostic{}
	var second map[int32]*dotgraph.Subgraph
	r.clusters, second = r.Graph.Clusters()
	clusterOf := map[string]*dotgraph.Subgraph{}

	// plain is a set of attributes that is known to say nothing of a radio.
	var plain *dotgraph.Attrs
	for i, node := range nodes {
		v := int32(i)
		if r.owner[v] = v; node.Attrs == plain && r.clusters[v] == nil {
			continue
		}
		level, _ := node.Attrs.Folded("level")
		height, _ := node.Attrs.Folded("levels")
		layer := r.layerAttr(v)
		if level != nil {
			cluster := r.readLevelNode(v, level, second[v], clusterOf)
			if height == nil && cluster != nil {
				height, _ = cluster.Attrs.Folded("levels")
			}
		} else if layer == nil || height == nil {
			r.warnOfSlips(node.Attrs, 1, "layer", "levels", "level", "radio")
		}
		if level == nil && height == nil && layer == nil {
			plain = node.Attrs
		}
		r.state(v, layer, height)
	}
}

func (r *reader) doubt(node int32, at ast.ID, message string) {
	r.doubts[node] = syntax.Diagnostic{At: at, Message: message}
}

// readLevelNode joins a node that is one level to its radio, and returns the
// cluster that is that radio, if one is.
func (r *reader) readLevelNode(v int32, attr *ast.Attr, second *dotgraph.Subgraph, clusterOf map[string]*dotgraph.Subgraph) *dotgraph.Subgraph {
	node := r.Graph.Nodes[v]
	name, cluster := LevelNodeRadio(node, r.clusters[v])
	level, err := levelCount(attr, 1)
	r.LevelOf[v] = badLevel
	switch shown := syntax.Show(node.Name()); {
	case name == "":
		r.doubt(v, attr.Field, fmt.Sprintf("%s makes %s one level of a radio, but it is in no cluster and has no radio=; "+
			"add one of those, or write levels= if %[2]s is a radio with that many", setting(attr), shown))
	case err != nil:
		r.doubt(v, attr.Field, err.Error())
	case cluster != nil && second != nil:
		r.doubt(v, node.First.ID, fmt.Sprintf("the level %s is in both %s and %s; take it out of one, or name its radio with radio=",
			shown, syntax.Show(syntax.Value(cluster.ID)), syntax.Show(syntax.Value(second.ID))))
	case cluster != nil && clusterOf[name] != nil && clusterOf[name] != cluster:
		r.doubt(v, cluster.ID, fmt.Sprintf("two different clusters would both be the radio %s; rename one, or name the radios with radio=", syntax.Show(name)))
	default:
		r.LevelOf[v] = int16(level)
	}
	if name == "" {
		return nil
	}
	if cluster != nil && clusterOf[name] == nil {
		clusterOf[name] = cluster
	}
	owner, known := r.owners[name]
	if !known {
		// A plain node of the same name is the same radio.
		if owner, known = r.Graph.Lookup(name); known {
			level, _ := r.Graph.Nodes[owner].Attrs.Folded("level")
			known = level == nil
		}
		if !known {
			owner = v
		}
		r.owners[name], r.names[owner] = owner, name
	}
	r.owner[v] = owner
	return cluster
}

// checkLevelNode reports what is wrong with a level node that an edge needs.
func (r *reader) checkLevelNode(node int32) bool {
	if r.LevelOf[node] == badLevel {
		r.report(r.doubts[node])
	}
	return r.LevelOf[node] != badLevel
}

// layerAttr returns the layer of a node or its cluster, unless layers are Graphviz's.
func (r *reader) layerAttr(node int32) *ast.Attr {
	attr, _ := r.Graph.Nodes[node].Attrs.Folded("layer")
	for c := r.clusters[node]; attr == nil && c != nil; c = c.Parent {
		attr, _ = c.Attrs.Folded("layer")
	}
	if attr != nil && r.Graph.Attrs.Find("layers") != nil {
		return nil
	}
	return attr
}

// state records a node's layer and levels for its radio.
func (r *reader) state(v int32, layer, height *ast.Attr) {
	radio := &r.stated[r.owner[v]]
	disagree := func(attr *ast.Attr, earlier int) {
		r.doubt(v, attr.Field, fmt.Sprintf("%s disagrees with %d, given for the radio %s elsewhere; give it one value",
			setting(attr), earlier, syntax.Show(r.radioName(r.owner[v]))))
	}
	if layer != nil {
		if n, err := integer(dotgraph.Text(layer)); err != nil {
			r.doubt(v, layer.Field, setting(layer)+" "+err.Error())
		} else if radio.HasLayer && int(radio.Layer) != n {
			disagree(layer, int(radio.Layer))
		} else {
			radio.Layer, radio.HasLayer = int32(n), true
		}
	}
	if height != nil {
		if n, err := levelCount(height, 0); err != nil {
			r.doubt(v, height.Field, err.Error())
		} else if radio.Stated && int(radio.Height) != n {
			disagree(height, int(radio.Height))
		} else {
			radio.Height, radio.Stated = int16(n), true
		}
	}
}

func (r *reader) radioName(owner int32) string {
	if name, ok := r.names[owner]; ok {
		return charset.Western(name)
	}
	return charset.Western(r.Graph.Nodes[owner].Name())
}

// lookup finds the owner of a radio by its name or by one of its nodes'.
func (r *reader) lookup(name string) (int32, bool) {
	for _, name := range [...]string{name, strings.TrimSpace(name)} {
		if owner, ok := r.owners[name]; ok {
			return owner, true
		}
		if node, ok := r.Graph.Lookup(name); ok {
			return r.owner[node], true
		}
	}
	for v, owner := range r.owner { // a flag in UTF-8 may name a radio in Latin-1
		if int32(v) == owner && r.radioName(owner) == name {
			return owner, true
		}
	}
	return 0, false
}

// terminal is the source or the sink, and how to tell it from the other radios.
type terminal struct {
	attr, flag, name string
	sign             int64 // of the layers, so that its own is the least
	lacks            role
	direction        string
}

func (r *reader) findEnds() (source, sink int32) {
	source, sourceAt := r.findEnd(terminal{SourceAttr, r.opts.Source, "S", 1, hears, "in"})
	sink, sinkAt := r.findEnd(terminal{SinkAttr, r.opts.Sink, "D", -1, sends, "out"})
	if len(r.faults) == 0 && source == sink {
		if sinkAt == "" {
			sinkAt = sourceAt
		}
		r.fail(sinkAt, syntax.Show(r.radioName(source))+" is both the source and the sink; name two different radios with source= and sink=")
	}
	return source, sink
}

func (r *reader) findEnd(t terminal) (owner int32, at ast.ID) {
	if attr := r.option(t.attr, t.flag); attr != nil {
		owner, ok := r.lookup(dotgraph.Text(attr))
		if !ok {
			r.fail(attr.Field, fmt.Sprintf("the %s %s is not a radio of this graph; %s", t.attr, syntax.Show(dotgraph.Text(attr)), r.suggestRadio(dotgraph.Text(attr))))
		}
		return owner, attr.Field
	}

	var outermost, unlinked []int32
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for v, role := range r.role {
		if role == 0 {
			continue
		}
		if role&t.lacks == 0 {
			unlinked = append(unlinked, int32(v))
		}
		if layer := t.sign * int64(r.stated[v].Layer); r.stated[v].HasLayer {
			if layer < least {
				least, outermost = layer, outermost[:0]
			}
			if most = max(most, layer); layer == least {
				outermost = append(outermost, int32(v))
			}
		}
	}
	if least == most {
		outermost = nil // one stated layer is both the lowest and the highest
	}
	for _, candidates := range [...][]int32{outermost, unlinked} {
		if len(candidates) == 1 {
			return candidates[0], ""
		}
	}
	if owner, ok := r.lookup(t.name); ok {
		return owner, ""
	}

	why := "every radio has a link " + t.direction + ", so it could be " + r.list(r.linked())
	if len(outermost) > 0 {
		why = "it could be " + r.list(outermost)
	} else if len(unlinked) > 0 {
		why = "it could be " + r.list(unlinked)
	}
	r.faults = append(r.faults, syntax.Diagnostic{Message: fmt.Sprintf("cannot tell which radio is the %s: %s; name it with %[1]s=NAME in the graph, or --%[1]s", t.attr, why)})
	return 0, ""
}

func (r *reader) linked() (owners []int32) {
	for v, role := range r.role {
		if role != 0 {
			owners = append(owners, int32(v))
		}
	}
	return owners
}

// list names some radios, as in A, B or C.
func (r *reader) list(owners []int32) string {
	const most = 8
	var names []string
	for _, owner := range owners[:min(len(owners), most)] {
		names = append(names, syntax.Show(r.radioName(owner)))
	}
	if len(owners) > most {
		names = append(names, fmt.Sprintf("one of %d more", len(owners)-most))
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func (r *reader) suggestRadio(name string) string {
	var names []string
	for _, owner := range r.linked() {
		names = append(names, r.radioName(owner))
	}
	if meant, ok := suggest.Closest(name, names, (len(name)+1)/3); ok {
		return "did you mean " + syntax.Show(meant) + "?"
	}
	return "choose " + r.list(r.linked())
}

// numberRadios makes the network's radios, in the order of their nodes.
func (r *reader) numberRadios(source, sink int32) {
	r.Network = &solver.Network{}
	r.Network.Grow(len(r.role), 0)
	r.RadioOf, r.Radios = make([]solver.Radio, len(r.role)), r.stated[:0]
	for v, role := range r.role {
		if r.RadioOf[v] = NoRadio; role != 0 {
			r.RadioOf[v] = r.Network.AddRadio(r.radioName(int32(v)))
			r.stated[v].Node = int32(v)
			r.Radios = append(r.Radios, r.stated[v])
		}
	}
	r.stated = nil
	for v, owner := range r.owner {
		if r.RadioOf[v] = r.RadioOf[owner]; r.RadioOf[v] == NoRadio {
			r.LevelOf[v] = 0
		}
	}
	r.Network.Source, r.Network.Sink = r.RadioOf[source], r.RadioOf[sink]
}
