package annotate

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// graphMarks returns the graph's own marks. They go last, where they override
// the author's and no subgraph inherits them.
func (d *drawing) graphMarks() ast.Stmt {
	m := marker{attrs: d.Graph.Attrs}
	m.Put(marks.Capacity, strconv.Itoa(d.Capacity))
	for _, name := range slices.Sorted(maps.Keys(d.Overrides)) {
		m.force(name, d.Overrides[name])
	}
	m.Replace("label", d.caption(), m.attrs.Own("label"))
	m.offer("fontname", font)
	m.offer("rankdir", "LR")
	// Without it dot loses the nodes of a cluster that are also in a rank set.
	if !syntax.IsTrue(m.attrs.Get("newrank")) {
		m.force("newrank", "true")
	}
	if name := m.attrs.Get("charset"); !charset.IsUTF8(name) && !charset.IsLatin1(name) {
		m.force("charset", "UTF-8") // as the text now is
	}
	if len(d.tables) > 0 {
		// Taller radios need more room between them, or their wires run too steeply.
		m.offer("ranksep", strconv.FormatFloat(min(0.7+0.18*float64(d.tallest), 3.5), 'f', 2, 64))
		m.offer("nodesep", "0.4")
		if d.layered {
			m.offer("splines", "line") // elsewhere a straight wire could run through a radio
		}
	} else {
		m.offer("nodesep", "0.35")
	}
	if d.levelsView && d.Capacity > 0 {
		m.offer("stylesheet", palette.StylesheetPrefix+url.PathEscape(palette.HoverCSS(d.Capacity)))
	}
	return ast.GraphAttrs(m.After(nil))
}

// caption returns the author's label with the capacity, and any legend, below it.
func (d *drawing) caption() ast.ID {
	text := "capacity " + count(d.Capacity, "bit") + " per channel use"
	if d.Uses > 0 {
		text = "capacity " + count(d.Capacity, "bit") + " in " + count(d.Uses, "channel use")
	}
	label, legend := d.Graph.Attrs.Find("label"), d.legend()
	if legend == "" && (label == nil || !syntax.IsHTML(label.Value)) {
		if own := dotgraph.Text(label); label != nil && !endsLine(own) {
			text = `\n` + text
		}
		return syntax.Quote(dotgraph.Text(label) + text)
	}

	const table = `<table border="0" cellspacing="0"><tr><td height="8"></td></tr>`
	rows := "<tr><td>" + text + "</td></tr>" + legend + "</table>"
	if label == nil {
		return ast.ID("<" + marks.BeginHTML + table + rows + marks.EndHTML + ">")
	}
	own := labelHTML(label, "", syntax.Value(d.Graph.Tree.ID))
	return ast.ID("<" + marks.BeginHTML + table + "<tr><td>" + marks.EndHTML + own + marks.BeginHTML + "</td></tr>" + rows + marks.EndHTML + ">")
}

// endsLine reports whether a plain label ends with a line break.
func endsLine(label string) bool {
	if strings.HasSuffix(label, "\n") {
		return true
	}
	rest := label[:len(label)-1]
	backslashes := len(rest) - len(strings.TrimRight(rest, `\`))
	return backslashes%2 == 1 && strings.ContainsAny(label[len(rest):], "nlr")
}

// legend returns a table row that explains the picture, or "" if none is needed.
func (d *drawing) legend() string {
	var entries strings.Builder
	// entry draws a sample, a row of blocks of which "" is a gap, and says what it is.
	entry := func(text string, height int, colours ...string) {
		width := max(20/len(colours), 4)
		entries.WriteString(`<td width="8"></td><td align="right"><table border="0" cellspacing="0" cellpadding="0" fixedsize="true" width="` +
			strconv.Itoa(width*len(colours)) + `" height="` + strconv.Itoa(height) + `" align="right"><tr>`)
		for _, colour := range colours {
			if colour != "" {
				colour = ` bgcolor="` + colour + `"`
			}
			fmt.Fprintf(&entries, `<td fixedsize="true" width="%d" height="%d"%s></td>`, width, height, colour)
		}
		fmt.Fprintf(&entries, `</tr></table></td><td cellpadding="3" align="left"><font point-size="10" color="#444444">%s</font></td>`, text)
	}
	if d.levelsView {
		var colours []string
		for path := range min(d.Capacity, palette.Size) {
			colours = append(colours, palette.Path(path+1).Fill)
		}
		if d.Capacity > 0 {
			entry(count(d.Capacity, "path"), 2, colours...)
		}
		if len(d.Loops) > 0 {
			entry("loop", 2, palette.Loop.Fill)
		}
		if d.hasInterference {
			entry("interference", 1, darkColour, "", darkColour, "", darkColour)
		}
		if d.hasIdle {
			entry("idle", 1, idleColour)
		}
		if d.Capacity > 0 {
			entry("crosses the cut", 4, colours[0])
		}
	}
	if !d.boxed || !d.layered {
		entry("source side", 12, sourceSide.style().nodeFill)
		entry("sink side", 12, sinkSide.style().nodeFill)
	}
	if entries.Len() == 0 {
		return ""
	}
	return `<tr><td><table border="0" cellspacing="0" cellpadding="1"><tr>` + entries.String() + "</tr></table></td></tr>"
}
