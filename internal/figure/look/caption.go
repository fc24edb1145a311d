package look

import (
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// CapacityText returns the caption's first line, as plain UTF-8 text. It names
// the ends unless they are S and D.
func CapacityText(r *reading.Reading, capacity int) string {
	text := "capacity " + Count(capacity, "bit")
	if r.Uses > 0 {
		text += " in " + Count(r.Uses, "channel use")
	} else {
		text += " per channel use"
	}
	if ends := r.EndsNote(); ends != "" {
		text += " " + ends
	}
	return text
}

// Count writes a number with its noun, such as "1 bit" or "2 bits".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
