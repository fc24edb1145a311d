package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

func (w *writer) isBinary() bool { return w.Network.Field() == 2 }

// unit returns the word for what one level carries.
func (w *writer) unit() string {
	if w.isBinary() {
		return "bit"
	}
	return "symbol"
}

// message returns the word for all that the source sends at one step.
func (w *writer) message() string {
	if w.isBinary() {
		return "symbol"
	}
	return "block" // as a symbol is one element there
}

// step returns the word for one tick of a scheme. One of an unfolded network
// takes several channel uses.
func (w *writer) step() string {
	if w.Uses > 0 {
		return "step"
	}
	return "channel use"
}

// amount returns some information in full: "3 bits", or "3 symbols of GF(4) (6 bits)".
func (w *writer) amount(symbols int64) string {
	return w.withField(count(symbols, w.unit()), float64(symbols))
}

// withField adds the field and the bits to some counted symbols, unless they are bits.
func (w *writer) withField(counted string, symbols float64) string {
	if w.isBinary() {
		return counted
	}
	field := w.Network.Field()
	bits := decimal(symbols * math.Log2(float64(field)))
	return fmt.Sprintf("%s of %s (%s bits)", counted, fieldName(field), bits)
}

// capacity returns a capacity with its unit, such as "3 bits per channel use".
func (w *writer) capacity(symbols int) string {
	if w.Uses > 0 {
		return w.amount(int64(symbols)) + " in " + count(w.Uses, "channel use")
	}
	return w.amount(int64(symbols)) + " per channel use"
}

func fieldName(order int) string { return "GF(" + strconv.Itoa(order) + ")" }

// count writes a number with its noun, such as "1 bit" or "2 bits".
func count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// decimal writes a number to three places, with no zeros at the end.
func decimal(number float64) string {
	text := strconv.FormatFloat(number, 'f', 3, 64)
	text = strings.TrimRight(text, "0")
	return strings.TrimSuffix(text, ".")
}
