// Package palette holds the colours of paths, and the CSS that lights one up.
package palette

import (
	"fmt"
	"strings"
)

// Colour is a colour, and the colour of text that can be read on it.
type Colour struct{ Fill, Text string }

// The first seven are from Okabe and Ito's palette for colour-blind readers,
// less its yellow, which fades on white; the rest from Paul Tol's muted one.
var colours = [...]Colour{
	{"#0072b2", "white"}, {"#d55e00", "white"}, {"#009e73", "white"}, {"#cc79a7", "black"},
	{"#e69f00", "black"}, {"#56b4e9", "black"}, {"#000000", "white"},
	{"#882255", "white"}, {"#999933", "black"}, {"#332288", "white"}, {"#117733", "white"}, {"#aa4499", "white"},
}

// Size is the number of paths after which the colours repeat.
const Size = len(colours)

// Path returns the colour of a path. Paths count from 1.
func Path(path int) Colour { return colours[(path-1)%Size] }

// Loop is the colour of every loop.
var Loop = Colour{"#7a5c3c", "white"}

// ClassPrefix begins the class of a path's edges; its number follows.
const ClassPrefix = "ldcap-path-"

// HoverCSS returns rules by which pointing at any edge of a path thickens all
// of it, rings its levels, and fades the other edges.
func HoverCSS(paths int) string {
	var b strings.Builder
	for path := 1; path <= paths; path++ {
		class := fmt.Sprintf(".%s%d", ClassPrefix, path)
		hovered := "svg:has(" + class + ":hover) "
		fmt.Fprintf(&b, "%s.edge:not(%s){opacity:.2}%[1]s%[2]s path{stroke-width:4.5px}", hovered, class)
		if paths <= Size {
			fmt.Fprintf(&b, "%s.node [fill='%s']:not(text){stroke:#000;stroke-width:2px}", hovered, Path(path).Fill)
		}
	}
	return b.String()
}

// StylesheetPrefix begins the stylesheet attribute that carries HoverCSS through dot.
const StylesheetPrefix = "data:text/css;title=ldcap,"
