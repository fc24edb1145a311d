// Package watch tells when files are saved.
package watch

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"
)

// settle is how long the files must be left alone for a save to count as done.
const settle = 50 * time.Millisecond

// Run calls work at once, and again after each save of one of the files, until
// ctx ends. A save cancels the work that is under way, and waits for it.
//
// It watches the files' folders, as many editors save by putting a new file in
// the old one's place.
func Run(ctx context.Context, files []string, work func(context.Context)) error {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("%s: cannot watch it: %w; close other programs that watch files", files[0], err)
	}
	defer watcher.Close()
	watched := map[string]bool{}
	follow := func() error {
		for _, file := range files {
			for _, path := range realPaths(file) {
				if err := watcher.Add(filepath.Dir(path)); err != nil {
					return fmt.Errorf("%s: cannot watch its folder: %w; check the name", file, err)
				}
				watched[path] = true
			}
		}
		return nil
	}
	if err := follow(); err != nil {
		return err
	}

	stop := func() {}
	defer func() { stop() }()
	for quiet := time.NewTimer(0); ; {
		select {
		case <-ctx.Done():
			return nil
		case event := <-watcher.Events:
			if watched[event.Name] && event.Op != fsnotify.Chmod {
				quiet.Reset(settle)
			}
		case <-watcher.Errors: //nolint:errcheck // whatever it is, a save may have been missed
			quiet.Reset(settle)
		case <-quiet.C:
			stop()
			_ = follow() // a link may lead elsewhere now; if a folder is gone, work says so
			stop = begin(ctx, work)
		}
	}
}

// begin starts work, and returns how to cancel it and wait.
func begin(ctx context.Context, work func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(ctx)
	}()
	return func() {
		cancel()
		<-done
	}
}

// realPaths returns the names under which a file may change: its own, and that
// of the file that it is a link to.
func realPaths(file string) []string {
	path, err := filepath.Abs(file)
	if err != nil {
		path = file
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(dir, filepath.Base(path))
	}
	if target, err := filepath.EvalSymlinks(path); err == nil && target != path {
		return []string{path, target}
	}
	return []string{path}
}
