package report

import (
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// scheme writes what each radio does at each channel use.
func (w *writer) scheme() {
	w.headline()
	if w.Solution.Capacity == 0 {
		w.print("There is nothing to send.\n")
		return
	}
	w.notation(w.step(), w.Network.Field())
	w.sending()
	w.forwarding()
	w.decoding()
}

// notation explains the formulas of a scheme whose coefficients are in some field.
func (w *writer) notation(step string, field int) {
	arithmetic := "+ adds modulo 2"
	if field != 2 {
		arithmetic = "+ and * are those of " + fieldName(field)
	}
	w.printf("[t] is %s t, and %s. Levels that are not named stay silent.\n", step, arithmetic)
	if w.Uses > 0 {
		w.printf("A step is one use of the unfolded network, which stands for %s.\n", count(w.Uses, "channel use"))
	}
}

// shortStep is as step, for a report that has given the word in full already.
func (w *writer) shortStep() string {
	if w.Uses > 0 {
		return "step"
	}
	return "use"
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
	w.printf("\nThe sink inverts the end-to-end matrix, with a delay of %s:\n", count(w.Scheme.Delay, w.step()))
	hasEcho := false
	for i, rule := range w.Scheme.Decode {
		if w.failed() {
			return
		}
		sum := w.startSum(unknown(i+1, w.Network.Field()))
		for j, tap := range rule.Heard {
			sum.add(coeffAt(rule.HeardCoeffs, j), w.rxPort(w.Network.Sink, tap.Rx)+stepAfter(tap.Lag))
		}
		for j, index := range rule.Echo {
			forward := w.Scheme.Relay[index]
			sum.add(coeffAt(rule.EchoCoeffs, j), w.txPort(forward.Radio, forward.Tx)+"[t]")
			hasEcho = true
		}
		sum.end()
	}
	if hasEcho {
		w.explainEchoes(w.shortStep(), "The sink")
	}
}

func (w *writer) explainEchoes(step, sink string) {
	w.printf("What a relay sends at %s t comes from earlier symbols. %s has decoded\n", step, sink)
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

// sum writes an equation such as "a = b + 2*c" on a line, term by term.
type sum struct {
	w    *writer
	sign string // what goes before the next term
}

func (w *writer) startSum(leftSide string) sum {
	w.print("  " + leftSide)
	return sum{w: w, sign: " = "}
}

func (s *sum) add(coeff solver.Element, term string) {
	s.w.print(s.sign)
	if coeff != 1 {
		s.w.print(strconv.Itoa(int(coeff)) + "*")
	}
	s.w.print(term)
	s.sign = " + "
}

func (s *sum) end() { s.w.print("\n") }
