package figure_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
)

// That the pictures compile is tested with the other real clients.

func mustHave(t *testing.T, picture string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(picture, want) {
			t.Errorf("%s is not in\n%s", want, picture)
		}
	}
}

func TestTikZIsForEditing(t *testing.T) {
	const input = `digraph { S:x1 -> A:y1; S:x2 -> A:y2; A:x1 -> "the sink":y1 }`
	mustHave(t, tikzOf(t, input, dotio.Options{View: "levels"}),
		"    path 1/.style={color=ldcap-path-1},\n",
		`\definecolor{ldcap-path-1}{HTML}{0072B2}`,
		`\draw[used, path 1, -latex] (S-x1) -- (A-y1);`,
		`\draw[idle] (S-x2) -- (A-y2);`,
		`\draw[used, path 1, -latex] (A-x1) -- (the_sink-y1);`,
	)
	// With no view chosen, it is of the links.
	mustHave(t, tikzOf(t, input, dotio.Options{}), `\draw[used, path 1, -latex] (S) -- (A);`, "{1/2};")
}

func TestTikZHasThePlacesOfTheDOT(t *testing.T) {
	scope := regexp.MustCompile(`shift=\{\((\S+),(\S+)\)\}\]\n.*\((\w+)\) \{\};`)
	input := sample(t, "figures/layers-3x3.dot")
	inBothViews(t, input, dotio.Options{}, func(t *testing.T, p *painting) {
		const pointsPerEm = 14
		radios := scope.FindAllStringSubmatch(tikzOf(t, input, p.opts), -1)
		if len(radios) != len(p.radios()) {
			t.Fatalf("TikZ has %d radios", len(radios))
		}
		for _, radio := range radios {
			x, _ := strconv.ParseFloat(radio[1], 64)
			y, _ := strconv.ParseFloat(radio[2], 64)
			at, origin := p.at(radio[3]), p.at("S")
			if math.Hypot(pointsPerEm*x-(at.X-origin.X), pointsPerEm*y-(at.Y-origin.Y)) > 0.3 {
				t.Errorf("%s is at %g,%g, but at %v in DOT", radio[3], x, y, at)
			}
		}
	})
}

func TestTikZSetsMathematics(t *testing.T) {
	mustHave(t, tikzOf(t, sample(t, "figures/maths-labels.dot"), dotio.Options{}),
		"{$R_{1}$}", "{$R_{2}$}", `{$\rho_{3}$}`, "{$S$}", "{$n_{1}$=3}", "{$n_{2}$}", `{$\alpha$}`)
	mustHave(t, tikzOf(t, `digraph { S -> D [level=1, label="$\alpha x_i^2_j \mathrm{dB}$ a--b 50%"] }`, dotio.Options{}),
		`{$\alpha x_{i}^{2}{}_{j}\mathrm{dB}$ a-{}-b 50\%}`)
}

func TestTikZSetsFormulasAsTheyWereWritten(t *testing.T) {
	mustHave(t, tikzOf(t, sample(t, "faults/tex-accents.dot"), dotio.Options{}),
		`{$\log n$}`, `{$\frac{1}{2}$}`, `{$\left(n-m\right)^{+}$}`, `{$\mathcal{S}$}`, `{$\hat{X}$}`, `{$\tilde{Y}_{r_{1}}$}`)
}

func TestTikZRunsNoCommandOfTheAuthors(t *testing.T) {
	const attack = `\\evil{x} $\\evil$ ^^5cevil } % ]; #1 ~ $\text{\\evil}$`
	input := `digraph "` + attack + `" { label="\G ` + attack + `"; fontname="` + attack + `"
		"` + attack + `" -> D [level=1, label="` + attack + `"]; D [label=<<b>\evil &#92;evil <sub>\evil}</sub></b>>] }`
	own := strings.Fields(`begin end definecolor draw fill node path usepackage textbackslash textasciicircum textasciitilde
		textbf mathbf mbox begingroup endgroup catcode`)
	for _, view := range placedViews {
		picture := tikzOf(t, input, dotio.Options{View: view})
		for _, command := range regexp.MustCompile(`\\([A-Za-z]+)`).FindAllStringSubmatch(picture, -1) {
			if !slices.Contains(own, command[1]) {
				t.Errorf("%s view: %s is in\n%s", view, command[0], picture)
			}
		}
		bare := strings.NewReplacer(`\{`, "", `\}`, "").Replace(picture)
		if strings.Count(bare, "{") != strings.Count(bare, "}") || strings.Contains(picture, "^^") {
			t.Errorf("%s view: the author's text has broken out of\n%s", view, picture)
		}
	}
}

func TestEverySymbolComesBackAsItsCommand(t *testing.T) {
	for _, name := range []string{"epsilon", "varepsilon", "Omega", "leq", "oplus"} {
		char := []rune(text.Label(`$\`+name+`$`, text.Names{}).String())
		if got, _ := text.Command(char[0]); len(char) != 1 || got != name {
			t.Errorf("\\%s gives %q, which gives \\%s", name, string(char), got)
		}
	}
}
