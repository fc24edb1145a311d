package console

import (
	"fmt"
	"strings"
	"sync"
	"time"
)

// Times holds how long each stage took, in the order in which they first began.
type Times struct{ stages []stageTime }

type stageTime struct {
	name  string
	spent time.Duration
}

// Add adds to the time of one stage.
func (t *Times) Add(stage string, spent time.Duration) {
	for i := range t.stages {
		if t.stages[i].name == stage {
			t.stages[i].spent += spent
			return
		}
	}
	t.stages = append(t.stages, stageTime{name: stage, spent: spent})
}

// AddAll adds the time of each stage of other.
func (t *Times) AddAll(other Times) {
	for _, stage := range other.stages {
		t.Add(stage.name, stage.spent)
	}
}

// String returns a list such as "read 0.1 ms, parse 2.5 ms".
func (t *Times) String() string {
	var parts []string
	for _, stage := range t.stages {
		parts = append(parts, fmt.Sprintf("%s %.1f ms", stage.name, stage.spent.Seconds()*1000))
	}
	return strings.Join(parts, ", ")
}

// Meter follows some work from stage to stage. A nil meter does nothing, and
// costs nothing.
type Meter struct {
	mu    sync.Mutex
	times Times
	stage string // "" before the first
	since time.Time
	// The stage has come as far as this one of these units, as in "path" 7.
	unit    string
	reached int
}

// Stage ends the current stage and begins another, or goes back to one.
func (m *Meter) Stage(name string) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.endStage()
	m.stage = name
	m.reached = 0
}

func (m *Meter) endStage() {
	now := time.Now()
	if m.stage != "" {
		m.times.Add(m.stage, now.Sub(m.since))
	}
	m.since = now
}

// Progress records how far the current stage has come.
func (m *Meter) Progress(unit string, reached int) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.unit = unit
	m.reached = reached
}

// Stop ends the last stage, and returns the time of each.
func (m *Meter) Stop() Times {
	if m == nil {
		return Times{}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.endStage()
	return m.times
}

// status returns the words for the progress line.
func (m *Meter) status() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.reached == 0 {
		return m.stage
	}
	return fmt.Sprintf("%s, at %s %d", m.stage, m.unit, m.reached)
}
