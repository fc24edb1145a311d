package multicast_test

import (
	"os"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

func TestSampleFilesGiveTheirStatedAnswers(t *testing.T) {
	for name, field := range map[string]int{"butterfly.dot": 2, "four-choose-two.dot": 4} {
		text, err := os.ReadFile("../../testdata/dot/questions/" + name)
		must(t, err)
		graphs, err := dotio.Parse(name, string(text))
		must(t, err)
		read, err := graphs[0].Network(dotio.Options{Multicast: true})
		must(t, err)

		solution, err := multicast.Solve(t.Context(), read.Solver(), read.Sinks(), solver.Options{})
		must(t, err)
		code, err := multicast.NewCode(t.Context(), read.Solver(), solution, multicast.Options{})
		must(t, err)
		must(t, multicast.VerifyCode(t.Context(), read.Solver(), solution, code))
		if solution.Capacity != 2 || code.Field != field {
			t.Errorf("%s: capacity %d and a code over GF(%d), want 2 and GF(%d)", name, solution.Capacity, code.Field, field)
		}
	}
}
