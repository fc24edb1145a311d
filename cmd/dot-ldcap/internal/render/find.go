package render

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// This program may itself be on the PATH as dot: as a link, a copy or a script.
// A link is easy to pass over. The others are found out only by running them, so
// each child that is run as dot is told which have been tried. If it is this
// program, it hands its job on to the next: see [AsChild].
const (
	// triedVariable lists the programs named dot that have been run so far.
	triedVariable = "DOT_LDCAP_TRIED"
	// noDotStatus is the exit status of a child that finds no next one.
	noDotStatus = 86
)

// nextDot returns the first dot on the PATH that is not this program's own file,
// and has not been tried.
func nextDot() (path string, found bool) {
	tried := filepath.SplitList(os.Getenv(triedVariable))
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) {
			continue // never a program from the folder of someone's graph
		}
		path, err := exec.LookPath(filepath.Join(dir, "dot"))
		if err == nil && !slices.Contains(tried, path) && !isOwnFile(path) {
			return path, true
		}
	}
	return "", false
}

// isOwnFile reports whether path leads to the file of this program. Where that
// cannot be told, the list of those tried still ends the search.
func isOwnFile(path string) bool {
	ownPath, err := os.Executable()
	if err != nil {
		return false
	}
	own, ownErr := os.Stat(ownPath)
	other, otherErr := os.Stat(path)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

// HasDot reports whether a dot other than this program is on the PATH.
func HasDot() bool {
	_, found := nextDot()
	return found
}

// dotCommand returns a command for the dot at path, which counts as tried.
func dotCommand(path string, args []string) *exec.Cmd {
	tried := path + string(os.PathListSeparator) + os.Getenv(triedVariable)
	cmd := exec.Command(path, args...)
	cmd.Env = append(os.Environ(), triedVariable+"="+tried)
	return cmd
}
