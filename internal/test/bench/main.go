//go:build unix

// Command bench measures dot-ldcap beside Graphviz's nop and M4RI, and prints
// the tables of docs/performance.md. Run it with make bench.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

var (
	dir    = flag.String("dir", "build/bench", "the folder for networks and programs")
	plot   = flag.String("plot", "", "write the plot of the three algorithms to this file")
	rounds = flag.Int("rounds", 7, "how often to run each command; the median counts")
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	log.SetFlags(0)
	if len(os.Args) > 1 && os.Args[1] == probeArg {
		probe(os.Args[2:])
		return
	}
	flag.Parse()
	must(os.MkdirAll(*dir, 0o755))
	command := build("dot-ldcap", "./cmd/dot-ldcap")
	fmt.Printf("%s, %s/%s, %d cores\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())

	besideNop(command)
	besideM4RI(command)
	startUp(command)
	hardCases(command)
	if *plot != "" {
		must(os.WriteFile(*plot, drawPlot(compareAlgorithms()), 0o644))
	}
}

func path(name string) string { return filepath.Join(*dir, name) }

func write(name string, data []byte) string {
	must(os.WriteFile(path(name), data, 0o644))
	return path(name)
}

func tool(name string, args ...string) {
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	must(cmd.Run())
}

func build(name string, args ...string) string {
	tool("go", append([]string{"build", "-o", path(name)}, args...)...)
	return path(name)
}

func ms(d time.Duration) string {
	if d < 20*time.Millisecond {
		return fmt.Sprintf("%.2f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
}

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }

func besideNop(command string) {
	fmt.Println("| Network | Input | dot-ldcap | `nop` | Time ratio | dot-ldcap | `nop` | Memory ratio | Ten times the input |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, family := range testnet.Benchmarks() {
		text := family.Make(1).DOT(family.Form)
		full, tenth := write(family.Name+".dot", text), write(family.Name+"-tenth.dot", family.Make(0.1).DOT(family.Form))
		m := measure(*rounds, []string{command, full}, []string{"nop", full}, []string{command, tenth})
		fmt.Printf("| `%s` | %.1f MB | %s | %s | %.2f | %d MiB | %d MiB | %.2f | %.1f |\n", family.Name, float64(len(text))/1e6,
			ms(m[0].time), ms(m[1].time), ratio(m[0].time, m[1].time),
			m[0].memory>>20, m[1].memory>>20, float64(m[0].memory)/float64(m[1].memory), ratio(m[0].time, m[2].time))
	}
	fmt.Println()
}

func tenLinks() string {
	r := testnet.Rand(1)
	net := testnet.Layers([]int{1, 2, 2, 1, 1, 1}, func(int) testnet.Link { return testnet.Link{Level: 1 + r.IntN(6)} })
	return write("ten-links.dot", net.DOT(testnet.Links))
}

// importer builds a program that does nothing but import some packages.
func importer(name string, packages ...string) []string {
	source := "//go:build ignore\n\npackage main\n\n"
	for _, p := range packages {
		source += fmt.Sprintf("import _ %q\n", p)
	}
	return []string{build(name, write(name+".go", []byte(source+"\nfunc main() {}\n")))}
}

func startUp(command string) {
	const ast = "github.com/awalterschulze/gographviz/ast"
	m := measure(60**rounds, importer("empty"), importer("ast", ast), importer("libraries", ast, "github.com/spf13/pflag", "net/http"),
		[]string{build("dot-ldcap-nosvg", "-tags=nosvg", "./cmd/dot-ldcap"), tenLinks()})
	m = append(m, measure(3**rounds, []string{command, tenLinks()})...)
	fmt.Println("| Program | Time | Ratio |\n|---|--:|--:|")
	for i, name := range []string{
		"An empty Go program", "One that only imports gographviz's `ast`", "One that also imports `pflag` and `net/http`",
		"dot-ldcap built with `nosvg`, on ten links", "dot-ldcap, on ten links",
	} {
		fmt.Printf("| %s | %s | %.2f |\n", name, ms(m[i].time), ratio(m[i].time, m[0].time))
	}
	fmt.Println()
}
