package big

import (
	"go/importer"
	"go/token"
	"go/types"
	"slices"
	"testing"
)

// exports returns the exported names of a package with their types, as this release of Go builds it.
func exports(t *testing.T, path string) (names []string) {
	pkg, err := importer.ForCompiler(token.NewFileSet(), "source", nil).Import(path)
	if err != nil {
		t.Fatal(err)
	}
	describe := func(prefix string, o types.Object) {
		if !o.Exported() {
			return
		}
		kind := types.TypeString(o.Type(), (*types.Package).Name)
		if f, ok := o.Type().(*types.Signature); ok {
			kind = typesOf(f.Params()) + " " + typesOf(f.Results())
		} else if c, ok := o.(*types.Const); ok {
			kind += " = " + c.Val().String()
		}
		names = append(names, prefix+o.Name()+" "+kind)
	}
	for _, name := range pkg.Scope().Names() {
		o := pkg.Scope().Lookup(name)
		describe("", o)
		if _, isType := o.(*types.TypeName); isType && o.Exported() {
			for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
				describe(name+".", method.Obj())
			}
		}
	}
	return names
}

func typesOf(list *types.Tuple) (text string) {
	for i := range list.Len() {
		text += types.TypeString(list.At(i).Type(), (*types.Package).Name) + ","
	}
	return "(" + text + ")"
}

func TestSameAPI(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs the go command")
	}
	ours, theirs := exports(t, "example.com/dkss/big"), exports(t, "math/big")
	for _, name := range theirs {
		if !slices.Contains(ours, name) {
			t.Error("missing:", name)
		}
	}
	if len(ours) != len(theirs) || len(ours) < 150 {
		t.Errorf("there are %d names, and %d in math/big", len(ours), len(theirs))
	}
}

func TestSmallValuesAllocateNoMore(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector empties pools")
	}
	for _, c := range smallCases() {
		if ours, theirs := testing.AllocsPerRun(100, c.ours), testing.AllocsPerRun(100, c.theirs); ours > theirs {
			t.Errorf("%s allocates %v times, and %v in math/big", c.name, ours, theirs)
		}
	}
}
