package multicast_test

import "github.com/dot-ldcap/dot-ldcap/internal/test/testnet"

// field is schoolbook arithmetic, which shares nothing with the product's.
type field struct {
	testnet.Arithmetic
	order, prime int
}

func fieldOf(order int) field {
	f := field{Arithmetic: testnet.NewArithmetic(order), order: order, prime: 2}
	for order%f.prime != 0 {
		f.prime++
	}
	return f
}

// addProduct returns a + b*c.
func (f field) addProduct(a, b, c int) int { return f.Add(a, f.Mul(b, c)) }

// lift returns an element of a subfield as one of f. An element is a polynomial
// in its field's root, and the subfield's root is a power of f's.
func (f field) lift(sub field, a int) int {
	root := 1
	for range (f.order - 1) / (sub.order - 1) {
		root = f.Mul(root, f.prime)
	}
	image := 0
	for power := 1; a > 0; a /= f.prime {
		image = f.addProduct(image, a%f.prime, power)
		power = f.Mul(power, root)
	}
	return image
}
