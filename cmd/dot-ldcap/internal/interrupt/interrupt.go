// Package interrupt tidies up when a signal ends the program. Until there is
// something to tidy it installs no handler, which keeps a plain run quick.
package interrupt

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

var (
	mu       sync.Mutex
	cleanups = map[*func()]bool{}
	listen   sync.Once
)

// Guard runs start, which makes something that must not outlive the program and
// returns how to undo it. No signal is acted on in between. Calling release
// says that the undoing is no longer needed.
func Guard(start func() (undo func(), err error)) (release func(), err error) {
	listen.Do(func() {
		signals := make(chan os.Signal, 1)
		for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
			if !signal.Ignored(s) {
				signal.Notify(signals, s)
			}
		}
		go func() { die(<-signals) }()
	})
	mu.Lock()
	defer mu.Unlock()
	undo, err := start()
	if err != nil {
		return nil, err
	}
	cleanups[&undo] = true
	return func() {
		mu.Lock()
		defer mu.Unlock()
		delete(cleanups, &undo)
	}, nil
}

// die tidies up, and then dies of the signal, so that a shell or make knows why.
func die(s os.Signal) {
	mu.Lock() // for good
	for undo := range cleanups {
		(*undo)()
	}
	signal.Reset()
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(130)
}
