package look

import (
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// CapacityText returns the caption's first line, as plain UTF-8 text. It names
// the ends unless they are S and D.
func CapacityText(r *reading.Reading, capacity int) string {
	text := "capacity " + words.Capacity(capacity, r.Network.Field(), r.Uses)
	if ends := r.EndsNote(); ends != "" {
		text += " " + ends
	}
	return text
}
