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

// interruptedStatus is what shells report for a program that Ctrl-C has ended.
const interruptedStatus = 130

var (
	listenOnce sync.Once
	// mu guards cleanups. While it is held, a signal waits.
	mu       sync.Mutex
	cleanups = map[*func()]bool{}
)

// Postpone runs work, and acts on no signal until it is done.
func Postpone(work func() error) error {
	listenOnce.Do(listen)
	mu.Lock()
	defer mu.Unlock()
	return work()
}

// Guard runs create, which makes something that must not outlive the program.
// If it succeeds, a signal runs cleanup from then on, until release is called.
func Guard(create func() error, cleanup func()) (release func(), err error) {
	err = Postpone(func() error {
		if err := create(); err != nil {
			return err
		}
		cleanups[&cleanup] = true
		return nil
	})
	release = func() {
		mu.Lock()
		defer mu.Unlock()
		delete(cleanups, &cleanup)
	}
	return release, err
}

func listen() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as nohup ignores SIGHUP
			signal.Notify(signals, s)
		}
	}
	go func() { die(<-signals) }()
}

// die tidies up, and then dies of the signal, so that a shell or make knows why.
func die(s os.Signal) {
	mu.Lock() // never unlocked, so that nothing new is made
	for cleanup := range cleanups {
		(*cleanup)()
	}
	signal.Reset()
	if err := raise(s); err == nil {
		time.Sleep(time.Second) // for the signal to arrive
	}
	os.Exit(interruptedStatus) // on Windows, which cannot raise one
}

func raise(s os.Signal) error {
	self, err := os.FindProcess(os.Getpid())
	if err != nil {
		return err
	}
	return self.Signal(s)
}
