package report

import (
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

func port(name, side string, level solver.Level) string {
	return name + ":" + side + strconv.Itoa(int(level))
}

func (w writer) headline(names []string) {
	n, capacity := w.Network, w.Solution.Capacity
	if w.Graph != "" {
		w.printf("Network %s\n", shown(w.Graph))
	}
	w.printf("The capacity from %s to %s is %s", names[n.Source], names[n.Sink], count(capacity, "bit"))
	if w.Uses == 0 {
		w.put(" per channel use.\n")
		return
	}
	rate := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(float64(capacity)/float64(w.Uses), 'f', 3, 64), "0"), ".")
	w.printf(" in %s.\nThat is a rate of %d/%d = %s; the exact capacity is %s per channel use.\n",
		count(w.Uses, "channel use"), capacity, w.Uses, rate, count(w.Exact, "bit"))
}

func (w writer) text() {
	s, names := w.Solution, w.names(shown)
	w.headline(names)
	kind := "layered"
	if !w.Network.Layered() {
		kind = "not layered"
	}
	w.printf("The network has %s and is %s.\n\n", count(len(names), "radio"), kind)

	walks := func(walks [][]solver.Wire) {
		for i, walk := range walks {
			if w.printf("  %d:", i+1); w.failed() {
				return
			}
			separator := " "
			for _, wire := range walk {
				w.put(separator + port(names[wire.From], "x", wire.Tx) + " -> " + port(names[wire.To], "y", wire.Rx))
				separator = ", "
			}
			w.put("\n")
		}
		w.put("\n")
	}
	if s.Capacity > 0 {
		w.put("Paths, a bit each (x is a tx level, y an rx level):\n")
		walks(s.Paths)
	}
	if len(s.Loops) > 0 {
		w.put("Loops, which keep the paths independent:\n")
		walks(s.Loops)
	}
	w.printf("Minimum cut:\n  source side: %s\n  sink side:   %s\n\n", strings.Join(w.side(names, true), ", "), strings.Join(w.side(names, false), ", "))
	if s.Capacity == 0 {
		w.put("No wire leaves the source side, so nothing can reach the sink.\n")
		return
	}
	w.printf("The wires among the used levels are independent, so the sink can decode %s.\n", count(s.Capacity, "bit"))
	w.printf("The wires that cross the cut have rank %d, so no scheme can do better.\n", s.Capacity)
}

func (w writer) scheme() {
	n, s, names := w.Network, w.Scheme, w.names(shown)
	w.headline(names)
	if len(s.Send) == 0 {
		w.put("There is nothing to send.\n")
		return
	}
	w.put("[t] is channel use t, and + adds modulo 2. Levels that are not named stay silent.\n")

	w.put("\nThe source sends one bit of symbol t on each of these tx levels:\n")
	for bit, level := range s.Send {
		w.printf("  %s[t] = b%d[t]\n", port(names[n.Source], "x", level), bit+1)
	}
	if len(s.Relay) > 0 {
		w.put("\nEach relay forwards what it heard one use before:\n")
	}
	for _, f := range s.Relay {
		if w.failed() {
			return
		}
		w.put("  " + port(names[f.Radio], "x", f.Tx) + "[t] = " + port(names[f.Radio], "y", f.Rx) + "[t-1]\n")
	}

	w.printf("\nThe sink inverts the end-to-end matrix, with a delay of %s:\n", count(s.Delay, "channel use"))
	hasEcho := false
	for bit, rule := range s.Decode {
		w.printf("  b%d[t]", bit+1)
		sign := " = "
		term := func(radio solver.Radio, side string, level solver.Level, when string) {
			if !w.failed() {
				w.put(sign + port(names[radio], side, level) + when)
			}
			sign = " + "
		}
		for _, tap := range rule.Heard {
			when := "[t]"
			if tap.Lag > 0 {
				when = "[t+" + strconv.Itoa(tap.Lag) + "]"
			}
			term(n.Sink, "y", tap.Rx, when)
		}
		for _, i := range rule.Echo {
			term(s.Relay[i].Radio, "x", s.Relay[i].Tx, "[t]")
			hasEcho = true
		}
		w.put("\n")
	}
	if hasEcho {
		w.put("What a relay sends at use t comes from earlier symbols. The sink has decoded\nthose, so it works the relays' terms out for itself.\n")
	}
}
