package goroot

import (
	"bytes"
	"debug/buildinfo"
	"fmt"
	"os"
)

// mark returns the bytes by which a binary is known. They are put together here, so that this command does not hold them itself.
func mark(modular bool) string { return fmt.Sprintf("\xff dkss go, modular=%t \xff", modular) }

// Inspect reports whether the math/big of a Go program was built by "dkss go", and with which options.
func Inspect(path string) (built bool, opt Options, err error) {
	binary, err := os.ReadFile(path)
	if err != nil {
		return false, opt, err
	}
	opt.Modular = bytes.Contains(binary, []byte(mark(true)))
	built = opt.Modular || bytes.Contains(binary, []byte(mark(false)))
	if _, err := buildinfo.Read(bytes.NewReader(binary)); err != nil && !built {
		return false, opt, fmt.Errorf("%s is not a Go program", path)
	}
	return built, opt, nil
}
