// Package output writes a file whole or not at all.
package output

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/interrupt"
)

// Content writes the same bytes each time that it is called.
type Content func(io.Writer) error

// Bytes returns content that is already at hand.
func Bytes(data []byte) Content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// String is Bytes for a string.
func String(text string) Content {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// Cause returns the reason that an operation on a file failed, without its name.
func Cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

// Write replaces the file at path, unless it has that content already. It
// follows symbolic links, keeps the file's permissions, and writes straight to
// a device or a pipe.
func Write(path string, content Content) error { return Failed(path, write(path, content)) }

// Failed words the error, if any, of writing an output.
func Failed(name string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Unwrap(err) == nil: // not the system's, so it has a mend of its own
		return fmt.Errorf("%s: %w", name, err)
	}
	return fmt.Errorf("%s: cannot write it: %w; check the folder, its permissions and the free space", name, Cause(err))
}

func write(path string, content Content) error {
	info, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if info != nil {
		if !info.Mode().IsRegular() || isDescriptor(path) {
			return writeDirectly(path, content)
		}
		if matches(path, content) {
			return nil
		}
		// Renaming would get round a file's being read-only.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if err := f.Close(); err != nil {
			return err
		}
	}
	return replace(followLinks(path), info, content)
}

// isDescriptor reports whether path names a file that is open already, which a
// new file of the same name would not be.
func isDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

func writeDirectly(path string, content Content) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return fill(f, content)
}

func fill(f *os.File, content Content) error {
	w := bufio.NewWriterSize(f, 32<<10)
	err := content(w)
	if err == nil {
		err = w.Flush()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // cleaning would be wrong if dir has links in it
		}
		path = target
	}
	return path
}

func replace(path string, old fs.FileInfo, content Content) error {
	dir, _ := filepath.Split(path)
	temp := dir + ".dot-ldcap-" + rand.Text()[:10]
	remove := func() { _ = os.Remove(temp) } // the error that led here is the one to tell
	var f *os.File
	release, err := interrupt.Guard(func() (_ func(), err error) {
		f, err = os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		return remove, err
	})
	if err != nil {
		return err
	}
	defer release()
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err = fill(f, content); err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		remove()
	}
	return err
}

// Check returns an error if the file at path does not have that content.
func Check(path string, content Content) error {
	const mend = "run the same command without --check"
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s: the output is missing; %s", path, mend)
	case err != nil:
		return fmt.Errorf("%s: cannot read it: %w; check its permissions", path, Cause(err))
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s: cannot check what is not a plain file; name one with -o", path)
	case !matches(path, content):
		return fmt.Errorf("%s: the output is stale; %s", path, mend)
	}
	return nil
}

func matches(path string, content Content) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	c := comparer{bufio.NewReaderSize(f, 64<<10)}
	if content(c) != nil {
		return false
	}
	_, err = c.old.ReadByte()
	return errors.Is(err, io.EOF)
}

// comparer fails as soon as it is written anything but what old holds.
type comparer struct{ old *bufio.Reader }

func (c comparer) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		old, _ := c.old.Peek(min(len(rest), c.old.Size()))
		if len(old) == 0 || !bytes.HasPrefix(rest, old) {
			return 0, errors.New("different")
		}
		n, _ := c.old.Discard(len(old))
		rest = rest[n:]
	}
	return len(data), nil
}
