package reading

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// decimal returns a number as people type it in the form that strconv reads.
// Its errors go on from "name=value ".
func decimal(text string) (string, error) {
	text = strings.TrimSpace(text)
	if strings.ContainsAny(text, "“”„‘’«»") {
		return "", errors.New(`has curly quotes, which are not quotes in DOT; type straight ones, "`)
	}
	for _, minus := range [...]string{"−", "–"} {
		text = strings.ReplaceAll(text, minus, "-")
	}
	if whole, fraction, ok := strings.Cut(text, ","); ok {
		digits := strings.TrimLeft(whole, "+-")
		if len(fraction) == 3 && len(digits) <= 3 && allDigits(digits+fraction) && digits != "" && digits[0] != '0' {
			return "", errors.New("is ambiguous, as the comma may mark thousands or decimals; write " + whole + fraction + " or " + whole + "." + fraction)
		}
		text = whole + "." + fraction
	}
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	exponent = unsigned(exponent)
	if whole+fraction == "" || !allDigits(whole+fraction+exponent) || hasExponent && exponent == "" {
		if strings.ContainsAny(text, "\u00a0\u202f") {
			return "", errors.New("has a no-break space in it; write the number with no spaces")
		}
		return "", errors.New("is not a number; write one such as 3 or 12.5")
	}
	if len(text) > 5000 || len(exponent) > 4 {
		return "", errors.New("is out of range; write a shorter number")
	}
	return text, nil
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func unsigned(text string) string {
	if strings.HasPrefix(text, "+") || strings.HasPrefix(text, "-") {
		return text[1:]
	}
	return text
}

// integer reads a whole number, which may be written as 3.0.
func integer(text string) (int, error) {
	if n, err := strconv.ParseInt(text, 10, 32); err == nil {
		return int(n), nil
	}
	text, err := decimal(text)
	if err != nil {
		return 0, err
	}
	n, _ := new(big.Rat).SetString(text)
	switch {
	case !n.IsInt():
		return 0, errors.New("is not a whole number; round it")
	case n.Num().BitLen() > 31:
		return 0, errors.New("is out of range; write a smaller number")
	}
	return int(n.Num().Int64()), nil
}

// snrLevels returns the levels that a signal-to-noise ratio lifts above the
// noise: ceil(log2 SNR) in a complex channel, and half of that log in a real one.
func snrLevels(text string, decibels, isComplex bool) (int, error) {
	text = strings.TrimSpace(text)
	if cut := len(text) - len("dB"); cut > 0 && strings.EqualFold(text[cut:], "dB") {
		text, decibels = text[:cut], true
	}
	text, err := decimal(text)
	if err != nil {
		return 0, err
	}
	var bits int // ceil(log2 SNR), or 0 if that is more
	if decibels {
		dB, _ := strconv.ParseFloat(text, 64) // too large is infinite
		// No power of two but 1 is a decimal number of decibels. The margin
		// takes one that a program has printed for what it is.
		bits = int(min(max(math.Ceil(dB*math.Log2(10)/10-1e-9), 0), math.MaxInt32-1))
	} else {
		snr, _ := new(big.Rat).SetString(text)
		if snr.Sign() < 0 {
			return 0, errors.New("is negative, and a ratio of powers cannot be; for decibels, write snr_db")
		}
		if snr.Sign() > 0 {
			below := new(big.Int).Sub(snr.Num(), big.NewInt(1)) // then ceil(SNR) - 1
			bits = below.Div(below, snr.Denom()).BitLen()
		}
	}
	if isComplex {
		return bits, nil
	}
	return (bits + 1) / 2, nil
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
