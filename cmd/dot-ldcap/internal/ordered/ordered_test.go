package ordered

import (
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestEffectsKeepTheirOrderWhileTasksOverlap(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const tasks, workers = 40, 4
		var got, want []int
		begun := time.Now()
		q := New(workers)
		for i := range tasks {
			q.Go(func(task *Task) {
				// Of those that run together, the first ends last.
				time.Sleep(time.Duration(workers-i%workers) * time.Second)
				task.Then(func() { got = append(got, 3*i) })
				task.Flush()
				task.Then(func() { got = append(got, 3*i+1) })
			})
			q.Then(func() { got = append(got, 3*i+2) })
			want = append(want, 3*i, 3*i+1, 3*i+2)
		}
		q.Close()
		if !slices.Equal(got, want) {
			t.Errorf("the effects ran as %v", got)
		}
		// The clock is synctest's. One after another, they would take 100 s.
		if spent := time.Since(begun); spent > tasks*time.Second {
			t.Errorf("the tasks took %v", spent)
		}
	})
}

func TestWorkRunsOnlySoFarAheadOfTheEffects(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int32
		unblock := make(chan struct{})
		q := New(2)
		q.Then(func() { <-unblock })
		go func() {
			for range 1000 {
				q.Go(func(*Task) { started.Add(1) })
			}
			q.Close()
		}()
		synctest.Wait()
		if n := started.Load(); n != 2*tasksPerWorker {
			t.Errorf("%d tasks have started", n)
		}
		close(unblock)
	})
}
