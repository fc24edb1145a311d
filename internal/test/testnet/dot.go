package testnet

import (
	"bytes"
	"fmt"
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
	if form != Links {
		n = n.Expanded()
	}
	if form == Levels {
		n.writeClusters(&b)
	} else {
		for v, layer := range n.Layer {
			fmt.Fprintf(&b, "  %s [layer=%d];\n", n.Names[v], layer)
		}
	}
	for _, l := range n.Links {
		from, to := n.Names[l.From], n.Names[l.To]
		switch {
		case form == Links && l.Wires == nil:
			fmt.Fprintf(&b, "  %s -> %s [level=%d];\n", from, to, l.Level)
		case form == Links:
			fmt.Fprintf(&b, "  %s -> %s [matrix=\"%s\"];\n", from, to, l.matrix())
		default:
			format := "  %s:x%d -> %s:y%d;\n"
			if form == Levels {
				format = "  %s_x%d -> %s_y%d;\n"
			}
			for _, w := range l.Wires {
				fmt.Fprintf(&b, format, from, w.Tx, to, w.Rx)
			}
		}
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// matrix writes the wires as rows of digits, with the line breaks that
// Graphviz needs in a long string.
func (l Link) matrix() []byte {
	var size Pair
	for _, w := range l.Wires {
		size = Pair{max(size.Tx, w.Tx), max(size.Rx, w.Rx)}
	}
	rows := make([][]byte, size.Tx)
	for i := range rows {
		rows[i] = bytes.Repeat([]byte("0"), size.Rx)
	}
	for _, w := range l.Wires {
		rows[w.Tx-1][w.Rx-1] = '1'
	}
	switch {
	case size.Rx == 1:
		return bytes.Join(rows, []byte("; "))
	case size.Rx*size.Tx > 4096:
		return bytes.Join(rows, []byte(" \\\n"))
	}
	return bytes.Join(rows, []byte(" "))
}

func (n *Net) writeClusters(b *bytes.Buffer) {
	tx, rx := make([]int, len(n.Names)), n.heights()
	for _, l := range n.Links {
		for _, w := range l.Wires {
			tx[l.From] = max(tx[l.From], w.Tx)
		}
	}
	for v, name := range n.Names {
		fmt.Fprintf(b, "  subgraph cluster_%s {", name)
		if n.Layer != nil {
			fmt.Fprintf(b, " layer=%d;", n.Layer[v])
		}
		for i := range rx[v] {
			fmt.Fprintf(b, " %s_y%d [level=%[2]d];", name, i+1)
		}
		for i := range tx[v] {
			fmt.Fprintf(b, " %s_x%d [level=%[2]d];", name, i+1)
		}
		b.WriteString(" }\n")
	}
}
