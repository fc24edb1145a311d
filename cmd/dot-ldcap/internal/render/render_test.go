package render

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

func TestTheDOTToLayOutIsLimited(t *testing.T) {
	testnet.Lower(t, &maxSource, 20)
	graphs, err := dotio.Parse("long.dot", "digraph { a -> b -> c -> d -> e }")
	if err != nil {
		t.Fatal(err)
	}
	for _, choice := range []string{Embedded, Dot} {
		t.Run(choice, func(t *testing.T) {
			if choice == Dot {
				gvtest.Need(t, "dot")
			}
			r := New(Options{Choice: choice, Build: Build{GraphvizVersion: "1"}, Timeout: time.Minute})
			defer r.Close()
			picture, _, err := r.Draw(t.Context(), "svg", Graph{DOT: graphs[0]})
			if picture != nil || !errors.Is(err, limit.ErrExceeded) || !strings.HasPrefix(err.Error(), "long.dot:1:1: ") {
				t.Errorf("got %q, %v", picture, err)
			}
		})
	}
}

func TestOnlyEntitiesOfXMLAreLeftAlone(t *testing.T) {
	for entity, known := range map[string]bool{
		"&amp;": true, "&#65;": true, "&#x41;": true,
		"&#X41;": false, "&alpha;": false, "&#7;": false, "&#xffff;": false, "&#99999999;": false, "&;": false,
	} {
		if isXMLEntity(entity) != known {
			t.Errorf("%s is known: %v", entity, !known)
		}
	}
}
