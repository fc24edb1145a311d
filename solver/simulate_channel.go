package solver

import (
	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
)

// channel is a network whose radios follow a scheme.
type channel interface {
	// use sends a symbol from the source, and from each relay what it last heard.
	use(symbol []Element)
	// heardBy returns what an entry of Scheme.Relay heard in the last use.
	heardBy(forward int) Element
	// copyHeardAtSink copies what the sink's levels heard in the last use.
	copyHeardAtSink(to []Element)
	// fresh returns the same channel before its first use.
	fresh() channel
	// size returns about how many steps the wires take in one use.
	size() int
}

// roles says where a scheme's levels are in the matrix of all wires.
type roles struct {
	sourceRows           []int32 // by bit
	relayRows, relayCols []int32 // by entry of Scheme.Relay
	firstSinkCol         int32
	cols                 int32
}

func newChannel(n unicast, s *Scheme) channel {
	u := n.Number()
	r := &roles{firstSinkCol: u.Col0[n.Sink], cols: u.Cols}
	sending := u.Empty()
	sending.Rx.SetRange(0, u.Cols)
	for _, level := range s.Send {
		row := rowOf(u, Radio(n.Source), level)
		r.sourceRows = append(r.sourceRows, row)
		sending.Tx.Set(row)
	}
	for _, f := range s.Relay {
		row := rowOf(u, f.Radio, f.Tx)
		r.relayRows = append(r.relayRows, row)
		r.relayCols = append(r.relayCols, colOf(u, f.Radio, f.Rx))
		sending.Tx.Set(row)
	}
	if n.IsBinary() {
		return newBitChannel(r, sending.Wired())
	}
	return newFieldChannel(r, n.Field(), sending.Coefficients())
}

// bitChannel is a channel over GF(2).
type bitChannel struct {
	*roles
	wires         gf2.Sparse
	heard, before gf2.Bits // by column: in the last use, and in the one before
}

func newBitChannel(r *roles, wires gf2.Sparse) *bitChannel {
	return &bitChannel{roles: r, wires: wires, heard: gf2.NewBits(r.cols), before: gf2.NewBits(r.cols)}
}

func (c *bitChannel) use(symbol []Element) {
	c.heard, c.before = c.before, c.heard
	clear(c.heard)
	for i, row := range c.sourceRows {
		if symbol[i] == 1 {
			c.sendOne(row)
		}
	}
	for i, row := range c.relayRows {
		if c.before.Has(c.relayCols[i]) {
			c.sendOne(row)
		}
	}
}

func (c *bitChannel) sendOne(row int32) {
	for _, w := range c.wires.Row(row) {
		c.heard[w.At] ^= w.Bits
	}
}

func (c *bitChannel) heardBy(forward int) Element {
	return Element(c.heard.Entry(c.relayCols[forward]))
}

func (c *bitChannel) copyHeardAtSink(to []Element) {
	for i := range to {
		to[i] = Element(c.heard.Entry(c.firstSinkCol + int32(i)))
	}
}

func (c *bitChannel) fresh() channel { return newBitChannel(c.roles, c.wires) }

func (c *bitChannel) size() int { return c.wires.Size() + len(c.heard) }

// fieldChannel is a channel over any other field.
type fieldChannel struct {
	*roles
	field         *gf.Field
	wires         gf.Sparse
	heard, before []Element // by column: in the last use, and in the one before
}

func newFieldChannel(r *roles, field *gf.Field, wires gf.Sparse) *fieldChannel {
	return &fieldChannel{
		roles:  r,
		field:  field,
		wires:  wires,
		heard:  make([]Element, r.cols),
		before: make([]Element, r.cols),
	}
}

func (c *fieldChannel) use(symbol []Element) {
	c.heard, c.before = c.before, c.heard
	clear(c.heard)
	for i, row := range c.sourceRows {
		c.send(row, symbol[i])
	}
	for i, row := range c.relayRows {
		c.send(row, c.before[c.relayCols[i]])
	}
}

func (c *fieldChannel) send(row int32, value Element) {
	for _, wire := range c.wires.Row(row) {
		c.heard[wire.At] = c.field.Add(c.heard[wire.At], c.field.Mul(wire.Value, value))
	}
}

func (c *fieldChannel) heardBy(forward int) Element { return c.heard[c.relayCols[forward]] }

func (c *fieldChannel) copyHeardAtSink(to []Element) { copy(to, c.heard[c.firstSinkCol:]) }

func (c *fieldChannel) fresh() channel { return newFieldChannel(c.roles, c.field, c.wires) }

func (c *fieldChannel) size() int { return c.wires.Size() + len(c.heard) }
