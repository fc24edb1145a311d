//go:build clients

package clients

import (
	"path/filepath"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/styled"
)

// currentGraphviz is conda-forge's version. Debian's is some years older.
const currentGraphviz = "14.1.2"

func TestACurrentGraphvizDrawsTheAnnotatedAsWellAsThePlain(t *testing.T) {
	gvtest.Need(t, "micromamba")
	p := newProject(t)
	p.run("micromamba create --yes --quiet --prefix ./graphviz --override-channels --channel conda-forge graphviz=" + currentGraphviz)
	p.run("graphviz/bin/dot -V", "version "+currentGraphviz)

	dot := filepath.Join(p.dir, "graphviz", "bin", "dot")
	styled.Check(t, styled.Program(t.Context(), dot), 0, 300)
	p.run(`PATH="$PWD/graphviz/bin:$PATH" go -C "$ROOT" test -count=1 ./annotate -run Steered`, "ok")
	// Its writer of xdot, which viewers use, crashes on some HTML that it draws as SVG.
	p.run(`for file in "$ROOT"/testdata/dot/figures/*.dot; do dot-ldcap --width=252pt "$file" | graphviz/bin/dot -Txdot >/dev/null; done`)
}
