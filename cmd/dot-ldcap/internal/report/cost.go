package report

import (
	"math/big"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// bill writes what each radio pays for the cheapest flow.
func (w *writer) bill() {
	if w.Solution.Capacity == 0 {
		return
	}
	usedLevels := make([]int64, len(w.names)) // by radio
	for _, walk := range slices.Concat(w.Solution.Paths, w.Solution.Loops) {
		for _, wire := range walk {
			usedLevels[wire.From]++
		}
	}
	w.print("Each radio pays for the tx levels that it uses:\n")
	for radio, levels := range usedLevels {
		if levels == 0 {
			continue
		}
		each := w.Costs[radio]
		total := new(big.Rat).Mul(each, big.NewRat(levels, 1))
		w.printf("  %s: %s at %s = %s\n", w.names[radio], words.Count(levels, "level"), words.Cost(each), words.Cost(total))
	}
	w.print("\n")
}

// jsonCost adds the cost as a number, which is exact unless its digits never end.
func (w *writer) jsonCost() {
	const placesIfEndless = 17
	places, ends := w.Cheapest.Cost.FloatPrec()
	if !ends {
		places += placesIfEndless
	}
	w.print(`, "cost": ` + w.Cheapest.Cost.FloatString(places))
}
