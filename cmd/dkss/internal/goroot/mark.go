package goroot

import (
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"fmt"
	"os"
	"runtime/debug"
)

// Release names this dkss: its version, and a hash of all that it puts into a program, which also tells builds without a version apart.
func Release() string {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	hash := sha256.New()
	lib, _ := librarySource() // which is embedded
	lib.writeTo(hash)
	fmt.Fprint(hash, typesFile, guards, keepingSecrets, modular)
	return fmt.Sprintf("%s source %.4x", version, hash.Sum(nil))
}

// mark returns the bytes by which a binary is known. They are put together here, so that this command does not hold them itself.
func mark(modular bool) string { return fmt.Sprintf("\xff dkss go, modular=%t \xff", modular) }

// releaseMark follows it, unless the binary is from a release that had none.
const releaseMark = "by dkss "

// A Build is what a binary says of the "dkss go" that built it.
type Build struct {
	Modular bool
	Release string // or ""
}

// Inspect returns how the math/big of a Go program was built, or nil if not by "dkss go".
func Inspect(path string) (*Build, error) {
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for _, modular := range []bool{true, false} {
		if _, rest, found := bytes.Cut(binary, []byte(mark(modular))); found {
			build := &Build{Modular: modular}
			if rest, found := bytes.CutPrefix(rest, []byte(releaseMark)); found {
				release, _, _ := bytes.Cut(rest, []byte{0xff})
				build.Release = string(release)
			}
			return build, nil
		}
	}
	if _, err := buildinfo.Read(bytes.NewReader(binary)); err != nil {
		return nil, fmt.Errorf("%s is not a Go program", path)
	}
	return nil, nil
}
