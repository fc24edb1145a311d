package testnet

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// Form is one of the ways to write a network in DOT.
type Form int

// The input forms.
const (
	Links  Form = iota // level and matrix attributes
	Ports              // an edge for each wire, between x and y ports
	Levels             // a node for each level, in a cluster for each radio
)

// DOT writes the network in one form.
func (n *Net) DOT(form Form) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "digraph {\n  source=%s; sink=%s\n", n.Names[n.Source], n.Names[n.Sink])
	if n.Order() != 2 {
		fmt.Fprintf(&b, "  field=%d\n", n.Field)
	}
	switch form {
	case Links:
		n.writeLayers(&b)
		n.writeLinks(&b)
	case Ports:
		n.writeLayers(&b)
		n.Expanded().writeWires(&b, "  %s:x%d -> %s:y%d")
	case Levels:
		expanded := n.Expanded()
		expanded.writeClusters(&b)
		expanded.writeWires(&b, "  %s_x%d -> %s_y%d")
	}
	b.WriteString("}\n")
	return b.Bytes()
}

func (n *Net) writeLayers(b *bytes.Buffer) {
	for v, layer := range n.Layer {
		fmt.Fprintf(b, "  %s [layer=%d];\n", n.Names[v], layer)
	}
}

func (n *Net) writeLinks(b *bytes.Buffer) {
	for _, l := range n.Links {
		fmt.Fprintf(b, "  %s -> %s ", n.Names[l.From], n.Names[l.To])
		switch {
		case l.Wires == nil && l.Coeff > 1:
			fmt.Fprintf(b, "[level=%d, coeff=%d];\n", l.Level, l.Coeff)
		case l.Wires == nil:
			fmt.Fprintf(b, "[level=%d];\n", l.Level)
		case n.Order() == 2:
			fmt.Fprintf(b, "[matrix=\"%s\"];\n", l.digitMatrix())
		default:
			fmt.Fprintf(b, "[matrix=\"%s\"];\n", l.bracketMatrix())
		}
	}
}

// writeWires writes an edge for each listed wire. The format takes the sender,
// the tx level, the receiver and the rx level.
func (n *Net) writeWires(b *bytes.Buffer, format string) {
	for _, l := range n.Links {
		for i, w := range l.Wires {
			fmt.Fprintf(b, format, n.Names[l.From], w.Tx, n.Names[l.To], w.Rx)
			if coeff := l.CoeffOf(i); coeff != 1 {
				fmt.Fprintf(b, " [coeff=%d]", coeff)
			}
			b.WriteString(";\n")
		}
	}
}

// rowTexts returns each row of a link's matrix, with a separator between its elements.
func (l Link) rowTexts(separator string) (rows []string) {
	for _, row := range l.elements() {
		texts := make([]string, len(row))
		for j, element := range row {
			texts[j] = strconv.Itoa(int(element))
		}
		rows = append(rows, strings.Join(texts, separator))
	}
	return rows
}

// lineBreak continues a string on the next line. Graphviz cannot read a very
// long string without some.
const lineBreak = "\\\n"

// digitMatrix writes a binary link's wires as rows of digits.
func (l Link) digitMatrix() string {
	size := l.size()
	separator := " "
	switch {
	case size.Rx == 1:
		separator = "; " // or the digits would be read as one row
	case size.Rx*size.Tx > 4096:
		separator += lineBreak
	}
	return strings.Join(l.rowTexts(""), separator)
}

// bracketMatrix writes a link's coefficients as a list of lists.
func (l Link) bracketMatrix() string {
	separator := "], ["
	if size := l.size(); size.Rx*size.Tx > 1024 {
		separator = "], " + lineBreak + "["
	}
	return "[[" + strings.Join(l.rowTexts(", "), separator) + "]]"
}

// writeClusters writes a cluster for each radio, with a node for each level.
func (n *Net) writeClusters(b *bytes.Buffer) {
	rx := n.heights()
	tx := make([]int, len(n.Names))
	for _, l := range n.Links {
		tx[l.From] = max(tx[l.From], l.size().Tx)
	}
	for v, name := range n.Names {
		fmt.Fprintf(b, "  subgraph cluster_%s {", name)
		if n.Layer != nil {
			fmt.Fprintf(b, " layer=%d;", n.Layer[v])
		}
		for level := 1; level <= rx[v]; level++ {
			fmt.Fprintf(b, " %s_y%d [level=%d];", name, level, level)
		}
		for level := 1; level <= tx[v]; level++ {
			fmt.Fprintf(b, " %s_x%d [level=%d];", name, level, level)
		}
		b.WriteString(" }\n")
	}
}
