package render

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/pipeline"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// forEmbedded returns the DOT and the engine for the embedded Graphviz, which
// takes no flags, draws an empty node label as the node's name, and says
// nothing of a faulty HTML label.
func (r *Renderer) forEmbedded(g *pipeline.Result) (dot []byte, engine string, err error) {
	file := pipeline.File(g.Graph)
	root := *file.Root
	if !g.IsNetwork {
		root.StmtList = syntax.Override(root.StmtList, r.Graph, r.Node, r.Edge)
	}
	graph, fault := dotgraph.Resolve(&root)
	if fault != nil {
		return nil, "", errors.New(fault.Message)
	}
	if label, err := checkLabels(graph); err != nil {
		line, col := file.Position(label.Value)
		return nil, "", &dotio.Error{
			Position: dotio.Position{File: file.Name, Line: line, Col: col},
			Message:  fmt.Sprintf("the HTML label is faulty: %v; close every tag, and write &amp; and &lt; for & and <", err),
		}
	}
	root.StmtList = slices.Clone(root.StmtList)
	for _, node := range graph.Nodes {
		if node.Attrs.IsBlank("label") {
			root.StmtList = append(root.StmtList, &ast.NodeStmt{NodeID: node.Bare(), Attrs: ast.AttrList{{syntax.Attr("label", " ")}}})
		}
	}
	var b bytes.Buffer
	if _, err := dotio.FromAST(&root).WriteTo(&limit.Writer{W: &b, Bound: limit.InputBytes}); err != nil {
		return nil, "", err
	}

	switch engine = graph.Attrs.Get("layout"); {
	case engine != "":
	case r.Placed > 0 && r.Engine == "neato":
		engine = fmt.Sprint("nop", r.Placed)
	case r.Engine != "":
		engine = r.Engine
	default:
		engine = "dot"
	}
	return b.Bytes(), engine, nil
}

func checkLabels(g *dotgraph.Graph) (*ast.Attr, error) {
	all := []*dotgraph.Attrs{g.Attrs}
	for _, sub := range g.Subgraphs {
		all = append(all, sub.Attrs)
	}
	for _, node := range g.Nodes {
		all = append(all, node.Attrs)
	}
	for _, edge := range g.Edges {
		all = append(all, edge.Attrs)
	}
	checked := map[*ast.Attr]bool{nil: true}
	for _, attrs := range all {
		for _, name := range [...]string{"label", "xlabel", "headlabel", "taillabel"} {
			if label := attrs.Find(name); !checked[label] && syntax.IsHTML(label.Value) {
				if err := checkHTML(dotgraph.Text(label)); err != nil {
					return label, err
				}
				checked[label] = true
			}
		}
	}
	return nil, nil
}

// element is an open tag of an HTML label.
type element struct {
	name         string
	blocks, text int // within it: tables, images, rows or cells, and anything else
	// Space may stand beside a table, but not beside a font that holds one.
	hasSpace, hasWrapped bool
}

// allowedIn gives the tags that each tag may hold.
func allowedIn(parent string) string {
	switch parent {
	case "table":
		return " tr hr "
	case "tr":
		return " td vr "
	case "br", "hr", "vr", "img":
		return ""
	case "td":
		return " img table br font b i u o s sub sup "
	}
	return " table br font b i u o s sub sup "
}

// checkHTML holds a label to Graphviz's grammar.
func checkHTML(label string) error {
	decoder := xml.NewDecoder(strings.NewReader("<label>" + charset.Western(label) + "</label>"))
	decoder.Entity = xml.HTMLEntity
	var open []element
	for {
		token, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return errors.New(syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		last := len(open) - 1
		switch token := token.(type) {
		case xml.StartElement:
			name := strings.ToLower(token.Name.Local)
			if last >= 0 && !strings.Contains(allowedIn(open[last].name), " "+name+" ") {
				return fmt.Errorf("<%s> cannot be inside <%s>", name, open[last].name)
			}
			open = append(open, element{name: name})
		case xml.CharData:
			if last >= 0 && len(bytes.TrimSpace(token)) > 0 {
				open[last].text++
			} else if last >= 0 {
				open[last].hasSpace = true
			}
		case xml.EndElement:
			e := open[last]
			isGrid := e.name == "table" || e.name == "tr"
			if isGrid && e.blocks == 0 {
				return fmt.Errorf("a <%s> is empty", e.name)
			} else if !isGrid && e.blocks > 0 && e.blocks+e.text > 1 || e.hasSpace && e.hasWrapped {
				return errors.New("a table or an image has something beside it")
			}
			if open = open[:last]; last > 0 && (e.blocks > 0 || e.name == "td" || e.name == "img") {
				open[last-1].blocks++
				open[last-1].hasWrapped = !isGrid && e.name != "td" && e.name != "img"
			} else if last > 0 {
				open[last-1].text++
			}
		}
	}
}
