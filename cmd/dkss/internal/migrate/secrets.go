package migrate

import (
	"go/ast"
	"path"
	"slices"
	"strings"
)

// dkss reuses its memory without erasing it, and its time depends on values in other ways than math/big's.
// So the calls that work on private keys stay where they are, in a package that looks as if it had any.

// hashes are the packages of crypto that suggest no key.
var hashes = []string{"md4", "md5", "ripemd160", "sha1", "sha256", "sha3", "sha512", "blake2b", "blake2s"}

// keyImport returns an import that suggests keys, or "".
func keyImport(imports []string) string {
	for _, imported := range slices.Backward(imports) {
		name := strings.TrimPrefix(imported, "golang.org/x/")
		if (name == "crypto" || strings.HasPrefix(name, "crypto/")) && !slices.Contains(hashes, path.Base(name)) {
			return imported
		}
	}
	return ""
}

// isModular reports whether a method is a modular power, an inverse or a prime test. call is nil unless it is called.
func (w *rewriter) isModular(name string, call *ast.CallExpr) bool {
	omits := func(fromEnd int) bool {
		return call != nil && len(call.Args) >= fromEnd && w.info.Types[call.Args[len(call.Args)-fromEnd]].IsNil()
	}
	switch name {
	case "Exp":
		return !omits(1)
	case "GCD": // whose cofactors are inverses
		return !omits(3) || !omits(4)
	}
	return name == "ModInverse" || name == "ModSqrt" || name == "ProbablyPrime"
}
