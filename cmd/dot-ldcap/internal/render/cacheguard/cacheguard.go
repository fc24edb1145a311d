// Package cacheguard makes go-graphviz's start-up safe.
//
// That package compiles its WASM module in init, with a cache of native code in
// the shared temporary folder. It panics, before main, if another user owns the
// cache, if a file in it is damaged, or if it cannot put a file in place, as when
// another process is doing the same.
//
// So until [Release], this package points the temporary folder at a scratch
// folder that no other process uses. It lends that folder the files of a private
// store, after checking each, and afterwards moves any new file to the store.
//
// Go initialises packages in the order of their paths, each as soon as its
// imports are ready. This one's path sorts before go-graphviz's, so it comes
// first provided that it imports nothing that go-graphviz does not. A test
// holds it to that.
package cacheguard

import (
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	// storeName changes with go-graphviz, so that a store holds one version's code.
	storeName = "code-0.2.10"
	// scratchPrefix begins the name of each scratch folder, beside the store.
	scratchPrefix = "scratch-"
	// cacheName is the folder that go-graphviz uses within the temporary one.
	cacheName = "go-graphviz"
	// cacheSize is more than the cache takes.
	cacheSize = 16 << 20
	// abandonedAfter is the age at which a scratch folder's process must be gone.
	abandonedAfter = time.Hour
)

// cache is the store, and this process's scratch folder. A file that the scratch
// folder has as go-graphviz/DIR/NAME is in the store as DIR/NAME-CHECKSUM.
type cache struct {
	store   string
	scratch string
	lent    map[string]bool // by path in the scratch folder
}

var (
	current *cache // nil if there is none
	oldTemp string
	hadTemp bool
)

func init() {
	oldTemp, hadTemp = os.LookupEnv(tempVariable)
	temp := os.DevNull // in which no cache can be made
	for _, place := range places() {
		current = open(place)
		if current != nil {
			temp = current.scratch
			break
		}
	}
	_ = os.Setenv(tempVariable, temp) // fails only for a bad name
}

// Release puts the temporary folder back, and stores any newly compiled code.
// It must be called once go-graphviz has been initialised.
func Release() {
	if hadTemp {
		_ = os.Setenv(tempVariable, oldTemp)
	} else {
		_ = os.Unsetenv(tempVariable)
	}
	if current != nil {
		current.storeNewFiles()
		current.close()
	}
}

// places returns the folders that may hold the store, the best first.
func places() []string {
	inTemp := filepath.Join(os.TempDir(), "dot-ldcap-"+strconv.Itoa(os.Getuid()))
	userCache, err := os.UserCacheDir()
	if err != nil {
		return []string{inTemp}
	}
	return []string{filepath.Join(userCache, "dot-ldcap"), inTemp}
}

// open returns the cache in a place, or nil if that is not private and writable.
func open(place string) *cache {
	if err := os.MkdirAll(place, 0o700); err != nil || !isPrivate(place) {
		return nil
	}
	removeAbandoned(place)
	scratch, err := os.MkdirTemp(place, scratchPrefix)
	if err != nil {
		return nil
	}
	c := &cache{store: filepath.Join(place, storeName), scratch: scratch, lent: map[string]bool{}}
	for _, stored := range filesBelow(c.store) {
		c.lend(stored)
	}
	if len(c.lent) == 0 && !hasRoom(scratch) {
		c.close()
		return nil
	}
	return c
}

func (c *cache) close() {
	_ = os.RemoveAll(c.scratch) // or else a later start removes it
}

// removeAbandoned removes the scratch folders of processes that were killed.
func removeAbandoned(place string) {
	for _, path := range list(place) {
		if !strings.HasPrefix(filepath.Base(path), scratchPrefix) {
			continue
		}
		info, err := os.Stat(path)
		if err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.RemoveAll(path) // another process may be at it too
		}
	}
}

// lend puts a stored file in the scratch folder, if it is undamaged. Any failure
// means only that the code is compiled again.
func (c *cache) lend(stored string) {
	name, sum, _ := strings.Cut(filepath.Base(stored), "-")
	dir := filepath.Join(c.scratch, cacheName, filepath.Base(filepath.Dir(stored)))
	path := filepath.Join(dir, name)
	if c.lent[path] {
		return
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return
	}
	// It is the link that is checked, as another process may replace the stored file.
	if linkOrCopy(stored, path) == nil && sum != "" && checksum(path) == sum {
		c.lent[path] = true
		return
	}
	_ = os.Remove(path)
	_ = os.RemoveAll(stored)
}

// storeNewFiles moves what go-graphviz has compiled to the store. Any failure
// means only that the next start compiles it again.
func (c *cache) storeNewFiles() {
	for _, path := range filesBelow(filepath.Join(c.scratch, cacheName)) {
		if c.lent[path] {
			continue
		}
		dir := filepath.Join(c.store, filepath.Base(filepath.Dir(path)))
		_ = os.MkdirAll(dir, 0o700)
		_ = os.Rename(path, filepath.Join(dir, filepath.Base(path)+"-"+checksum(path)))
	}
}

func linkOrCopy(from, to string) error {
	if err := os.Link(from, to); err == nil {
		return nil
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o600)
}

// list returns the paths of what a folder holds, if it can be read.
func list(dir string) []string {
	entries, _ := os.ReadDir(dir)
	var paths []string
	for _, entry := range entries {
		paths = append(paths, filepath.Join(dir, entry.Name()))
	}
	return paths
}

// filesBelow returns the paths of what each folder in dir holds.
func filesBelow(dir string) []string {
	var paths []string
	for _, inner := range list(dir) {
		paths = append(paths, list(inner)...)
	}
	return paths
}

// checksum returns the size and the CRC of a file, or "" if it cannot be read.
func checksum(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	sum := crc32.NewIEEE()
	size, err := io.Copy(sum, f)
	if err != nil {
		return ""
	}
	return strconv.FormatInt(size, 10) + "-" + strconv.FormatUint(uint64(sum.Sum32()), 16)
}

// hasRoom reports whether the compiled code can be written to a folder.
func hasRoom(dir string) bool {
	path := filepath.Join(dir, "room")
	writeErr := os.WriteFile(path, make([]byte, cacheSize), 0o600)
	removeErr := os.Remove(path)
	return writeErr == nil && removeErr == nil
}
