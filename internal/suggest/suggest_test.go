package suggest_test

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/suggest"
)

func TestClosest(t *testing.T) {
	candidates := []string{"levels", "level", "matrix", "Sink", "link", "réseau"}
	tests := []struct {
		name, word string
		maxEdits   int
		want       string
	}{
		{"another case", "SINK", 0, "Sink"},
		{"a dropped letter", "matix", 1, "matrix"},
		{"an added letter", "mattrix", 1, "matrix"},
		{"an added first letter", "amatrix", 1, "matrix"},
		{"a changed letter", "metrix", 1, "matrix"},
		{"two swapped", "amtrix", 1, "matrix"},
		{"letters, not bytes", "reseau", 1, "réseau"},
		{"the nearest, though later", "levl", 2, "level"},
		{"the first of equals", "wink", 1, "Sink"},
		{"too far", "metrics", 2, ""},
		{"just near enough", "metrics", 3, "matrix"},
		{"too long to try", strings.Repeat("x", 201), 300, ""},
	}
	for _, test := range tests {
		got, found := suggest.Closest(test.word, candidates, test.maxEdits)
		if got != test.want || found != (test.want != "") {
			t.Errorf("%s: got %q, %t, want %q", test.name, got, found, test.want)
		}
	}
}
