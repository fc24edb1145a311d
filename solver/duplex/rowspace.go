package duplex

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/gf"
	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// rowSpace is the span of some senders' rows in the matrix of a part, on the
// columns of some listeners. It grows and shrinks like a stack.
type rowSpace struct {
	rows, cols []span // by position
	basis      basis
	// leads holds, for each row of the basis, a column in which that row is 1
	// and every later row is 0.
	leads []int
	width int // the number of columns in use, which the rank cannot pass
	work  *limit.Budget
}

// span is the rows or the columns of one radio.
type span struct{ first, end int }

// basis holds a matrix, and a basis of some of its rows, in one kind of field.
type basis interface {
	// set sets an entry of the matrix.
	set(row, col int, value gf.Element)
	// useColumns hides every column that is not in one of the spans.
	useColumns(spans []span)
	// extend reduces a row of the matrix by the first len(leads) rows of the basis,
	// and stores it after them. It returns the row's lead, or -1 if nothing is
	// left of it, and the steps that it took.
	extend(row int, leads []int) (lead, steps int)
}

func (c *channel) newRowSpace(p part) (*rowSpace, error) {
	txLevels := make([]solver.Level, len(c.radios))
	rxLevels := make([]solver.Level, len(c.radios))
	c.eachWire(p, func(from, to int, w wire) {
		txLevels[from] = max(txLevels[from], w.tx)
		rxLevels[to] = max(rxLevels[to], w.rx)
	})
	rows, height := layOut(txLevels)
	cols, width := layOut(rxLevels)
	if int64(height)*int64(width) > int64(limit.DuplexEntries) {
		return nil, limit.Exceeded(int64(limit.DuplexEntries), "matrix entries for half duplex", sizeHint)
	}

	s := &rowSpace{rows: rows, cols: cols, work: c.work}
	if c.field.Order() == 2 {
		s.basis = newBinaryBasis(height, width)
	} else {
		s.basis = newFieldBasis(c.field, height, width)
	}
	c.eachWire(p, func(from, to int, w wire) {
		s.basis.set(rows[from].first+int(w.tx)-1, cols[to].first+int(w.rx)-1, w.coeff)
	})
	return s, nil
}

func (c *channel) eachWire(p part, visit func(from, to int, w wire)) {
	for from := range p.senders.members() {
		for to := range p.listeners.members() {
			for _, w := range c.wires[from][to] {
				visit(from, to, w)
			}
			c.work.Spend(len(c.wires[from][to]))
		}
	}
}

// layOut puts the radios' levels one after another.
func layOut(levels []solver.Level) (spans []span, total int) {
	for _, count := range levels {
		spans = append(spans, span{total, total + int(count)})
		total += int(count)
	}
	return spans, total
}

func (s *rowSpace) rank() int { return len(s.leads) }

// truncate goes back to when the rank was lower.
func (s *rowSpace) truncate(rank int) { s.leads = s.leads[:rank] }

// reset empties s, and chooses its columns.
func (s *rowSpace) reset(listeners set) {
	s.truncate(0)
	s.width = 0
	var spans []span
	for at := range listeners.members() {
		spans = append(spans, s.cols[at])
		s.width += s.cols[at].end - s.cols[at].first
	}
	s.basis.useColumns(spans)
}

// addSender adds the rows of the radio at a position.
func (s *rowSpace) addSender(at int) error {
	for row := s.rows[at].first; row < s.rows[at].end && s.rank() < s.width; row++ {
		lead, steps := s.basis.extend(row, s.leads)
		if lead >= 0 {
			s.leads = append(s.leads, lead)
		}
		s.work.Spend(steps)
		if err := s.work.Err(); err != nil {
			return err
		}
	}
	return nil
}

// binaryBasis is a [basis] over GF(2), on packed bits.
type binaryBasis struct {
	matrix, reduced gf2.Matrix
	inUse           gf2.Bits
}

func newBinaryBasis(height, width int) *binaryBasis {
	return &binaryBasis{
		matrix:  gf2.NewMatrix(height, gf2.Words(width)),
		reduced: gf2.NewMatrix(min(height, width), gf2.Words(width)),
		inUse:   gf2.NewBits(int32(width)),
	}
}

func (b *binaryBasis) set(row, col int, _ gf.Element) { b.matrix.Row(int32(row)).Set(int32(col)) }

func (b *binaryBasis) useColumns(spans []span) {
	clear(b.inUse)
	for _, s := range spans {
		b.inUse.SetRange(int32(s.first), int32(s.end))
	}
}

func (b *binaryBasis) extend(row int, leads []int) (lead, steps int) {
	rest := b.reduced.Row(int32(len(leads)))
	for at, word := range b.matrix.Row(int32(row)) {
		rest[at] = word & b.inUse[at]
	}
	for i, col := range leads {
		if rest.Has(int32(col)) {
			rest.Add(b.reduced.Row(int32(i)))
		}
	}
	steps = (len(leads) + 1) * (len(rest) + 1)
	for col := range rest.Ones() {
		return int(col), steps
	}
	return -1, steps
}

// fieldBasis is a [basis] over any field. The rows of the basis hold only the
// columns in use, side by side.
type fieldBasis struct {
	field           *gf.Field
	matrix, reduced gf.Matrix
	inUse           []span
}

func newFieldBasis(field *gf.Field, height, width int) *fieldBasis {
	return &fieldBasis{
		field:   field,
		matrix:  gf.NewMatrix(height, width),
		reduced: gf.NewMatrix(min(height, width), width),
	}
}

func (b *fieldBasis) set(row, col int, value gf.Element) { b.matrix.Row(row)[col] = value }

func (b *fieldBasis) useColumns(spans []span) { b.inUse = spans }

func (b *fieldBasis) extend(row int, leads []int) (lead, steps int) {
	entries := b.matrix.Row(row)
	rest := b.reduced.Row(len(leads))[:0]
	for _, s := range b.inUse {
		rest = append(rest, entries[s.first:s.end]...)
	}
	steps = len(leads) + len(rest)
	for i, col := range leads {
		if rest[col] != 0 {
			// A row of the basis is 0 before its lead.
			b.field.AddScaled(rest[col:], b.reduced.Row(i)[col:len(rest)], b.field.Neg(rest[col]))
			steps += len(rest) - col
		}
	}
	lead = slices.IndexFunc(rest, func(a gf.Element) bool { return a != 0 })
	if lead >= 0 {
		b.field.Scale(rest[lead:], b.field.Inv(rest[lead]))
	}
	return lead, steps
}
