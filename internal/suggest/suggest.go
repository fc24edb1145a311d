// Package suggest finds the word that someone probably meant.
package suggest

import (
	"strings"
	"unicode/utf8"
)

// longestWord bounds the work, which grows as the square of a word's length.
const longestWord = 200

// Closest returns the candidate nearest to word, ignoring case, if it is at most
// maxEdits away. An edit adds, drops or changes a letter, or swaps two
// neighbours. Of candidates that are equally near, the first wins.
func Closest(word string, candidates []string, maxEdits int) (closest string, found bool) {
	if len(word) > longestWord {
		return "", false
	}
	letters := []rune(strings.ToLower(word))
	for _, candidate := range candidates {
		extra := utf8.RuneCountInString(candidate) - len(letters)
		if extra > maxEdits || -extra > maxEdits {
			continue // the lengths alone are too far apart
		}
		edits := editDistance(letters, []rune(strings.ToLower(candidate)))
		if edits <= maxEdits {
			closest = candidate
			found = true
			maxEdits = edits - 1 // a later one has to be nearer
		}
	}
	return closest, found
}

// editDistance returns the fewest edits that turn a into b, with no letter
// edited twice: the optimal string alignment distance.
func editDistance(a, b []rune) int {
	// Entry j of a row is the distance from a prefix of a to b[:j]. Each row is
	// for one more letter of a, and needs only the two rows before it.
	row := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	beforePrevious := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		beforePrevious, previous, row = previous, row, beforePrevious
		row[0] = i + 1
		for j := range b {
			drop := previous[j+1] + 1
			add := row[j] + 1
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(drop, add, change)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				swap := beforePrevious[j-1] + 1
				row[j+1] = min(row[j+1], swap)
			}
		}
	}
	return row[len(b)]
}
