package promises

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/txtar"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

const module = "github.com/dot-ldcap/dot-ldcap"

func TestExportedAPIIsKept(t *testing.T) {
	today := loadAPI(t, gvtest.Root())
	forEachRelease(t, func(t *testing.T, release string) {
		for _, change := range today.breaks(t, readFile(t, release, "api.txtar")) {
			t.Error(change)
		}
	})
}

// This holds the snapshots to be whole, and shows that the next can be made.
func TestSnapshotOfTodayDiffersInNothing(t *testing.T) {
	dependOnSource(t)
	today := loadAPI(t, gvtest.Root())
	for _, change := range today.changesSince(t, snapshot(today.public)) {
		t.Error(change.Message)
	}
}

func TestBreaksAreFound(t *testing.T) {
	today := loadAPI(t, gvtest.Root())
	released := readFile(t, "testdata", "release-1", "api.txtar")
	// Each edit makes the release promise something that is not there today.
	tests := []struct{ old, new, want string }{
		{"func Verify(", "func Gone(", "Gone: removed"},
		{"Radios() int", "Radios() int64", "Radios: changed"},
		{"\tCapacity int", "\tRank int", "Solution.Rank: removed"},
		{"NearSink Cut = 1", "NearSink Cut = 2", "NearSink: value changed"},
		{"-- dotio/bridge --", "-- dotio/gone --", "dotio/gone: removed"},
	}
	for _, test := range tests {
		breaks := today.breaks(t, strings.Replace(released, test.old, test.new, 1))
		if !strings.Contains(strings.Join(breaks, "\n"), test.want) {
			t.Errorf("with %q in the release, got %q, want %q", test.new, breaks, test.want)
		}
	}
}

// api is the types of a checkout.
type api struct {
	// public are the packages that other modules can import, each after its imports.
	public []*types.Package
	// importer gives those, and whatever they import.
	importer types.Importer
}

// loadAPI compiles a checkout and reads its types. The reader is that of the Go
// which compiles them, so the two always agree on the format.
func loadAPI(t *testing.T, checkout string) api {
	t.Helper()
	libraries, err := goCommand(checkout, "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...")
	check(t, err)
	publicPaths := slices.DeleteFunc(strings.Fields(string(libraries)), isInternal)
	listing, err := goCommand(checkout, append([]string{"list", "-export", "-deps", "-json=ImportPath,Export"}, publicPaths...)...)
	check(t, err)

	exportFile := map[string]string{}
	loaded := api{importer: importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFile[path])
	})}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var listed struct{ ImportPath, Export string }
		check(t, decoder.Decode(&listed))
		exportFile[listed.ImportPath] = listed.Export
		if slices.Contains(publicPaths, listed.ImportPath) {
			pkg, err := loaded.importer.Import(listed.ImportPath)
			check(t, err)
			loaded.public = append(loaded.public, pkg)
		}
	}
	return loaded
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// breaks returns the changes since a snapshot that could break a program.
func (a api) breaks(t *testing.T, snapshot string) []string {
	t.Helper()
	var messages []string
	for _, change := range a.changesSince(t, snapshot) {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

// changesSince returns all that apidiff finds changed since a snapshot.
func (a api) changesSince(t *testing.T, snapshot string) []apidiff.Change {
	t.Helper()
	old := &apidiff.Module{Path: module}
	imports := snapshotImporter{old, a.importer}
	for _, file := range txtar.Parse([]byte(snapshot)).Files {
		files := token.NewFileSet()
		tree, err := parser.ParseFile(files, filepath.FromSlash(file.Name), file.Data, 0)
		check(t, err)
		config := types.Config{Importer: imports, IgnoreFuncBodies: true}
		pkg, err := config.Check(module+"/"+file.Name, files, []*ast.File{tree}, nil)
		check(t, err)
		old.Packages = append(old.Packages, pkg)
	}
	return apidiff.ModuleChanges(old, &apidiff.Module{Path: module, Packages: a.public}).Changes
}

// snapshotImporter gives a snapshot its own packages, and those of other modules as they are today.
type snapshotImporter struct {
	own    *apidiff.Module
	others types.Importer
}

func (s snapshotImporter) Import(path string) (*types.Package, error) {
	for _, pkg := range s.own.Packages {
		if pkg.Path() == path {
			return pkg, nil
		}
	}
	return s.others.Import(path)
}
