package reading

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// readSNR returns how many levels a signal-to-noise ratio lifts above the noise:
// log2 SNR in a complex channel and half of that in a real one, rounded up.
func readSNR(attr *ast.Attr, inDecibels, isComplex bool) (int, error) {
	text, hasUnit := cutDecibels(trimmedText(attr))
	inDecibels = inDecibels || hasUnit
	log2 := log2OfRatio
	if inDecibels {
		log2 = log2OfDecibels
	}
	levels, err := log2(text)
	if err != nil {
		size, _ := approximate(text)
		switch {
		case math.IsInf(size, 1):
			return 0, badValue(attr, tooManyLevels())
		case math.IsInf(size, -1) && inDecibels:
			return 0, nil // what a program prints for a gain of 0
		}
		return 0, badValue(attr, err)
	}
	if !isComplex {
		levels = (levels + 1) / 2
	}
	if levels > limit.Levels {
		return 0, badValue(attr, tooManyLevels())
	}
	return levels, nil
}

// cutDecibels takes the unit dB, in any letter case, off the end of a number.
func cutDecibels(text string) (number string, found bool) {
	const unit = "dB"
	end := len(text) - len(unit)
	if end > 0 && strings.EqualFold(text[end:], unit) {
		return text[:end], true
	}
	return text, false
}

// log2OfRatio returns log2 of a ratio, rounded up, and at least 0. It is exact.
func log2OfRatio(text string) (int, error) {
	text, err := normalizeNumber(text)
	if err != nil {
		return 0, err
	}
	// Rounding never takes a number past a power of two, so a float decides
	// unless it lands on one.
	if rounded, err := strconv.ParseFloat(text, 64); err == nil && rounded > 0 {
		if fraction, exponent := math.Frexp(rounded); fraction != 0.5 {
			return max(exponent, 0), nil
		}
	}
	ratio, err := parseExact(text)
	switch {
	case err != nil:
		return 0, err
	case ratio.Sign() < 0:
		return 0, errors.New("is negative, and a ratio of powers cannot be; for decibels, write snr_db")
	case ratio.Sign() == 0:
		return 0, nil
	}
	// The answer is the length in bits of the greatest integer below the ratio.
	below := new(big.Int).Sub(ratio.Num(), big.NewInt(1))
	below.Div(below, ratio.Denom())
	return below.BitLen(), nil
}

// log2OfDecibels is log2OfRatio for a ratio in decibels.
func log2OfDecibels(text string) (int, error) {
	text, err := normalizeNumber(text)
	if err != nil {
		return 0, err
	}
	decibels, _ := strconv.ParseFloat(text, 64) // one that is too large is infinite
	// No power of two but 1 is a decimal number of decibels, so a program that
	// prints one must round it. The margin takes that for what was meant.
	const margin = 1e-9
	log2 := math.Ceil(decibels*math.Log2(10)/10 - margin)
	return int(min(max(log2, 0), math.MaxInt32-1)), nil
}
