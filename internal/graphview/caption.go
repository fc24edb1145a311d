package graphview

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// caption returns the graph's label: the author's, with the capacity and any
// legend below it. It is plain text if it can be, and otherwise HTML.
func (d *drawing) caption() ast.ID {
	label := d.Graph.Attrs.Find("label")
	capacity := d.capacityText()
	legend := legendRow(d.legendEntries(), d.theme.legendText)
	isHTML := label != nil && syntax.IsHTML(label.Value)
	if legend != "" || isHTML {
		return d.htmlCaption(label, "<tr><td>"+capacity+"</td></tr>"+legend)
	}
	own := dotgraph.Text(label)
	if own != "" && !endsWithLineBreak(own) {
		own += `\n`
	}
	return syntax.Quote(own + capacity)
}

func (d *drawing) capacityText() string {
	bits := count(d.flow.Capacity, "bit")
	if d.Uses > 0 {
		return "capacity " + bits + " in " + count(d.Uses, "channel use")
	}
	return "capacity " + bits + " per channel use"
}

// htmlCaption returns a table of the author's label, if any, and then some rows.
// All but the author's label stands between the comments that mark it as added.
func (d *drawing) htmlCaption(label *ast.Attr, rows string) ast.ID {
	const (
		begin = "<" + marks.BeginHTML + `<table border="0" cellspacing="0"><tr><td height="8"></td></tr>`
		end   = "</table>" + marks.EndHTML + ">"
	)
	if label == nil {
		return ast.ID(begin + rows + end)
	}
	own := labelHTML(label, labelNames{graph: d.graphName()})
	ownRow := "<tr><td>" + marks.EndHTML + own + marks.BeginHTML + "</td></tr>"
	return ast.ID(begin + ownRow + rows + end)
}

func (d *drawing) graphName() string { return syntax.Value(d.Graph.Tree.ID) }

// endsWithLineBreak reports whether a plain label, which is not empty, ends with
// a newline or with one of the escapes \n, \l and \r.
func endsWithLineBreak(label string) bool {
	last := label[len(label)-1]
	if last == '\n' {
		return true
	}
	if last != 'n' && last != 'l' && last != 'r' {
		return false
	}
	// An even number of backslashes only escape each other.
	rest := label[:len(label)-1]
	backslashes := len(rest) - len(strings.TrimRight(rest, `\`))
	return backslashes%2 == 1
}

// count writes a number with its noun, such as "1 bit" or "2 bits".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
