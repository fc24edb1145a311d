package wiring

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// Version is a moment in the life of a Net. A Net only grows, so how far it had
// grown is enough to rebuild it as it was.
type Version struct {
	field     *gf.Field
	radios    Radio
	links     int
	matrices  int
	lastCount int16 // of the last link, which a later run may continue
}

// Version returns the present moment.
func (n *Net) Version() Version {
	v := Version{field: n.field, radios: n.Radios(), links: len(n.links), matrices: len(n.matrices)}
	if v.links > 0 {
		v.lastCount = n.links[v.links-1].count
	}
	return v
}

// IsAt reports whether n has not grown since some moment. Every reading of a
// network asks this, and it is several times quicker than comparing versions.
func (n *Net) IsAt(v *Version) bool {
	if n.field != v.field || n.Radios() != v.radios || len(n.links) != v.links {
		return false
	}
	return v.links == 0 || n.links[v.links-1].count == v.lastCount
}

// Radios returns the number of radios that there were.
func (v Version) Radios() Radio { return v.radios }

// FieldOrder returns the order that the field had.
func (v Version) FieldOrder() int {
	if v.field == nil {
		return 2
	}
	return v.field.Order()
}

// CopyAt returns a copy of n as it was at some moment. Either may then grow
// without changing the other.
func (n *Net) CopyAt(v Version) *Net {
	links := slices.Clone(n.links[:v.links])
	if v.links > 0 {
		links[v.links-1].count = v.lastCount
	}
	return assemble(v.field, n.names[:v.radios], links, n.matrices[:v.matrices])
}

// assemble returns the network with some links, which it takes over.
func assemble(field *gf.Field, names []string, links []Link, matrices []matrix) *Net {
	n := &Net{
		field:    field,
		names:    slices.Clip(names),
		heights:  make([]height, len(names)),
		links:    links,
		matrices: slices.Clip(matrices),
	}
	for _, l := range n.Links() {
		n.count(l.From, l.To, n.extentOf(l))
	}
	for _, m := range matrices {
		n.elements += len(m.coeffs.Data)
	}
	return n
}

// Crossing returns n with only the links that leave the source side of a cut.
func (n *Net) Crossing(sourceSide []bool) *Net {
	var links []Link
	for _, l := range n.Links() {
		if sourceSide[l.From] && !sourceSide[l.To] {
			links = append(links, *l)
		}
	}
	return assemble(n.field, n.names, links, n.matrices)
}

// Reversed returns n, which must be over GF(2), with every wire turned round.
func (n *Net) Reversed() *Net {
	links := slices.Clone(n.links)
	for i := range links {
		l := &links[i]
		l.From, l.To = l.To, l.From
		l.tx, l.rx = l.rx, l.tx
	}
	matrices := make([]matrix, len(n.matrices))
	for i, m := range n.matrices {
		matrices[i] = m.transposed()
	}
	return assemble(n.field, n.names, links, matrices)
}

// transposed returns the transpose of a matrix whose coefficients are all 1.
func (m matrix) transposed() matrix {
	t := matrix{
		extent: extent{tx: m.rx, rx: m.tx, wires: m.wires},
		wired:  gf2.NewMatrix(m.rx, gf2.Words(m.tx)),
	}
	for i := range m.wired.Rows() {
		for j := range m.wired.Row(i).Ones() {
			t.wired.Row(j).Set(i)
		}
	}
	return t
}

// Blank returns a network with no radios, into which AddLink can copy n's links.
func (n *Net) Blank() *Net { return assemble(n.field, nil, nil, n.matrices) }

// AddLink adds the wires of l between two radios of n. The link must be one of
// the network that n is a Blank of.
func (n *Net) AddLink(from, to Radio, l *Link) error {
	if err := n.reserve(from, to, n.extentOf(l)); err != nil {
		return err
	}
	moved := *l
	moved.From = from
	moved.To = to
	n.links = append(n.links, moved)
	return nil
}
