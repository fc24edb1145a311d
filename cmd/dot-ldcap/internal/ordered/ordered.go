// Package ordered runs tasks on several cores, and shows their results as if
// they had run one after another.
//
// A task does its work on any goroutine, but changes nothing that others can
// see. It leaves that to effects: functions that one goroutine calls, in the
// order in which the tasks were given and then in the order of each task's own.
package ordered

import "sync"

const (
	// tasksPerWorker is how far the work may run ahead of the effects.
	tasksPerWorker = 4
	// flushesAhead is how often a task may flush before it waits for its turn.
	flushesAhead = 2
)

// Queue runs tasks. Only one goroutine may call its methods.
type Queue struct {
	toWork   chan *Task
	toFinish chan *Task
	pending  sync.WaitGroup // counts the tasks with effects still to come
}

// Task is one piece of work.
type Task struct {
	work    func(*Task)
	effects []func()      // since the last flush
	flushed chan []func() // closed when the work is done
}

// New returns a queue that runs some number of tasks at a time. Close it after use.
func New(workers int) *Queue {
	q := &Queue{
		toWork:   make(chan *Task, tasksPerWorker*workers),
		toFinish: make(chan *Task, tasksPerWorker*workers),
	}
	for range workers {
		go q.work()
	}
	go q.finish()
	return q
}

// Go adds a task. It blocks while too many are under way, which bounds the memory.
func (q *Queue) Go(work func(*Task)) {
	t := &Task{work: work, flushed: make(chan []func(), flushesAhead)}
	q.pending.Add(1)
	q.toFinish <- t
	q.toWork <- t
}

// Then adds an effect that follows those of all tasks so far.
func (q *Queue) Then(effect func()) {
	t := &Task{flushed: make(chan []func(), 1)}
	t.flushed <- []func(){effect}
	close(t.flushed)
	q.pending.Add(1)
	q.toFinish <- t
}

// Wait returns once every effect so far has run.
func (q *Queue) Wait() { q.pending.Wait() }

// Close waits, and ends the queue's goroutines.
func (q *Queue) Close() {
	q.Wait()
	close(q.toWork)
	close(q.toFinish)
}

func (q *Queue) work() {
	for t := range q.toWork {
		t.work(t)
		t.Flush()
		close(t.flushed)
	}
}

func (q *Queue) finish() {
	for t := range q.toFinish {
		for effects := range t.flushed {
			for _, effect := range effects {
				effect()
			}
		}
		q.pending.Done()
	}
}

// Then adds an effect. It runs after the task's next flush, or its end.
func (t *Task) Then(effect func()) { t.effects = append(t.effects, effect) }

// Flush lets the effects so far run as soon as it is this task's turn. A task
// that flushes often waits here for that turn.
func (t *Task) Flush() {
	if len(t.effects) > 0 {
		t.flushed <- t.effects
		t.effects = nil
	}
}
