package main

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

type printedCode struct {
	Field   int
	Send    []struct{ Symbol, Tx, Coeff int }
	Forward []struct {
		Radio         string
		Rx, Tx, Coeff int
	}
}

// equations returns the code as --report=scheme should write it.
func (c *printedCode) equations(source string) []equation {
	var all []equation
	add := func(name string, t term) {
		if len(all) == 0 || all[len(all)-1].name != name {
			all = append(all, equation{name: name})
		}
		last := &all[len(all)-1]
		last.terms = append(last.terms, t)
	}
	letter := "s"
	if c.Field == 2 {
		letter = "b"
	}
	for _, t := range c.Send {
		add(fmt.Sprint(source, ":x", t.Tx), term{coeff: t.Coeff, name: fmt.Sprint(letter, t.Symbol)})
	}
	for _, t := range c.Forward {
		add(fmt.Sprint(t.Radio, ":x", t.Tx), term{coeff: t.Coeff, name: fmt.Sprint(t.Radio, ":y", t.Rx), lag: -1})
	}
	return all
}

// withSink returns a network with another sink.
func withSink(net *testnet.Net, name string) *testnet.Net {
	other := *net
	other.Sink = slices.Index(net.Names, name)
	return &other
}

// forMulticasts calls test with samples that have two or three sinks, and the flag that names those.
func forMulticasts(t *testing.T, networks int, test func(s *sample, sinks []string, flag string)) {
	forSamples(t, networks, func(s *sample) {
		sinks := slices.Delete(slices.Clone(s.Names), s.Source, s.Source+1)
		slices.Reverse(sinks) // so that their order is not the radios'
		sinks = sinks[:min(len(sinks), 3)]
		if len(sinks) > 1 {
			test(s, sinks, "--sink="+strings.Join(sinks, ","))
		}
	})
}

func TestThePrintedMulticastProvesEachSink(t *testing.T) {
	forMulticasts(t, 200, func(s *sample, sinks []string, flag string) {
		p := s.runJSON("--report=proof", flag)
		if len(p.Sinks) != len(sinks) {
			s.failf("the sinks are %+v", p.Sinks)
		}
		weakest := p.Sinks[0]
		for i, sink := range p.Sinks {
			s.must(sink.check(withSink(p.network(), sinks[i])))
			if sink.Capacity < weakest.Capacity {
				weakest = sink
			}
		}
		if !reflect.DeepEqual(p.printedSolution, weakest) {
			s.failf("the object is %+v, and the first weakest sink %+v", p.printedSolution, weakest)
		}
		if got := s.run("--report=capacity", flag); got != fmt.Sprintln(weakest.Capacity) {
			s.failf("the capacity is %s", got)
		}
	})
}

func TestThePrintedCodeDecodesAtEverySink(t *testing.T) {
	forMulticasts(t, 300, func(s *sample, sinks []string, flag string) {
		p := s.runJSON("--report=json", flag)
		scheme := s.run("--report=scheme", "--simulate=20", flag)
		s.followScheme(scheme, p.Capacity, len(sinks))
		if sending, _ := s.parseScheme(scheme); !reflect.DeepEqual(sending, p.Code.equations(p.Source)) {
			s.failf("the JSON has %+v, and the scheme is:\n%s", p.Code, scheme)
		}
	})
}

func TestAPrintedCodeOverALargerFieldDecodes(t *testing.T) {
	s := &sample{t: t, text: contents(filepath.Join(gvtest.Root(), "testdata", "dot", "questions", "four-choose-two.dot"))}
	p := s.runJSON("--report=proof")
	if p.Code.Field != 4 {
		t.Errorf("the code is over GF(%d)", p.Code.Field)
	}
	s.Net = p.network()
	s.followScheme(s.run("--report=scheme"), 2, 6)
}

func TestEveryCutOfSomeSinkIsListedOnce(t *testing.T) {
	forMulticasts(t, 100, func(s *sample, sinks []string, flag string) {
		var sourceSides [][]bool
		for _, sink := range sinks {
			sourceSides = append(sourceSides, withSink(s.Net, sink).SourceSides()...)
		}
		s.checkCuts(s.run("--report=cuts", flag), sourceSides)
	})
}
