package reading

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// The errors of this file complete a sentence that begins with name=value.
var (
	errCurlyQuotes  = errors.New(`has curly quotes, which are not quotes in DOT; type straight ones, "`)
	errNoBreakSpace = errors.New("has a no-break space in it; write the number with no spaces")
	errNotNumber    = errors.New("is not a number; write one such as 3 or 12.5")
	errNotWhole     = errors.New("is not a whole number; round it")
	errNegative     = errors.New("is negative; write 0 or more")
	errTooLong      = errors.New("is out of range; write a shorter number")
	errTooLarge     = errors.New("is out of range; write a smaller number")
)

// Numbers are worked out exactly, so their size must be bounded.
const (
	maxNumberLength   = 5000
	maxExponentDigits = 4
)

// normalizeNumber takes a number as people type it, and returns it in the form
// that strconv and math/big read.
func normalizeNumber(text string) (string, error) {
	text = strings.TrimSpace(text)
	if strings.ContainsAny(text, "“”„‘’«»") {
		return "", errCurlyQuotes
	}
	text = strings.ReplaceAll(text, "−", "-") // the minus sign
	text = strings.ReplaceAll(text, "–", "-") // the en dash
	if whole, fraction, hasComma := strings.Cut(text, ","); hasComma {
		if mayBeThousands(whole, fraction) {
			return "", fmt.Errorf("is ambiguous, as the comma may mark thousands or decimals; write %s%s or %[1]s.%[2]s",
				whole, fraction)
		}
		text = whole + "." + fraction
	}

	exponent, ok := scanDecimal(text)
	switch {
	case !ok && strings.ContainsAny(text, "\u00a0\u202f"):
		return "", errNoBreakSpace
	case !ok:
		return "", errNotNumber
	case len(text) > maxNumberLength || len(exponent) > maxExponentDigits:
		return "", errTooLong
	}
	return text, nil
}

// mayBeThousands reports whether a comma could mark thousands, as in 1,000.
func mayBeThousands(before, after string) bool {
	before = strings.TrimLeft(before, "+-")
	if before == "" || before[0] == '0' {
		return false
	}
	return len(before) <= 3 && len(after) == 3 && allDigits(before) && allDigits(after)
}

// scanDecimal reports whether text is a decimal number, such as -1.5e3, and
// returns the digits of its exponent. strconv would also take inf and 0x10.
func scanDecimal(text string) (exponent string, ok bool) {
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(text), "e")
	exponent = withoutSign(exponent)
	if hasExponent && exponent == "" {
		return "", false
	}
	whole, fraction, _ := strings.Cut(withoutSign(mantissa), ".")
	if whole == "" && fraction == "" {
		return "", false
	}
	return exponent, allDigits(whole) && allDigits(fraction) && allDigits(exponent)
}

func withoutSign(text string) string {
	if strings.HasPrefix(text, "+") || strings.HasPrefix(text, "-") {
		return text[1:]
	}
	return text
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// allDigits reports whether text has nothing but digits. It may be empty.
func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return true
}

// parseExact reads a number with no rounding.
func parseExact(text string) (*big.Rat, error) {
	text, err := normalizeNumber(text)
	if err != nil {
		return nil, err
	}
	n, _ := new(big.Rat).SetString(text) // it reads whatever is normalized
	return n, nil
}

// parseFraction is parseExact for a number that may also be written as 16/5.
func parseFraction(text string) (*big.Rat, error) {
	above, below, isFraction := strings.Cut(text, "/")
	n, err := parseExact(above)
	if err != nil || !isFraction {
		return n, err
	}
	divisor, err := parseExact(below)
	if err != nil || divisor.Sign() == 0 {
		return nil, errNotNumber
	}
	return n.Quo(n, divisor), nil
}

// parseInteger reads a whole number that fits an int32. It may be written as 3.0.
func parseInteger(text string) (int, error) {
	if n, err := strconv.ParseInt(text, 10, 32); err == nil {
		return int(n), nil
	}
	n, err := parseExact(text)
	switch {
	case err != nil:
		return 0, err
	case !n.IsInt():
		return 0, errNotWhole
	case n.Num().BitLen() > 31:
		return 0, errTooLarge
	}
	return int(n.Num().Int64()), nil
}

// approximate reads a number of any size, or an infinity as programs print one.
func approximate(text string) (n float64, ok bool) {
	normal, err := normalizeNumber(text)
	if err != nil {
		normal = strings.NewReplacer("∞", "inf", "−", "-").Replace(strings.TrimSpace(text))
	}
	n, err = strconv.ParseFloat(normal, 64)
	return n, err == nil || errors.Is(err, strconv.ErrRange)
}
