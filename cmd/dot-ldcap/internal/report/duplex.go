package report

import (
	"cmp"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// rateHeadline writes the best rate of a half-duplex network. It is not called
// the capacity, as relays that switch at random can carry a little more.
func (w *writer) rateHeadline() {
	rate := w.HalfDuplex.Rate
	w.printf("The best fixed-schedule rate from %s to %s is %s per channel use",
		w.names[w.Network.Source], w.names[w.Network.Sink], words.Fraction(rate, w.Network.Field()))
	if !rate.IsInt() {
		approximate, _ := rate.Float64()
		w.print("; in decimal, " + words.Decimal(approximate))
	}
	w.print(".\n")
	w.printf("Half-duplex relays: %s.\n", cmp.Or(w.list(w.HalfDuplexRelays), "none"))
}

// halfDuplexText writes both halves of the proof of the rate, and then leads in
// to the answer for full duplex.
func (w *writer) halfDuplexText() {
	w.schedule()
	rows := [][]string{{"weight", "source side"}}
	for _, cut := range w.HalfDuplex.Cuts {
		sourceSide, _ := w.sides(cut.SourceSide)
		rows = append(rows, []string{cut.Weight.RatString(), sourceSide})
	}
	w.print("\nThe cuts that bound it:\n")
	w.table(rows)

	rate := w.HalfDuplex.Rate.RatString()
	w.printf("\nThe schedule carries at least %s over every cut, so that rate can be reached.\n", rate)
	w.printf("No state carries more than %s over the weighted cuts, so no fixed schedule can do better.\n\n", rate)
	w.printf("The rest of this report is for full duplex, with which the capacity would be %s.\n\n", w.capacity(w.Solution.Capacity))
}

// scheduleScheme writes the schedule, and what is left to the radios.
func (w *writer) scheduleScheme() {
	w.print("\n")
	w.schedule()
	w.print("\nThe states may come in any order. A relay stores what it hears until it sends.\n")
	w.print("This gives the times only: what the relays send takes a code over many channel uses.\n")
}

func (w *writer) schedule() {
	rows := [][]string{{"share", "sending", "listening"}}
	for _, state := range w.HalfDuplex.Schedule {
		sending := w.list(state.Sending)
		listening := w.list(without(w.HalfDuplexRelays, state.Sending))
		rows = append(rows, []string{state.Share.RatString(), cmp.Or(sending, "-"), cmp.Or(listening, "-")})
	}
	w.print("The schedule, with each state's share of the time:\n")
	w.table(rows)
}

// table writes rows of one length, with their columns lined up.
func (w *writer) table(rows [][]string) {
	lines := make([]string, len(rows))
	for column := range rows[0] {
		padEvenly(lines)
		for i, row := range rows {
			lines[i] += "  " + row[column]
		}
	}
	w.print(strings.Join(lines, "\n") + "\n")
}

func (w *writer) jsonHalfDuplex() {
	w.printf(`, "half_duplex": {"rate": "%s", "schedule": `, w.HalfDuplex.Rate.RatString())
	jsonArray(w, w.HalfDuplex.Schedule, func(state duplex.State) {
		w.printf(`{"share": "%s", "sending": [%s]}`, state.Share.RatString(), w.list(state.Sending))
	})
	w.print(`, "cuts": `)
	jsonArray(w, w.HalfDuplex.Cuts, func(cut duplex.Cut) {
		sourceSide, _ := w.sides(cut.SourceSide)
		w.printf(`{"weight": "%s", "source_side": [%s]}`, cut.Weight.RatString(), sourceSide)
	})
	w.printf(`, "relays": [%s]}`, w.list(w.HalfDuplexRelays))
}
