// Package heap tunes Go's memory for a command that builds one large structure
// after another and then exits. Touching new memory costs more here than
// filling it, and collecting is wasted except where a stage has just ended.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

const (
	// large is the size of input from which any of this pays.
	large = 1 << 20
	// growth is how many times its size an input may take before the collector
	// first runs by itself.
	growth   = 24
	mostRoom = 512 << 20
	piece    = 4 << 20
	// leastHeap is the heap at which the first collection is due, with GOGC=100.
	leastHeap = 4 << 20
)

var (
	prepare sync.Once
	// owed is set until Reuse has forced its one collection. A stream of many
	// graphs would otherwise pay for one at each.
	owed atomic.Bool
)

// reserved is about how much address space the Go runtime takes for itself,
// with the C library in a build that links it.
const reserved = 1650 << 20

// Fit makes the collector work harder near a cap on the address space, where
// the program would otherwise die with half of its heap garbage.
func Fit() {
	if space, capped := addressSpace(); capped && space > reserved && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(space - reserved)
	}
}

// Expect prepares for an input of some size. It does nothing if the user has
// tuned the collector, or capped the address space.
func Expect(size int64) {
	if _, capped := addressSpace(); capped || size < large || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	prepare.Do(func() {
		room := min(growth*size, mostRoom)
		usual := debug.SetGCPercent(-1)
		runtime.GC()
		// In pieces, as Go zeroes all of one that begins in memory that has been used.
		for range room / piece {
			adviseHugePages(make([]byte, piece))
		}
		runtime.GC() // the heap now has that room, untouched, to hand out
		debug.SetGCPercent(int(100 * room / leastHeap))
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
		owed.Store(true)
	})
}

// Reuse collects what a stage has left behind, for the next to use, if the
// stage was over so many objects that it left much. Without Expect, as in a
// program that uses the libraries, it does nothing.
func Reuse(objects int) {
	if objects > 5000 && owed.Swap(false) {
		runtime.GC()
	}
}
