//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// probeArg makes this program run one command and print what it took. A child's
// peak memory starts at its parent's, so the parent must be a small one.
const probeArg = "-probe"

func probe(command []string) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	must(cmd.Run())
	elapsed := time.Since(start)
	memory := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // int32 on some systems
	if runtime.GOOS != "darwin" {
		memory <<= 10
	}
	fmt.Println(int64(elapsed), memory)
}

type cost struct {
	time   time.Duration
	memory int64
}

func median[T int64 | time.Duration](values []T) T {
	slices.Sort(values)
	return values[len(values)/2]
}

// measure runs the commands in turn, round after round, with their output
// thrown away, and returns the median cost of each. One round warms up.
func measure(rounds int, commands ...[]string) []cost {
	self, err := os.Executable()
	must(err)
	times, memories := make([][]time.Duration, len(commands)), make([][]int64, len(commands))
	for range rounds + 1 {
		for i, command := range commands {
			cmd := exec.Command(self, append([]string{probeArg}, command...)...)
			cmd.Stderr = os.Stderr
			out, err := cmd.Output()
			must(err)
			var c cost
			_, err = fmt.Sscan(string(out), &c.time, &c.memory)
			must(err)
			times[i], memories[i] = append(times[i], c.time), append(memories[i], c.memory)
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = cost{median(times[i][1:]), median(memories[i][1:])}
	}
	return costs
}

// least returns the least time of work, over some runs or about a second.
func least(runs int, work func()) time.Duration {
	best := time.Duration(1 << 62)
	for begun := time.Now(); runs > 0 && time.Since(begun) < time.Second; runs-- {
		start := time.Now()
		work()
		best = min(best, time.Since(start))
	}
	return best
}
