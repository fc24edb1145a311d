// Package cacheguard makes go-graphviz's start-up safe.
//
// That package compiles its WASM module in init, with a cache of native code in
// the shared temporary folder. It panics, before main, if another user owns the
// cache, if it cannot be written, or if a file in it is damaged. So this package
// points the temporary folder at a private cache that it has checked, or at
// none, until Release.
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
)

const (
	// folder changes with go-graphviz, so that a cache holds one version's code.
	folder = "graphviz-0.2.10"
	// sealSuffix names the file that records the checksum of a cache file.
	sealSuffix = ".crc"
	// cacheSize is more than the cache takes.
	cacheSize = 16 << 20
)

var (
	home    string // of the cache; "" if there is none
	oldTemp string
	hadTemp bool
)

func init() {
	oldTemp, hadTemp = os.LookupEnv(tempVariable)
	places := []string{filepath.Join(os.TempDir(), "dot-ldcap-"+strconv.Itoa(os.Getuid()))}
	if dir, err := os.UserCacheDir(); err == nil {
		places = append([]string{filepath.Join(dir, "dot-ldcap")}, places...)
	}
	temp := os.DevNull // in which no cache can be made
	for _, place := range places {
		if prepare(place) {
			home = filepath.Join(place, folder)
			temp = home
			break
		}
	}
	_ = os.Setenv(tempVariable, temp) // fails only for a bad name
}

// Release puts the temporary folder back, and vouches for any new cache file.
// It must be called once go-graphviz has been initialised.
func Release() {
	if hadTemp {
		_ = os.Setenv(tempVariable, oldTemp)
	} else {
		_ = os.Unsetenv(tempVariable)
	}
	if home == "" {
		return
	}
	for _, file := range cacheFiles(home) {
		if _, err := os.Stat(file + sealSuffix); err != nil {
			// Without its seal the file is only compiled again.
			_ = os.WriteFile(file+sealSuffix, []byte(checksum(file)), 0o600)
		}
	}
}

// prepare reports whether a place is private and writable, and holds no cache
// file but those that have their seal.
func prepare(place string) bool {
	if os.MkdirAll(place, 0o700) != nil || !isPrivate(place) {
		return false
	}
	home := filepath.Join(place, folder)
	cache := filepath.Join(home, "go-graphviz")
	if os.MkdirAll(cache, 0o700) != nil {
		return false
	}
	space := cacheSize
	for _, file := range cacheFiles(home) {
		if seal, err := os.ReadFile(file + sealSuffix); err == nil && len(seal) > 0 && string(seal) == checksum(file) {
			space = 0
		} else if os.RemoveAll(file+sealSuffix) != nil || os.RemoveAll(file) != nil {
			return false
		}
	}
	for _, dir := range children(cache) {
		if !canWrite(dir, 0) {
			return false
		}
	}
	return canWrite(cache, space)
}

// children lists a folder, without files that are still being written.
func children(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // what cannot be listed cannot be written either
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".tmp") {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

func cacheFiles(home string) (files []string) {
	for _, dir := range children(filepath.Join(home, "go-graphviz")) {
		for _, file := range children(dir) {
			if !strings.HasSuffix(file, sealSuffix) {
				files = append(files, file)
			}
		}
	}
	return files
}

// checksum returns "" for a file that cannot be read.
func checksum(file string) string {
	f, err := os.Open(file)
	if err != nil {
		return ""
	}
	defer f.Close()
	sum := crc32.NewIEEE()
	size, err := io.Copy(sum, f)
	if err != nil {
		return ""
	}
	return strconv.FormatInt(size, 10) + " " + strconv.FormatUint(uint64(sum.Sum32()), 16)
}

func canWrite(dir string, size int) bool {
	f, err := os.CreateTemp(dir, "*.tmp")
	if err != nil {
		return false
	}
	_, err = f.Write(make([]byte, size))
	closeErr := f.Close()
	return os.Remove(f.Name()) == nil && err == nil && closeErr == nil
}
