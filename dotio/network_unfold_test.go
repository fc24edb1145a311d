package dotio_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// unfoldedOf unfolds a network, and checks that its graph is what the solver makes of it.
func unfoldedOf(t *testing.T, text string, uses int) *dotio.Network {
	t.Helper()
	n := networkOf(t, text, dotio.Options{})
	got, err := n.Unfold(t.Context(), uses)
	if err != nil {
		t.Fatal(err)
	}
	want, err := solver.Unfold(t.Context(), n.Solver(), uses)
	if err != nil {
		t.Fatal(err)
	}
	if summary(got.Solver()) != summary(want) {
		t.Fatalf("%s\nis unfolded as %s\nwant %s", text, summary(got.Solver()), summary(want))
	}
	return got
}

func TestUnfoldedGraphsAreTheUnfoldedNetworks(t *testing.T) {
	t.Parallel()
	for seed := range gvtest.Seeds(600) {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Relays: 3, Levels: 4, Shifts: 0.6})
		uses := 1 + seed%5
		got := solutionOf(t, unfoldedOf(t, string(net.DOT(testnet.Form(seed%3))), uses)).Capacity
		if want := net.UnfoldedCapacity(uses); got != want {
			t.Fatalf("seed %d: capacity %d, want %d", seed, got, want)
		}
	}
}

func TestUnfoldingKeepsWhereALinkBegins(t *testing.T) {
	unfoldedOf(t, `D [levels=5]; S -> D [level=2, ldcap_tx=3, ldcap_rx=2]`, 2)
}

func TestUnfoldingARadioThatHearsItself(t *testing.T) {
	unfolded, err := networkOf(t, `edge [level=1]; S -> A -> A -> D`, dotio.Options{}).Unfold(t.Context(), 3)
	if err != nil {
		t.Fatal(err)
	}
	// The first use only reaches the relay.
	if got := solutionOf(t, unfolded).Capacity; got != 2 {
		t.Errorf("3 uses carry %d bits, want 2", got)
	}
}

func TestAnUnfoldedFileKnowsItsUses(t *testing.T) {
	const text = `S -> A -> D [level=2]`
	if uses := networkOf(t, text, dotio.Options{}).Uses(); uses != 0 {
		t.Errorf("a network that is not unfolded has %d uses", uses)
	}
	unfolded := unfoldedOf(t, text, 3)
	reopened := networkOf(t, annotated(t, unfolded), dotio.Options{})
	if unfolded.Uses() != 3 || reopened.Uses() != 3 {
		t.Errorf("it has %d uses, and %d when it is opened again; want 3", unfolded.Uses(), reopened.Uses())
	}
}

func TestUnfoldedLabelsShowTheTime(t *testing.T) {
	const text = `S [label=phone]; A [label=<<b>roof</b>>]; B [label="[\N]"]; D [label=<<table><tr><td>x</td></tr></table>>]
		0 [name=mast]; S -> A -> B -> 0 -> D [level=1]`
	written := annotated(t, unfoldedOf(t, text, 1))
	for _, want := range []string{`label="phone@1"`, `label=<<b>roof</b>@1>`, `label="[\N]"`, `"D@1" [label="\N"`, `label="mast@1"`} {
		if !strings.Contains(written, want) {
			t.Errorf("there is no %s in\n%s", want, written)
		}
	}
}

func TestUnfoldingRefusesTooManyLabels(t *testing.T) {
	label := strings.Repeat("x", 1<<20)
	n := networkOf(t, `S [label=`+label+`]; S -> D [level=1]`, dotio.Options{})
	_, err := n.Unfold(t.Context(), 200)
	if !errors.Is(err, solver.ErrLimit) || !strings.Contains(err.Error(), "labels") {
		t.Errorf("got %v", err)
	}
}
