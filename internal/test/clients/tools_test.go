//go:build clients

package clients

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

func TestSphinx(t *testing.T) {
	gvtest.Need(t, "dot", "sphinx-build")
	p := newProject(t,
		"conf.py", "extensions = ['sphinx.ext.graphviz']\ngraphviz_dot = 'dot-ldcap'\n",
		"index.rst", "Title\n=====\n\n.. graphviz::\n\n   "+network+"\n\n.. graphviz::\n\n   "+ordinary+"\n")
	p.run("sphinx-build -qW -D graphviz_output_format=svg . svg; cat svg/_images/*.svg", caption, ">apple<")
	p.run("sphinx-build -qW . png; ls png/_images/*.png | wc -l; cat png/_images/*.map", "2\n", "crosses the minimum cut")
}

func TestDoxygen(t *testing.T) {
	gvtest.Need(t, "dot", "doxygen")
	p := newProject(t,
		"Doxyfile", "HAVE_DOT = YES\nDOT_PATH = $(STAND_IN)\nDOT_IMAGE_FORMAT = svg\nGENERATE_LATEX = NO\nEXTRACT_ALL = YES\nQUIET = YES\nWARN_AS_ERROR = YES\n",
		"radio.h", "/** A radio.\n\\dot\n"+network+"\n\\enddot\n\\dot\n"+ordinary+"\n\\enddot\n*/\nclass Radio {};\nclass Relay : public Radio {};\n")
	p.run("doxygen; cat html/*.svg", caption, ">apple<", ">Relay<")
}

// Its filter asks dot -T? for the formats, with standard input left open.
// It needs Debian's own Python first on the PATH.
func TestAsciiDoc(t *testing.T) {
	gvtest.Need(t, "dot", "/usr/bin/asciidoc")
	block := func(file, graph string) string {
		return `["graphviz", "` + file + `", format="svg"]` + "\n----\n" + graph + "\n----\n\n"
	}
	p := newProject(t, "notes.txt", "= Title\n\n"+block("net.svg", network)+block("other.svg", ordinary))
	p.run("PATH=$STAND_IN:/usr/bin:/bin timeout 60 asciidoc notes.txt; cat net.svg other.svg", caption, ">apple<")
}

func TestPythonTemporaryFile(t *testing.T) {
	gvtest.Need(t, "/usr/bin/python3")
	p := newProject(t, "net.dot", network, "draw.py", `import subprocess, tempfile
with tempfile.NamedTemporaryFile(suffix=".svg") as picture:
    subprocess.run(["dot-ldcap", "net.dot", "-o", picture.name], check=True)
    print(picture.read().decode())
`)
	p.run("/usr/bin/python3 draw.py", caption)
}

func TestPythonGraphviz(t *testing.T) {
	gvtest.Need(t, "dot", "/usr/bin/python3")
	p := newProject(t, "draw.py", `import graphviz
g = graphviz.Digraph()
g.edge("S", "D", level="2")
print(g.pipe(format="svg", encoding="utf-8"))
print(open(g.render("net", format="png"), "rb").read(4))
print(graphviz.Source("graph { a [pos=\"5,5\"] }").pipe(engine="neato", neato_no_op=2, format="plain"))
print("parts", len(graphviz.version()))
`)
	p.run("PATH=$STAND_IN:$PATH /usr/bin/python3 draw.py", caption, "PNG", "node a", "parts 3")
}

func TestVimLandsOnTheError(t *testing.T) {
	gvtest.Need(t, "vim")
	p := newProject(t, "net.dot", "digraph {\n  S -> A [level=1]\n  A -> D [levle=1]\n}\n", "vimrc", `set nocompatible
filetype on
autocmd FileType dot setlocal makeprg=dot-ldcap\ -Tsvg\ %:S\ -o\ %:r:S.svg
`)
	p.run(`vim -n -es -u vimrc net.dot -c 'silent make' -c 'call writefile([line(".") . ":" . col(".")], "at")' -c q </dev/null || true; cat at`, "3:11")
}

func TestOrg(t *testing.T) {
	gvtest.Need(t, "emacs")
	p := newProject(t, "notes.org", "#+begin_src dot :file net.svg :cmd dot-ldcap\n"+network+"\n#+end_src\n")
	p.run(`emacs -Q --batch notes.org --eval "(progn (require 'ob-dot) (setq org-confirm-babel-evaluate nil) (org-babel-execute-buffer))"; cat net.svg`, caption)
}

func TestPreCommit(t *testing.T) {
	gvtest.Need(t, "pre-commit", "git")
	p := newProject(t, "net.dot", network)
	// The hooks come from a copy of the checkout, as it is now.
	p.run(`export GIT_{AUTHOR,COMMITTER}_NAME=test GIT_{AUTHOR,COMMITTER}_EMAIL=test@example.invalid
mkdir .hooks; (cd "$ROOT"; git ls-files -co --exclude-standard | tar -cT - --ignore-failed-read) | tar -xC .hooks
git -C .hooks init -q; git -C .hooks add -A; git -C .hooks commit -qm hooks
echo "repos: [{repo: $PWD/.hooks, rev: $(git -C .hooks rev-parse HEAD), hooks: [{id: dot-ldcap}, {id: dot-ldcap-check}]}]" > .pre-commit-config.yaml
git init -q; git add net.dot .pre-commit-config.yaml`)
	const hook = `PRE_COMMIT_HOME=$PWD/.cache GOMODCACHE=$(go env GOMODCACHE) pre-commit run --all-files `
	p.run(hook+"dot-ldcap; cat net.dot.svg; "+hook+"dot-ldcap-check", caption)
	p.save("net.dot", strings.Replace(network, "level=2", "level=1", 1))
	if out, err := p.try(hook + "dot-ldcap-check"); err == nil || !strings.Contains(out, "the output is stale") {
		t.Errorf("a stale figure gives %v:\n%s", err, out)
	}
}
