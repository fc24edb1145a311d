// Package suggest finds the word that someone probably meant.
package suggest

import (
	"strings"
	"unicode/utf8"
)

// Closest returns the candidate nearest to word, ignoring case, if it is at
// most slips away. A slip adds, drops or changes a letter, or swaps two.
func Closest(word string, candidates []string, slips int) (string, bool) {
	best, found := "", false
	if len(word) > 200 {
		return best, found
	}
	a := []rune(strings.ToLower(word))
	for _, candidate := range candidates {
		if longer := utf8.RuneCountInString(candidate) - len(a); max(longer, -longer) > slips {
			continue
		}
		if d := distance(a, []rune(strings.ToLower(candidate))); d <= slips {
			best, found, slips = candidate, true, d-1
		}
	}
	return best, found
}

func distance(a, b []rune) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], old[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
