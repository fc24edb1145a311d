package console

import (
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func solving() *Meter {
	m := new(Meter)
	m.Stage("solve")
	m.Progress("path", 7)
	return m
}

func TestAMessageTakesThePlaceOfTheProgressLine(t *testing.T) {
	var screen strings.Builder
	c := &Console{out: &screen, Terminal: true}
	c.Follow(solving())
	c.drawProgress(2 * time.Second)
	c.Println("a\x1bmessage")

	const line = "2 s: solve, at path 7"
	want := "\r\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r" + `a\x1bmessage` + "\n"
	if screen.String() != want {
		t.Errorf("the screen has %q, want %q", screen.String(), want)
	}
}

func TestProgressNeverOverwritesOutput(t *testing.T) {
	var screen strings.Builder
	c := &Console{out: &screen, Terminal: true}
	c.Follow(solving())
	stdout := sharedScreen{console: c, out: &screen}
	for _, text := range []string{"half a ", "line\n"} {
		if _, err := stdout.Write([]byte(text)); err != nil {
			t.Fatal(err)
		}
		c.drawProgress(time.Second)
	}
	if !strings.HasPrefix(screen.String(), "half a line\n\r\r1 s: solve") {
		t.Errorf("the screen has %q", screen.String())
	}
}

func TestProgressShowsOnATerminalOnly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, isTerminal := range []bool{false, true} {
			var screen strings.Builder
			c := &Console{out: &screen, Terminal: isTerminal}
			stop := c.ShowProgress()
			c.Follow(solving())
			time.Sleep(patience + refresh/2)
			stop()
			if lines := strings.Count(screen.String(), "1 s: solve"); (lines == 1) != isTerminal || c.width > 0 {
				t.Errorf("terminal %v: the screen has %q", isTerminal, screen.String())
			}
		}
	})
}

func TestAStageThatComesAgainIsListedOnce(t *testing.T) {
	m := new(Meter)
	for _, stage := range []string{"parse", "solve", "parse"} {
		m.Stage(stage)
	}
	times := m.Stop()
	if !regexp.MustCompile(`^parse [\d.]+ ms, solve [\d.]+ ms$`).MatchString(times.String()) {
		t.Errorf("the times are %q", times.String())
	}
}
