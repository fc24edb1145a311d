package gf2

// Matrix is a dense matrix, stored row after row.
type Matrix struct {
	Data   []uint64
	Stride int // words in a row
}

// NewMatrix returns a zero matrix whose rows have the given number of words.
func NewMatrix(rows, words int) Matrix {
	return Matrix{Data: make([]uint64, rows*words), Stride: words}
}

// Rows returns the number of rows.
func (m Matrix) Rows() int32 { return int32(len(m.Data) / max(m.Stride, 1)) }

// Row returns row i, which shares m's storage.
func (m Matrix) Row(i int32) Bits {
	at := int(i) * m.Stride
	return m.Data[at : at+m.Stride]
}

// From returns m without its first rows. The two share their storage.
func (m Matrix) From(row int32) Matrix {
	return Matrix{Data: m.Data[int(row)*m.Stride:], Stride: m.Stride}
}
