package console

import (
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnATerminalOnly(t *testing.T) {
	for _, terminal := range []bool{false, true} {
		var screen strings.Builder
		c := &Console{out: &screen, Terminal: terminal}
		m := c.Start("read")
		m.Show()
		m.Stage("solve")
		m.Paths(7)
		m.console.mu.Lock()
		m.begun = m.begun.Add(-2 * time.Second)
		m.console.mu.Unlock()
		m.tick()
		c.Println("a\x1bmessage")
		times := m.Stop()

		want := `^a\\x1bmessage\n$`
		if terminal {
			want = `^\r\r\d+ s: solve, at path 7.*\r +\ra\\x1bmessage\n`
		}
		if !regexp.MustCompile(want).MatchString(screen.String()) || !regexp.MustCompile(`^read [\d.]+ ms, solve [\d.]+ ms$`).MatchString(times) {
			t.Errorf("terminal %v: the screen has %q, and the times are %q", terminal, screen.String(), times)
		}
	}
}
