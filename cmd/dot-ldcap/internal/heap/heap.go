// Package heap tunes Go's memory for a command that builds one large structure
// after another and then exits. Touching new memory costs more here than
// filling it, and collecting is wasted except where a stage has just ended.
package heap

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"github.com/dot-ldcap/dot-ldcap/internal/garbage"
)

const (
	// largeInput is the size of input from which any of this pays.
	largeInput = 1 << 20
	// growth is how many times its size an input may take before the collector
	// first runs by itself, up to maxRoom.
	growth  = 24
	maxRoom = 512 << 20
	// pieceSize is how much of that room is allocated at a time.
	pieceSize = 4 << 20
	// minHeap is the heap at which Go's first collection is due, with GOGC=100.
	minHeap = 4 << 20
	// manyRadios is the size of a network whose solving leaves enough garbage to collect.
	manyRadios = 5000
	// runtimeSpace is about how much address space the Go runtime takes for
	// itself, with the C library in a build that links it.
	runtimeSpace = 1650 << 20
)

var (
	makeRoomOnce sync.Once
	// collectionPending is set from Expect until Reuse has forced its one
	// collection. A stream of many graphs would otherwise pay for one at each.
	collectionPending atomic.Bool
)

// Fit makes the collector work harder near a cap on the address space, where
// the program would otherwise die with half of its heap garbage.
func Fit() {
	space, capped := addressSpace()
	if capped && space > runtimeSpace && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(space - runtimeSpace)
	}
}

// isTunedByUser reports whether the user has tuned the collector, or capped the
// address space.
func isTunedByUser() bool {
	_, capped := addressSpace()
	return capped || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != ""
}

// Expect prepares for an input of some size.
func Expect(size int64) {
	if size < largeInput || isTunedByUser() {
		return
	}
	makeRoomOnce.Do(func() { makeRoom(min(growth*size, maxRoom)) })
}

// makeRoom gives the heap some free memory in huge pages, and puts the next
// collection off until that is used.
func makeRoom(room int64) {
	usualPercent := debug.SetGCPercent(-1)
	runtime.GC()
	// In pieces, as Go zeroes all of one that begins in memory that has been used.
	for range room / pieceSize {
		adviseHugePages(make([]byte, pieceSize))
	}
	runtime.GC() // the heap now has that room, untouched, to hand out
	debug.SetGCPercent(int(100 * room / minHeap))
	afterNextCollection(func() { debug.SetGCPercent(usualPercent) })
	collectionPending.Store(true)
}

// afterNextCollection calls f once the collector has run, which it learns from
// the end of an object that nothing refers to.
func afterNextCollection(f func()) {
	runtime.AddCleanup(new([64]byte), func(f func()) { f() }, f)
}

// Reuse returns a context for solving a network with some number of radios. In
// it, the solver's tables are collected as soon as they are done with, so that
// the paths and the picture can use their memory. That only pays for the first
// large network after Expect; otherwise the context is returned as it is.
func Reuse(ctx context.Context, radios int) context.Context {
	if radios <= manyRadios {
		return ctx
	}
	wasPending := collectionPending.Swap(false)
	if !wasPending {
		return ctx
	}
	before := heapSize()
	return garbage.WithListener(ctx, func() {
		// A collection takes time in proportion to all that is kept.
		const worthwhileShare = 8
		if heapSize()-before > before/worthwhileShare {
			runtime.GC()
		}
	})
}

// heapSize returns the bytes of all objects, those not yet collected too.
func heapSize() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

const (
	// longStream is the number of graphs from which an input counts as a stream.
	longStream = 500
	// streamRoom is how much garbage a stream may leave between collections.
	streamRoom = 12 << 20
)

var (
	ballastOnce sync.Once
	// ballast is never touched, and so takes no memory. But Go collects when the
	// heap has doubled, and counts it as part of the heap.
	ballast []byte //nolint:unused // it only has to exist
)

// ExpectStream is told how many graphs an input has had. A stream of small ones
// keeps so little that the collector would otherwise run all the time.
func ExpectStream(graphs int) {
	if graphs == longStream && !isTunedByUser() {
		ballastOnce.Do(func() {
			ballast = make([]byte, streamRoom)
			// Once collected, this is the memory that graph after graph will use.
			adviseHugePages(make([]byte, streamRoom+minHeap))
		})
	}
}
