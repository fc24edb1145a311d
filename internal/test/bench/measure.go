//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// command is a program and its arguments.
type command []string

// cost is what one run of a command takes.
type cost struct {
	time   time.Duration
	memory int64 // the peak resident size, in bytes
}

// measure runs the commands in turn, round after round, with their output
// thrown away, and returns the cost of each. One more round warms up.
func measure(rounds int, commands ...command) []cost {
	for _, c := range commands {
		runOnce(c)
	}
	runs := make([][]cost, len(commands))
	for range rounds {
		for i, c := range commands {
			runs[i] = append(runs[i], runOnce(c))
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = summarise(runs[i])
	}
	return costs
}

// summarise returns the least time, since other load on a machine only adds to
// a time, and the median memory.
func summarise(runs []cost) cost {
	var times []time.Duration
	var memories []int64
	for _, run := range runs {
		times = append(times, run.time)
		memories = append(memories, run.memory)
	}
	slices.Sort(memories)
	return cost{time: slices.Min(times), memory: memories[len(runs)/2]}
}

// probeArg makes this program run one command and print its cost. A child's
// peak memory starts at its parent's, so the parent must be a small one.
const probeArg = "-probe"

// runOnce runs a command under a probe.
func runOnce(c command) cost {
	self, err := os.Executable()
	must(err)
	cmd := exec.Command(self, append([]string{probeArg}, c...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	must(err)

	var result cost
	_, err = fmt.Sscan(string(out), &result.time, &result.memory)
	must(err)
	return result
}

// probe is the other half of runOnce, in the process that it starts.
func probe(c command) {
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	must(cmd.Run())
	elapsed := time.Since(start)

	memory := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // int32 on some systems
	if runtime.GOOS != "darwin" {
		memory *= 1024 // only macOS counts it in bytes
	}
	fmt.Println(int64(elapsed), memory)
}

// leastTime returns the least time that work takes, over some runs. Slow work gets
// fewer: as many as fit in about three seconds.
func leastTime(runs int, work func()) time.Duration {
	least := time.Duration(math.MaxInt64)
	deadline := time.Now().Add(3 * time.Second)
	for range runs {
		start := time.Now()
		work()
		least = min(least, time.Since(start))
		if time.Now().After(deadline) {
			break
		}
	}
	return least
}
