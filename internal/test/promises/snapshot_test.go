package promises

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// snapshot writes the API of some packages as Go declarations with no bodies, in
// a txtar archive. apidiff's own snapshots are the compiler's export data, which
// holds paths of the machine, and which a later Go need not read. Source has
// neither fault, and can be read in a review.
func snapshot(packages []*types.Package) string {
	var archive strings.Builder
	for _, pkg := range packages {
		w := declarationWriter{pkg: pkg, imports: map[string]bool{}}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				w.object(object)
			}
		}
		fmt.Fprintf(&archive, "-- %s --\npackage %s\n\n", strings.TrimPrefix(pkg.Path(), module+"/"), pkg.Name())
		for _, path := range slices.Sorted(maps.Keys(w.imports)) {
			fmt.Fprintf(&archive, "import %q\n", path)
		}
		fmt.Fprintf(&archive, "\n%s\n", w.text.String())
	}
	return archive.String()
}

// declarationWriter writes the declarations of one package.
type declarationWriter struct {
	pkg     *types.Package
	imports map[string]bool // the paths of the packages that they name
	text    strings.Builder
}

// typeString spells a type, and records the imports that it needs.
func (w *declarationWriter) typeString(t types.Type) string {
	return types.TypeString(t, func(other *types.Package) string {
		if other == w.pkg {
			return ""
		}
		w.imports[other.Path()] = true
		return other.Name()
	})
}

// signature spells the parameters and the results of a function. It leaves out
// the results' names, which the compiler makes up where there are none.
func (w *declarationWriter) signature(f *types.Func) string {
	var results []*types.Var
	for result := range f.Signature().Results().Variables() {
		results = append(results, types.NewParam(token.NoPos, nil, "", result.Type()))
	}
	plain := types.NewSignatureType(nil, nil, nil, f.Signature().Params(), types.NewTuple(results...), f.Signature().Variadic())
	return strings.TrimPrefix(w.typeString(plain), "func")
}

func (w *declarationWriter) object(object types.Object) {
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		if basic, ok := object.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
			name += " " + w.typeString(object.Type())
		}
		fmt.Fprintf(&w.text, "const %s = %s\n", name, object.Val().ExactString())
	case *types.Var:
		fmt.Fprintf(&w.text, "var %s %s\n", name, w.typeString(object.Type()))
	case *types.Func:
		fmt.Fprintf(&w.text, "func %s%s\n", name, w.signature(object))
	case *types.TypeName:
		if object.IsAlias() {
			fmt.Fprintf(&w.text, "type %s = %s\n", name, w.typeString(types.Unalias(object.Type())))
		} else {
			w.definedType(name, object.Type().(*types.Named))
		}
	}
}

func (w *declarationWriter) definedType(name string, defined *types.Named) {
	if fields, ok := defined.Underlying().(*types.Struct); ok {
		w.structType(name, fields)
	} else {
		fmt.Fprintf(&w.text, "type %s %s\n", name, w.typeString(defined.Underlying()))
	}
	for method := range defined.Methods() {
		if method.Exported() {
			receiver := w.typeString(method.Signature().Recv().Type())
			fmt.Fprintf(&w.text, "func (%s) %s%s\n", receiver, method.Name(), w.signature(method))
		}
	}
}

// structType writes the exported fields of a struct. All that a program can tell
// of the others is whether they keep it from being compared.
func (w *declarationWriter) structType(name string, fields *types.Struct) {
	fmt.Fprintf(&w.text, "type %s struct {\n", name)
	hidesIncomparable := false
	for field := range fields.Fields() {
		switch {
		case !field.Exported():
			hidesIncomparable = hidesIncomparable || !types.Comparable(field.Type())
		case field.Embedded():
			fmt.Fprintf(&w.text, "\t%s\n", w.typeString(field.Type()))
		default:
			fmt.Fprintf(&w.text, "\t%s %s\n", field.Name(), w.typeString(field.Type()))
		}
	}
	if hidesIncomparable {
		w.text.WriteString("\t_ func() // not comparable\n")
	}
	w.text.WriteString("}\n")
}
