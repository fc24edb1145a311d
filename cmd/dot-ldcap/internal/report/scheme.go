package report

import "strconv"

// scheme writes what each radio does at each channel use.
func (w writer) scheme() {
	names := w.names(quoteIfNeeded)
	w.headline(names)
	if len(w.Scheme.Send) == 0 {
		w.print("There is nothing to send.\n")
		return
	}
	w.print("[t] is channel use t, and + adds modulo 2. Levels that are not named stay silent.\n")
	w.sending(names)
	w.forwarding(names)
	w.decoding(names)
}

func (w writer) sending(names []string) {
	w.print("\nThe source sends one bit of symbol t on each of these tx levels:\n")
	for bit, level := range w.Scheme.Send {
		w.printf("  %s[t] = b%d[t]\n", txPort(names[w.Network.Source], level), bit+1)
	}
}

func (w writer) forwarding(names []string) {
	if len(w.Scheme.Relay) == 0 {
		return
	}
	w.print("\nEach relay forwards what it heard one use before:\n")
	for _, forward := range w.Scheme.Relay {
		if w.failed() {
			return
		}
		name := names[forward.Radio]
		w.print("  " + txPort(name, forward.Tx) + "[t] = " + rxPort(name, forward.Rx) + "[t-1]\n")
	}
}

// decoding writes each bit as a sum of what the sink hears and of echoes: what
// the relays are still sending of earlier symbols.
func (w writer) decoding(names []string) {
	w.printf("\nThe sink inverts the end-to-end matrix, with a delay of %s:\n", count(w.Scheme.Delay, "channel use"))
	hasEcho := false
	for bit, rule := range w.Scheme.Decode {
		if w.failed() {
			return
		}
		w.printf("  b%d[t]", bit+1)
		sign := " = "
		for _, tap := range rule.Heard {
			w.print(sign + rxPort(names[w.Network.Sink], tap.Rx) + useAfter(tap.Lag))
			sign = " + "
		}
		for _, index := range rule.Echo {
			forward := w.Scheme.Relay[index]
			w.print(sign + txPort(names[forward.Radio], forward.Tx) + "[t]")
			sign = " + "
			hasEcho = true
		}
		w.print("\n")
	}
	if hasEcho {
		w.print("What a relay sends at use t comes from earlier symbols. The sink has decoded\n")
		w.print("those, so it works the relays' terms out for itself.\n")
	}
}

// useAfter writes the channel use that comes lag uses after t.
func useAfter(lag int) string {
	if lag == 0 {
		return "[t]"
	}
	return "[t+" + strconv.Itoa(lag) + "]"
}
