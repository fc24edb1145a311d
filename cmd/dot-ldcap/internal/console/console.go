// Package console is standard error: messages, and a line of progress.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
)

// Console writes messages. Goroutines may share it.
type Console struct {
	// Terminal is set if a person is watching.
	Terminal bool

	mu    sync.Mutex
	out   io.Writer
	shown int // the width of the progress line on the screen
}

// New returns a console that writes to w.
func New(w io.Writer) *Console { return &Console{out: w, Terminal: IsTerminal(w)} }

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// Println writes a message, with any control characters spelled out.
func (c *Console) Println(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.show("")
	_, _ = io.WriteString(c.out, charset.Printable(message)+"\n") // there is nowhere else to complain
}

// show replaces the progress line.
func (c *Console) show(line string) {
	if c.shown > 0 || line != "" {
		_, _ = io.WriteString(c.out, "\r"+strings.Repeat(" ", c.shown)+"\r"+line)
		c.shown = len(line)
	}
}

// Meter times the stages of one file. Once they have taken a second, it shows
// the current one on a terminal. Nil does nothing.
type Meter struct {
	console *Console
	begun   time.Time
	timer   *time.Timer

	// Guarded by the console's lock.
	stages  []stage
	current int
	since   time.Time
	paths   int
}

type stage struct {
	name string
	time time.Duration
}

// Start returns a meter whose first stage has begun.
func (c *Console) Start(first string) *Meter {
	now := time.Now()
	return &Meter{console: c, begun: now, since: now, stages: []stage{{name: first}}}
}

// Show lets the meter show progress from now on, if the console is a terminal.
func (m *Meter) Show() {
	if m == nil || !m.console.Terminal {
		return
	}
	m.console.mu.Lock()
	defer m.console.mu.Unlock()
	m.timer = time.AfterFunc(max(time.Second-time.Since(m.begun), tick), m.tick)
}

const tick = 200 * time.Millisecond

func (m *Meter) tick() {
	m.console.mu.Lock()
	defer m.console.mu.Unlock()
	if m.timer == nil {
		return
	}
	line := fmt.Sprintf("%.0f s: %s", time.Since(m.begun).Seconds(), m.stages[m.current].name)
	if m.paths > 0 {
		line += fmt.Sprintf(", at path %d", m.paths)
	}
	m.console.show(line)
	m.timer.Reset(tick)
}

// Hide takes the progress line away until the next Show.
func (m *Meter) Hide() {
	if m == nil {
		return
	}
	m.console.mu.Lock()
	defer m.console.mu.Unlock()
	if m.timer != nil {
		m.timer.Stop()
		m.timer = nil
	}
	m.console.show("")
}

// Stage ends the current stage and begins another, or goes back to one.
func (m *Meter) Stage(name string) {
	if m == nil {
		return
	}
	m.console.mu.Lock()
	defer m.console.mu.Unlock()
	now := time.Now()
	m.stages[m.current].time += now.Sub(m.since)
	for m.current, m.since, m.paths = 0, now, 0; m.stages[m.current].name != name; {
		if m.current++; m.current == len(m.stages) {
			m.stages = append(m.stages, stage{name: name})
		}
	}
}

// Paths records how many paths the solver has found.
func (m *Meter) Paths(paths int) {
	if m != nil {
		m.console.mu.Lock()
		m.paths = paths
		m.console.mu.Unlock()
	}
}

// Stop ends the last stage, and returns the time of each.
func (m *Meter) Stop() string {
	m.Hide()
	m.Stage(m.stages[0].name)
	var times []string
	for _, s := range m.stages {
		times = append(times, fmt.Sprintf("%s %.1f ms", s.name, s.time.Seconds()*1000))
	}
	return strings.Join(times, ", ")
}
