package render

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

const (
	commandName = "dot-ldcap"
	// helperName is the program that holds the embedded Graphviz for a slim command.
	helperName    = "dot-ldcap-helper"
	reinstallHint = "install " + commandName + " and " + helperName + " together, from one archive or with make install"
)

// workerProgram returns the file to run as a worker.
func (b Build) workerProgram() (string, error) {
	own, err := os.Executable()
	if err != nil {
		return "", fmt.Errorf("cannot start the embedded Graphviz: %w; %s", err, installHint)
	}
	if !b.NeedsHelper {
		return own, nil
	}
	// A copy of the command, such as one named dot, may be far from its helper.
	candidates := []string{helperBeside(own), helperName}
	if command, err := exec.LookPath(commandName); err == nil {
		candidates = append(candidates, helperBeside(command))
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("the embedded Graphviz is in %s, which is missing; %s", candidates[0], reinstallHint)
}

// helperBeside returns the helper's path in the folder where a program really is.
func helperBeside(program string) string {
	if target, err := filepath.EvalSymlinks(program); err == nil {
		program = target
	}
	return filepath.Join(filepath.Dir(program), helperName)
}
