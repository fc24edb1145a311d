package dotio

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/tree"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Unfold returns the network over a number of channel uses, as [solver.Unfold]
// makes it, with a new graph that keeps the author's title and radio labels.
func (n *Network) Unfold(ctx context.Context, uses int) (*Network, error) {
	r := n.reading()
	unfolded, err := solver.Unfold(ctx, r.Network, uses)
	if err != nil {
		return nil, err
	}
	looks, radios := r.Looks(), solver.Radio(len(r.Radios))
	labelBytes := 0
	for _, look := range looks {
		for _, attr := range look.Attrs {
			labelBytes += len(attr.Value)
		}
	}
	if labelBytes > limit.AddedBytes/2/uses {
		return nil, limit.TooMuchAdded()
	}
	var body ast.StmtList
	var nodes []*ast.NodeID
	for t := range uses + 1 {
		for _, look := range looks {
			node := timedNode(look, t)
			body, nodes = append(body, node), append(nodes, node.NodeID)
		}
	}
	links := timelessLinks(r)
	for first := solver.Radio(0); int(first+radios) < len(nodes); first += radios {
		now, next := nodes[first:], nodes[first+radios:]
		for _, l := range links {
			if l.attrs == nil {
				body = append(body, reading.WireStmt(now[l.From].ID, l.Tx, next[l.To].ID, l.Rx))
			} else {
				body = append(body, tree.Edge(now[l.From], ast.DIRECTED, next[l.To], l.attrs))
			}
		}
		for v := range radios {
			tx, rx := r.Network.Levels(v)
			withMemory, _ := unfolded.Levels(first + v)
			body = append(body, tree.Edge(now[v], ast.DIRECTED, next[v], ast.AttrList{{
				{Field: "level", Value: tree.Int(int(withMemory - tx))},
				{Field: reading.FirstTxAttr, Value: tree.Int(int(tx) + 1)},
				{Field: reading.FirstRxAttr, Value: tree.Int(int(rx) + 1)},
				{Field: reading.MemoryAttr, Value: "true"},
			}}))
		}
	}
	settings := ast.AList{{Field: reading.UsesAttr, Value: tree.Int(uses)}}
	if r.View != reading.GraphView {
		settings = append(settings, tree.Attr(reading.ViewAttr, r.View))
	}
	return newGraph(r.Restate(nodes[unfolded.Source].ID, nodes[unfolded.Sink].ID, settings, body)).Network(Options{})
}

// timedNode returns the statement of a radio at one time.
func timedNode(look reading.Look, t int) *ast.NodeStmt {
	suffix := "@" + strconv.Itoa(t)
	attrs := slices.Clone(look.Attrs)
	for i, attr := range attrs {
		label := dotgraph.Text(attr)
		if tree.Value(attr.Field) != "label" || strings.Contains(label, `\N`) {
			continue
		}
		attrs[i] = tree.Attr("label", label+suffix)
		if strings.Contains(strings.ToLower(label), "<table") {
			attrs[i] = tree.Attr("label", `\N`)
		} else if tree.IsHTML(attr.Value) {
			attrs[i].Value = ast.ID("<" + label + suffix + ">")
		}
	}
	attrs = append(attrs, &ast.Attr{Field: "layer", Value: tree.Int(t)}, &ast.Attr{Field: "group", Value: look.ID})
	return &ast.NodeStmt{NodeID: &ast.NodeID{ID: tree.Quote(tree.Value(look.ID) + suffix)}, Attrs: ast.AttrList{attrs}}
}

// timelessLink is a channel that means the same between any two nodes.
type timelessLink struct {
	solver.Wire
	attrs ast.AttrList // nil for a wire
}

func timelessLinks(r *reading.Reading) (links []timelessLink) {
	for i, c := range r.Channels {
		attrs := r.Graph.Edges[i].Attrs
		for way := range c.Ways.Each {
			l := timelessLink{Wire: r.Arc(i, way)}
			switch {
			case c.Levels == 0, l.From == l.To:
				// A radio remembers what it sends, so hearing itself adds nothing.
				continue
			case c.Kind == reading.Wire:
			case c.Kind == reading.Matrix:
				matrix, _ := attrs.Folded("matrix")
				l.attrs = ast.AttrList{{matrix}}
			default:
				// Memory adds rx levels, so a shift must say where it lands.
				firstRx, _ := attrs.Folded(reading.FirstRxAttr)
				if firstRx == nil {
					firstRx = &ast.Attr{Field: reading.FirstRxAttr, Value: tree.Int(int(r.Radios[l.To].Height-c.Levels) + 1)}
				}
				l.attrs = ast.AttrList{{{Field: "level", Value: tree.Int(int(c.Levels))}, firstRx}}
				if firstTx, _ := attrs.Folded(reading.FirstTxAttr); firstTx != nil {
					l.attrs[0] = append(l.attrs[0], firstTx)
				}
			}
			links = append(links, l)
		}
	}
	return links
}
