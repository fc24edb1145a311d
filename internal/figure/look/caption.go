package look

import (
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// CapacityText returns the caption's first line, as plain text.
func CapacityText(r *reading.Reading, capacity int) string {
	bits := Count(capacity, "bit")
	if r.Uses > 0 {
		return "capacity " + bits + " in " + Count(r.Uses, "channel use")
	}
	return "capacity " + bits + " per channel use"
}

// Count writes a number with its noun, such as "1 bit" or "2 bits".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
