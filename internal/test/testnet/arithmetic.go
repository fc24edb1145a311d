package testnet

import (
	"fmt"
	"math/big"
	"slices"
)

// Fields returns the orders of some fields of each kind, other than GF(2): prime
// ones, extensions of GF(2), and extensions of odd fields.
func Fields() []int { return []int{3, 5, 7, 257, 65521, 4, 8, 256, 65536, 9, 25, 27} }

// conwayPolynomials gives, by order, the published coefficients from the
// constant term up, without the leading 1.
var conwayPolynomials = map[int][]int{
	4:     {1, 1},
	8:     {1, 1, 0},
	16:    {1, 1, 0, 0},
	32:    {1, 0, 1, 0, 0},
	64:    {1, 1, 0, 1, 1, 0},
	128:   {1, 1, 0, 0, 0, 0, 0},
	256:   {1, 0, 1, 1, 1, 0, 0, 0},
	65536: {1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
	9:     {2, 2},
	27:    {1, 2, 0},
	81:    {2, 0, 0, 2},
	729:   {2, 2, 1, 0, 2, 0},
	25:    {2, 4},
	125:   {3, 3, 0},
	49:    {3, 6},
	343:   {4, 0, 6},
}

// Arithmetic is a finite field, done the schoolbook way: digit by digit, with no
// table of logarithms. Elements are numbered as in the solver.
type Arithmetic struct {
	order, prime int
	// overflow is the element that x to the power of the degree equals.
	overflow int
}

// NewArithmetic returns a prime field, or one of the small extension fields
// whose polynomial is listed here. It panics for any other order.
func NewArithmetic(order int) Arithmetic {
	a := Arithmetic{order: order, prime: 2}
	for order%a.prime != 0 {
		a.prime++
	}
	polynomial, listed := conwayPolynomials[order]
	if !listed && order != a.prime {
		panic(fmt.Sprintf("testnet has no polynomial for GF(%d)", order))
	}
	for _, c := range slices.Backward(polynomial) {
		a.overflow = a.overflow*a.prime + (a.prime-c)%a.prime
	}
	return a
}

// addMultiple returns x + k*y, for a digit k.
func (a Arithmetic) addMultiple(x, k, y int) int {
	if a.prime == 2 {
		return x ^ (k * y)
	}
	sum := 0
	for place := 1; place < a.order; place *= a.prime {
		digit := (int64(x/place) + int64(k)*int64(y/place)) % int64(a.prime)
		sum += int(digit) * place
	}
	return sum
}

// Add returns x + y.
func (a Arithmetic) Add(x, y int) int { return a.addMultiple(x, 1, y) }

// Sub returns x - y.
func (a Arithmetic) Sub(x, y int) int { return a.addMultiple(x, a.prime-1, y) }

// Mul returns x * y, by long multiplication.
func (a Arithmetic) Mul(x, y int) int {
	product := 0
	for ; y > 0 && x > 0; y /= a.prime {
		product = a.addMultiple(product, y%a.prime, x)
		// Move x up one digit, and fold back what falls off the top.
		top := a.order / a.prime
		x = a.addMultiple(x%top*a.prime, x/top, a.overflow)
	}
	return product
}

// Inv returns 1 / x, which is x to the power of the order less 2.
func (a Arithmetic) Inv(x int) int {
	inverse := 1
	for n := a.order - 2; n > 0; n /= 2 {
		if n%2 == 1 {
			inverse = a.Mul(inverse, x)
		}
		x = a.Mul(x, x)
	}
	return inverse
}

// Rank returns the rank of a matrix whose rows have one length. It may change the rows.
func (a Arithmetic) Rank(rows [][]int) (rank int) {
	if a.order == 2 {
		return binaryRank(rows)
	}
	for i, row := range rows {
		lead := slices.IndexFunc(row, func(x int) bool { return x != 0 })
		if lead < 0 {
			continue
		}
		rank++
		inverse := a.Inv(row[lead])
		for _, later := range rows[i+1:] {
			factor := a.Mul(later[lead], inverse)
			for j := lead; j < len(row) && factor != 0; j++ {
				later[j] = a.Sub(later[j], a.Mul(factor, row[j]))
			}
		}
	}
	return rank
}

// binaryRank holds each row as one large number, which is quick enough for wide networks.
func binaryRank(rows [][]int) int {
	basis := map[int]*big.Int{} // by length
	for _, digits := range rows {
		row := new(big.Int)
		for j, digit := range digits {
			if digit == 1 {
				row.SetBit(row, j, 1)
			}
		}
		for row.Sign() != 0 && basis[row.BitLen()] != nil {
			row.Xor(row, basis[row.BitLen()])
		}
		if row.Sign() != 0 {
			basis[row.BitLen()] = row
		}
	}
	return len(basis)
}
