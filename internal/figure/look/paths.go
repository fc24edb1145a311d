package look

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/words"
)

// ListPaths names the paths with some numbers, for a tooltip. It only counts very many.
func ListPaths(numbers []string) string {
	const mostListed = 16
	switch {
	case len(numbers) == 1:
		return "path " + numbers[0]
	case len(numbers) > mostListed:
		return words.Count(len(numbers), "path")
	default:
		return "paths " + strings.Join(numbers, ", ")
	}
}
