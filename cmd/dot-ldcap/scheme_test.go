package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// equation is a line of --report=scheme, such as "C:x1[t] = C:y1[t-1] + 2*C:y2[t-1]".
type equation struct {
	name  string // C:x1, or a symbol such as b1
	terms []term
}

type term struct {
	coeff int
	name  string
	lag   int
}

var (
	termPattern  = regexp.MustCompile(`^(?:(\d+)\*)?(\S+)\[t([+-]\d+)?\]$`)
	fieldPattern = regexp.MustCompile(`are those of GF\((\d+)\)`)
)

func (s *sample) atoi(text string) int {
	number, err := strconv.Atoi(text)
	s.must(err)
	return number
}

// parseScheme returns the equations that say what is sent, and those that decode it.
func (s *sample) parseScheme(scheme string) (sending, decoding []equation) {
	for line := range strings.SplitSeq(scheme, "\n") {
		name, sum, isEquation := strings.Cut(strings.TrimSpace(line), "[t] = ")
		if !isEquation {
			continue
		}
		e := equation{name: name}
		for text := range strings.SplitSeq(sum, " + ") {
			match := termPattern.FindStringSubmatch(text)
			if match == nil {
				s.failf("cannot read %q", line)
			}
			e.terms = append(e.terms, term{coeff: s.atoi(cmp.Or(match[1], "1")), name: match[2], lag: s.atoi(cmp.Or(match[3], "0"))})
		}
		if strings.Contains(name, ":") {
			sending = append(sending, e)
		} else {
			decoding = append(decoding, e)
		}
	}
	return sending, decoding
}

// history holds the value of each symbol and level, at each step.
type history struct {
	field  testnet.Arithmetic
	values []map[string]int
}

func (h *history) sum(e equation, step int) int {
	total := 0
	for _, t := range e.terms {
		if step+t.lag >= 0 {
			total = h.field.Add(total, h.field.Mul(t.coeff, h.values[step+t.lag][t.name]))
		}
	}
	return total
}

// followScheme does as a printed scheme says, with random symbols, and checks
// that each of some sinks has a rule that gives back each symbol.
func (s *sample) followScheme(scheme string, symbols, sinks int) {
	s.t.Helper()
	order := 2
	if match := fieldPattern.FindStringSubmatch(scheme); match != nil {
		order = s.atoi(match[1])
	}
	sending, decoding := s.parseScheme(scheme)
	if len(decoding) != symbols*sinks {
		s.failf("there are %d rules for decoding:\n%s", len(decoding), scheme)
	}

	const checkedSteps, longestDelay = 10, 20
	h := history{field: testnet.NewArithmetic(order)}
	random := testnet.Rand(s.seed)
	wires := s.AllWires()
	for step := range checkedSteps + longestDelay {
		now := map[string]int{}
		h.values = append(h.values, now)
		for _, e := range decoding {
			now[e.name] = random.IntN(order)
		}
		for _, e := range sending {
			now[e.name] = h.sum(e, step)
		}
		for _, w := range wires {
			sent := now[fmt.Sprint(s.Names[w.From], ":x", w.Tx)]
			rx := fmt.Sprint(s.Names[w.To], ":y", w.Rx)
			now[rx] = h.field.Add(now[rx], h.field.Mul(w.Coeff, sent))
		}
	}
	for step := range checkedSteps {
		for _, e := range decoding {
			if h.sum(e, step) != h.values[step][e.name] {
				s.failf("%v is wrong at step %d:\n%s", e, step, scheme)
			}
		}
	}
}

func TestThePrintedSchemeDecodes(t *testing.T) {
	forSamples(t, 200, func(s *sample) {
		s.followScheme(s.run("--report=scheme", "--simulate=20"), s.BruteForce().Capacity, 1)
	})
}
