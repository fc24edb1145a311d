package bridge

import (
	"strconv"

	"github.com/awalterschulze/gographviz"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// ToGraph returns the graph as Graphviz sees it, with the attributes in
// force on each object. Names and values are DOT IDs, quoted where need be.
// Ports are in tailport and headport, which gographviz's printer keeps.
func ToGraph(g *dotio.Graph) (*gographviz.Graph, error) {
	file, err := fileOf(g)
	if err != nil {
		return nil, err
	}
	resolved, overLimit := dotgraph.Resolve(file.Root)
	if overLimit != nil {
		return nil, dotio.NewError(g.Position(), overLimit.Cause)
	}
	out := gographviz.NewGraph()
	out.Name = string(file.Root.ID)
	out.Directed = bool(file.Root.Type)
	out.Strict = file.Root.Strict
	out.Attrs = mapOf(resolved.Attrs)

	b := graphBuilder{in: resolved, out: out, names: map[*dotgraph.Subgraph]string{nil: out.Name}}
	b.addSubgraphs()
	b.addNodes()
	b.addEdges()
	return out, nil
}

// graphBuilder fills a gographviz graph from a resolved one.
type graphBuilder struct {
	in  *dotgraph.Graph
	out *gographviz.Graph
	// names has each subgraph's name in out. That of nil is the graph's own.
	names map[*dotgraph.Subgraph]string
}

func (b *graphBuilder) addSubgraphs() {
	for i, sub := range b.in.Subgraphs {
		name := string(sub.ID)
		// gographviz knows a subgraph by its name alone, so each needs its own.
		_, isNode := b.in.Lookup(syntax.Value(sub.ID))
		if name == "" || name == b.out.Name || isNode || b.out.IsSubGraph(name) {
			name = string(syntax.Quote(syntax.Value(sub.ID) + "_anon" + strconv.Itoa(i)))
		}
		b.names[sub] = name
		b.out.SubGraphs.Add(name)
		b.out.SubGraphs.SubGraphs[name].Attrs = b.subgraphAttrs(sub)
		b.out.Relations.Add(b.names[sub.Parent], name)
	}
}

// subgraphAttrs returns the attributes of a subgraph whose parent has been added.
// gographviz prints a graph's attributes above its subgraphs, which would then
// inherit them all, and a cluster would repeat the caption. So those that the
// subgraph does not have are set to nothing, as Graphviz's own printer does.
func (b *graphBuilder) subgraphAttrs(sub *dotgraph.Subgraph) gographviz.Attrs {
	outer := b.out.Attrs
	if sub.Parent != nil {
		outer = b.out.SubGraphs.SubGraphs[b.names[sub.Parent]].Attrs
	}
	attrs := mapOf(sub.Attrs)
	for name := range outer {
		if _, isSet := attrs[name]; !isSet && !marks.IsResult(string(name)) {
			attrs[name] = `""`
		}
	}
	return attrs
}

func (b *graphBuilder) nodeName(node int32) string { return string(b.in.Nodes[node].First.ID) }

func (b *graphBuilder) addNodes() {
	for node, sub := range b.in.Mentions {
		b.out.Relations.Add(b.names[sub], b.nodeName(node))
	}
	for i, node := range b.in.Nodes {
		name := b.nodeName(int32(i))
		b.out.Nodes.Add(&gographviz.Node{Name: name, Attrs: mapOf(node.Attrs)})
		if len(b.out.Relations.ChildToParents[name]) == 0 {
			b.out.Relations.Add(b.out.Name, name)
		}
	}
}

func (b *graphBuilder) addEdges() {
	for i := range b.in.Edges {
		edge := &b.in.Edges[i]
		if edge.Superseded {
			continue
		}
		attrs := mapOf(edge.Attrs)
		tailPort, headPort := b.in.Ports(edge)
		setPort(attrs, gographviz.TailPort, tailPort)
		setPort(attrs, gographviz.HeadPort, headPort)
		b.out.Edges.Add(&gographviz.Edge{
			Src:   b.nodeName(edge.Tail),
			Dst:   b.nodeName(edge.Head),
			Dir:   b.out.Directed,
			Attrs: attrs,
		})
	}
}

func setPort(attrs gographviz.Attrs, name gographviz.Attr, port dotgraph.Port) {
	if port == (dotgraph.Port{}) {
		delete(attrs, name)
		return
	}
	attrs[name] = string(syntax.Quote(port.String()))
}

func mapOf(attrs *dotgraph.Attrs) gographviz.Attrs {
	out := gographviz.Attrs{}
	for attr := range attrs.All {
		name := syntax.Quote(syntax.Value(attr.Field))
		out[gographviz.Attr(name)] = string(attr.Value)
	}
	return out
}
