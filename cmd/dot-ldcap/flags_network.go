package main

import (
	"errors"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The flags in this file say what is asked about each network. They fill in
// config.pipeline.

// defaultSeed is the seed of --simulate unless --seed gives another.
const defaultSeed = 1

// algorithmNames is indexed by solver.Algorithm.
var algorithmNames = []string{
	solver.Pivot:      "pivot",
	solver.MDFS:       "mdfs",
	solver.Exhaustive: "exhaustive",
}

// networkGroups returns this file's groups, in the order of the help.
func (c *config) networkGroups() []group {
	return []group{c.networkGroup(), c.solvingGroup(), c.reportGroup()}
}

func (c *config) networkGroup() group {
	read := &c.pipeline.Read
	return group{title: "The network", flags: []*flag{
		{
			long: "source", value: "RADIO",
			help: "the radio that sends",
			set:  setString(&read.Source),
		},
		{
			long: "sink", value: "RADIO",
			help: "the radio that decodes",
			set:  setString(&read.Sink),
		},
		{
			long: "level-from", value: "NAME",
			help: "an edge with no channel takes its level from this attribute, such as weight",
			set:  setString(&read.LevelFrom),
		},
		{
			long: "cut", value: "END", choices: []string{"source", "sink"},
			help: "of several minimum cuts, show the one nearest the source (the default) or the sink",
			set:  setString(&read.Cut),
		},
		{
			long: "strict",
			help: "refuse a graph that is not a network, instead of passing it through",
			set:  setBool(&read.Strict),
		},
	}}
}

func (c *config) solvingGroup() group {
	return group{title: "Solving", check: c.checkSolving, flags: []*flag{
		{
			long: "algorithm", value: "NAME", choices: algorithmNames,
			help: "pivot is the default; mdfs is the paper's, for layered networks; exhaustive tries every cut",
			set:  c.setAlgorithm,
		},
		{
			long: "trace",
			help: "with mdfs, tell each move on standard error",
			set:  setBool(&c.pipeline.Trace),
		},
		{
			long: "unfold", value: "K",
			help: "solve the network unfolded over K channel uses",
			set:  setInt(&c.pipeline.Unfold, 1),
		},
		{
			long: "expect", value: "N",
			help: "fail unless the capacity is N",
			set:  c.setExpected,
		},
	}}
}

func (c *config) setAlgorithm(name string) error {
	c.pipeline.Algorithm = solver.Algorithm(slices.Index(algorithmNames, name))
	return nil
}

func (c *config) setExpected(value string) error {
	capacity, err := parseInt(value, 0)
	c.pipeline.Expect = &capacity
	return err
}

func (c *config) checkSolving() error {
	if c.pipeline.Trace && c.pipeline.Algorithm != solver.MDFS {
		return errors.New("--trace tells the moves of mdfs; add --algorithm=mdfs")
	}
	return nil
}

func (c *config) reportGroup() group {
	return group{title: "Reports", check: c.checkReports, flags: []*flag{
		{
			long: "report", value: "KIND", choices: []string{report.Capacity, report.Text, report.JSON, report.Proof, report.Cuts, report.Scheme},
			help: "print the answer, not a drawing",
			set:  setString(&c.pipeline.Report),
		},
		{
			long: "simulate", value: "N",
			help: "send N random symbols with the scheme, decode them, and report",
			set:  setInt(&c.pipeline.Simulate, 1),
		},
		{
			long: "seed", value: "N",
			help: "the seed of those symbols; 1 by default",
			set:  c.setSeed,
		},
	}}
}

func (c *config) setSeed(value string) error {
	seed, err := parseInt(value, 0)
	c.pipeline.Seed = uint64(seed)
	return err
}

func (c *config) checkReports() error {
	wantsPicture := len(c.formats) > 0 || c.autoOutput || c.serve != ""
	if c.pipeline.Reports() && wantsPicture {
		return errors.New("--report and --simulate print words, not a picture; drop -T, -O and --serve, or run twice")
	}
	if c.pipeline.Simulate == 0 {
		c.warnUnused("only --simulate draws random symbols", "seed")
	}
	return nil
}
