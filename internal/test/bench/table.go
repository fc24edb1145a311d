//go:build unix

package main

import (
	"fmt"
	"strings"
	"time"
)

// printHeader begins a Markdown table. All columns but the first hold numbers,
// and are aligned right.
func printHeader(columns ...string) {
	printRow(columns...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(columns)-1))
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func endTable() { fmt.Println() }

func milliseconds(d time.Duration) string {
	if d < 20*time.Millisecond {
		return fmt.Sprintf("%.2f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
}

func mebibytes(bytes int64) string { return fmt.Sprintf("%d MiB", bytes>>20) }

func megabytes(bytes int) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }

func ratio[T int64 | time.Duration](a, b T) string { return fmt.Sprintf("%.2f", float64(a)/float64(b)) }
