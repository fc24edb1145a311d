package output

import (
	"bytes"
	"io"
	"os"
)

// memorySize is how much of a draft is held in memory.
const memorySize = 1 << 20

// Draft holds output until it is finished: a little in memory, and more in a
// temporary file. Close it after use.
type Draft struct {
	dir  string
	size int64
	// err is the first failure to write. The draft is of no use after it.
	err error

	// The content is that of file, if there is one, and then tail.
	file *os.File
	tail []byte
	// memoryOnly is set if no temporary file could be made.
	memoryOnly bool
}

// NewDraft returns an empty draft. Its temporary file goes in dir if it can, as
// the disk that the output is bound for should have room for it.
func NewDraft(dir string) *Draft { return &Draft{dir: dir} }

func (d *Draft) Write(data []byte) (int, error) {
	if d.err != nil {
		return 0, d.err
	}
	d.tail = append(d.tail, data...)
	d.size += int64(len(data))
	if len(d.tail) >= memorySize && !d.memoryOnly {
		d.err = d.spill()
	}
	return len(data), d.err
}

// spill moves the tail to the temporary file.
func (d *Draft) spill() error {
	if d.file == nil {
		d.file = createTemp(d.dir, os.TempDir())
	}
	if d.file == nil {
		d.memoryOnly = true
		return nil
	}
	_, err := d.file.Write(d.tail)
	d.tail = d.tail[:0]
	return err
}

// createTemp makes a file in the first folder that allows it, or returns nil.
func createTemp(dirs ...string) *os.File {
	for _, dir := range dirs {
		f, err := os.CreateTemp(dir, ".dot-ldcap-")
		if err == nil {
			// With no name, not even a signal leaves it behind. Windows refuses
			// this, and Close removes it there.
			_ = os.Remove(f.Name())
			return f
		}
	}
	return nil
}

// reader returns the content from its start.
func (d *Draft) reader() io.Reader {
	tail := bytes.NewReader(d.tail)
	if d.file == nil {
		return tail
	}
	spilled := io.NewSectionReader(d.file, 0, d.size-int64(len(d.tail)))
	return io.MultiReader(spilled, tail)
}

// WriteTo writes the content, and keeps it.
func (d *Draft) WriteTo(w io.Writer) (int64, error) {
	if d.err != nil {
		return 0, d.err
	}
	return io.Copy(w, d.reader())
}

// Close drops the content.
func (d *Draft) Close() {
	if d.file != nil {
		d.file.Close()
		_ = os.Remove(d.file.Name()) // see createTemp
	}
}
