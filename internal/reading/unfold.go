package reading

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Unfold returns the network over a number of channel uses, as [solver.Unfold]
// makes it, with a new graph that keeps the author's title and radio labels.
func (r *Reading) Unfold(ctx context.Context, uses int) (*Reading, error) {
	unfolded, err := solver.Unfold(ctx, r.Network, uses)
	if err != nil {
		return nil, err
	}
	looks, radios := r.Appearances(), solver.Radio(len(r.Radios))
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
				body = append(body, WireStmt(now[l.From].ID, l.Tx, next[l.To].ID, l.Rx))
			} else {
				body = append(body, syntax.Edge(now[l.From], ast.DIRECTED, next[l.To], l.attrs))
			}
		}
		for v := range radios {
			tx, rx := r.Network.Levels(v)
			withMemory, _ := unfolded.Levels(first + v)
			body = append(body, syntax.Edge(now[v], ast.DIRECTED, next[v], ast.AttrList{{
				{Field: "level", Value: syntax.Int(int(withMemory - tx))},
				{Field: FirstTxAttr, Value: syntax.Int(int(tx) + 1)},
				{Field: FirstRxAttr, Value: syntax.Int(int(rx) + 1)},
				{Field: MemoryAttr, Value: "true"},
			}}))
		}
	}
	settings := ast.AList{{Field: UsesAttr, Value: syntax.Int(uses)}}
	if r.View != GraphView {
		settings = append(settings, syntax.Attr(ViewAttr, r.View))
	}
	return Read(r.Restate(nodes[unfolded.Source].ID, nodes[unfolded.Sink].ID, settings, body), Options{})
}

// timedNode returns the statement of a radio at one time.
func timedNode(look Appearance, t int) *ast.NodeStmt {
	suffix := "@" + strconv.Itoa(t)
	attrs := slices.Clone(look.Attrs)
	for i, attr := range attrs {
		label := dotgraph.Text(attr)
		if syntax.Value(attr.Field) != "label" || strings.Contains(label, `\N`) {
			continue
		}
		attrs[i] = syntax.Attr("label", label+suffix)
		if strings.Contains(strings.ToLower(label), "<table") {
			attrs[i] = syntax.Attr("label", `\N`)
		} else if syntax.IsHTML(attr.Value) {
			attrs[i].Value = ast.ID("<" + label + suffix + ">")
		}
	}
	attrs = append(attrs, &ast.Attr{Field: "layer", Value: syntax.Int(t)}, &ast.Attr{Field: "group", Value: look.ID})
	return &ast.NodeStmt{NodeID: &ast.NodeID{ID: syntax.Quote(syntax.Value(look.ID) + suffix)}, Attrs: ast.AttrList{attrs}}
}

// timelessLink is a channel that means the same between any two nodes.
type timelessLink struct {
	solver.Wire
	attrs ast.AttrList // nil for a wire
}

func timelessLinks(r *Reading) (links []timelessLink) {
	for i, c := range r.Channels {
		attrs := r.Graph.Edges[i].Attrs
		for way := range c.Ways.Each {
			l := timelessLink{Wire: r.Arc(i, way)}
			switch {
			case c.Levels == 0, l.From == l.To:
				// A radio remembers what it sends, so hearing itself adds nothing.
				continue
			case c.Kind == Wire:
			case c.Kind == Matrix:
				matrix, _ := attrs.Folded("matrix")
				l.attrs = ast.AttrList{{matrix}}
			default:
				// Memory adds rx levels, so a shift must say where it lands.
				firstRx, _ := attrs.Folded(FirstRxAttr)
				if firstRx == nil {
					firstRx = &ast.Attr{Field: FirstRxAttr, Value: syntax.Int(int(r.Radios[l.To].Height-c.Levels) + 1)}
				}
				l.attrs = ast.AttrList{{{Field: "level", Value: syntax.Int(int(c.Levels))}, firstRx}}
				if firstTx, _ := attrs.Folded(FirstTxAttr); firstTx != nil {
					l.attrs[0] = append(l.attrs[0], firstTx)
				}
			}
			links = append(links, l)
		}
	}
	return links
}
