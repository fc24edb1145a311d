package report

import (
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// scheme writes what each radio does at each channel use.
func (w *writer) scheme() {
	w.headline()
	switch {
	case w.Solution.Capacity == 0:
		w.print("There is nothing to send.\n")
	case w.HalfDuplex != nil:
		w.scheduleScheme()
	case w.Multicast != nil:
		w.codeScheme()
	default:
		w.notation(w.Network.Field())
		w.sending()
		w.forwarding()
		w.decoding()
	}
}

// notation explains the formulas of a scheme whose coefficients are in some field.
func (w *writer) notation(field int) {
	arithmetic := "+ adds modulo 2"
	if field != 2 {
		arithmetic = "+ and * are those of " + words.Field(field)
	}
	w.printf("[t] is %s t, and %s. Levels that are not named stay silent.\n", w.step(), arithmetic)
	if w.Uses > 0 {
		w.printf("Steps are made of uses of the unfolded network, each of which stands for %s.\n", words.Count(w.Uses, "channel use"))
	}
}

// unknown returns the name of the bit, or the element of some other field, that
// has a number in what the source sends at step t.
func unknown(number, field int) string {
	letter := "s"
	if field == 2 {
		letter = "b"
	}
	return letter + strconv.Itoa(number) + "[t]"
}

func (w *writer) sending() {
	w.printf("\nThe source sends one %s of %s t on each of these tx levels:\n", w.unit(), w.message())
	for i, level := range w.Scheme.Send {
		w.printf("  %s[t] = %s\n", w.txPort(w.Network.Source, level), unknown(i+1, w.Network.Field()))
	}
}

func (w *writer) forwarding() {
	if len(w.Scheme.Relay) == 0 {
		return
	}
	w.printf("\nEach relay forwards what it heard one %s before:\n", w.shortStep())
	for _, forward := range w.Scheme.Relay {
		if w.failed() {
			return
		}
		w.print("  " + w.txPort(forward.Radio, forward.Tx) + "[t] = " + w.rxPort(forward.Radio, forward.Rx) + "[t-1]\n")
	}
}

// decoding writes each bit as a sum of what the sink hears and of echoes: what
// the relays are still sending of earlier symbols.
func (w *writer) decoding() {
	w.printf("\nThe sink inverts the end-to-end matrix, with a delay of %s:\n", words.Count(w.Scheme.Delay, w.step()))
	hasEcho := false
	equations := w.newEquations()
	for i, rule := range w.Scheme.Decode {
		if w.failed() {
			return
		}
		symbol := unknown(i+1, w.Network.Field())
		for j, tap := range rule.Heard {
			equations.add(symbol, coeffAt(rule.HeardCoeffs, j), w.rxPort(w.Network.Sink, tap.Rx)+stepAfter(tap.Lag))
		}
		for j, index := range rule.Echo {
			forward := w.Scheme.Relay[index]
			equations.add(symbol, coeffAt(rule.EchoCoeffs, j), w.txPort(forward.Radio, forward.Tx)+"[t]")
			hasEcho = true
		}
	}
	equations.end()
	if hasEcho {
		w.explainEchoes("The sink")
	}
}

func (w *writer) explainEchoes(sink string) {
	w.printf("What a relay sends at %s t comes from earlier symbols. %s has decoded\n", w.shortStep(), sink)
	w.print("those, so it works the relays' terms out for itself.\n")
}

// coeffAt reads a list of coefficients in which nil stands for all ones.
func coeffAt(coeffs []solver.Element, i int) solver.Element {
	if coeffs == nil {
		return 1
	}
	return coeffs[i]
}

// stepAfter writes the step that comes lag steps after t.
func stepAfter(lag int) string {
	if lag == 0 {
		return "[t]"
	}
	return "[t+" + strconv.Itoa(lag) + "]"
}

// equations writes lines such as "a = b + 2*c", term by term.
type equations struct {
	w        *writer
	leftSide string // of the line that is open, or "" before the first
}

func (w *writer) newEquations() equations { return equations{w: w} }

// add adds a term to the sum that equals leftSide. The terms of one sum must come together.
func (e *equations) add(leftSide string, coeff solver.Element, term string) {
	if leftSide == e.leftSide {
		e.w.print(" + ")
	} else {
		e.end()
		e.w.print("  " + leftSide + " = ")
		e.leftSide = leftSide
	}
	if coeff != 1 {
		e.w.print(strconv.Itoa(int(coeff)) + "*")
	}
	e.w.print(term)
}

// end ends the line that is open, if one is.
func (e *equations) end() {
	if e.leftSide != "" {
		e.w.print("\n")
	}
}
