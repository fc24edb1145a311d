package gf

// maxDegree is the degree of the largest binary field.
const maxDegree = 16

// polynomial holds the coefficient of x^i at index i.
type polynomial [maxDegree]uint32

// ring is the polynomials over GF(prime), modulo one of some degree whose
// leading coefficient is 1. It does the slow arithmetic from which a field's
// tables are made.
type ring struct {
	prime  int
	degree int
	// overflow is what x^degree equals: the modulus's other terms, negated.
	overflow polynomial
}

// conway returns the ring modulo the Conway polynomial of a degree.
//
// That is the first polynomial, in the order of candidate, whose root generates
// the field and is compatible with the Conway polynomial of every subfield.
func conway(prime, degree int) ring {
	var subfields []ring
	for d := 1; d < degree; d++ {
		if degree%d == 0 {
			subfields = append(subfields, conway(prime, d))
		}
	}
	for rank := 1; ; rank++ {
		r := candidate(prime, degree, rank)
		if r.isCompatible(subfields) && r.isPrimitive() {
			return r
		}
	}
}

// candidate returns the ring modulo x^n - a[n-1]x^(n-1) + a[n-2]x^(n-2) - ...,
// where the a[i] are the base-prime digits of rank.
func candidate(prime, degree, rank int) ring {
	r := ring{prime: prime, degree: degree}
	for i := range degree {
		digit := rank % prime
		rank /= prime
		if (degree-i)%2 == 0 {
			digit = (prime - digit) % prime
		}
		r.overflow[i] = uint32(digit)
	}
	return r
}

// isPrimitive reports whether the powers of x are all the nonzero polynomials.
func (r *ring) isPrimitive() bool {
	one := polynomial{1}
	units := r.size() - 1
	for _, factor := range primeFactors(units) {
		if r.powerOfX(units/factor) == one {
			return false
		}
	}
	return r.powerOfX(units) == one
}

// isCompatible reports whether, for each subfield, the power of x that should
// generate it is a root of that subfield's modulus.
func (r *ring) isCompatible(subfields []ring) bool {
	for _, sub := range subfields {
		root := r.powerOfX((r.size() - 1) / (sub.size() - 1))
		power := polynomial{1}
		var lowerTerms polynomial
		for _, coefficient := range sub.overflow[:sub.degree] {
			r.addScaled(&lowerTerms, &power, coefficient)
			power = r.product(&power, &root)
		}
		if power != lowerTerms {
			return false
		}
	}
	return true
}

// size returns the number of polynomials in the ring.
func (r *ring) size() int {
	size := 1
	for range r.degree {
		size *= r.prime
	}
	return size
}

// element returns the number whose digits are the coefficients of a.
func (r *ring) element(a *polynomial) Element {
	number := 0
	for i := r.degree - 1; i >= 0; i-- {
		number = number*r.prime + int(a[i])
	}
	return Element(number)
}

// addScaled adds c times b to a.
func (r *ring) addScaled(a, b *polynomial, c uint32) {
	if c == 0 {
		return
	}
	for i := range r.degree {
		a[i] = (a[i] + c*b[i]) % uint32(r.prime)
	}
}

func (r *ring) multiplyByX(a *polynomial) {
	top := a[r.degree-1]
	copy(a[1:r.degree], a[:])
	a[0] = 0
	r.addScaled(a, &r.overflow, top)
}

func (r *ring) product(a, b *polynomial) polynomial {
	var sum polynomial
	for i := r.degree - 1; i >= 0; i-- {
		r.multiplyByX(&sum)
		r.addScaled(&sum, a, b[i])
	}
	return sum
}

func (r *ring) powerOfX(n int) polynomial {
	if n == 0 {
		return polynomial{1}
	}
	half := r.powerOfX(n / 2)
	power := r.product(&half, &half)
	if n%2 == 1 {
		r.multiplyByX(&power)
	}
	return power
}

// primeFactors returns each prime that divides n, once.
func primeFactors(n int) []int {
	var primes []int
	for p := 2; p*p <= n; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}
