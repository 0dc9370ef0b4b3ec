package dkss

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The program calls methods by reflection and can load plugins, so the linker keeps all that it ever does.
func TestImportersDoNotLinkTheSource(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	binary := filepath.Join(t.TempDir(), "importer")
	if out, err := exec.Command("go", "build", "-o", binary, "testdata/importer.go").CombinedOutput(); err != nil {
		t.Fatalf("%s", out)
	}
	content, err := os.ReadFile(binary)
	if err != nil || !bytes.Contains(content, []byte("dkss.Mul")) || bytes.Contains(content, []byte("func TestImportersDoNot")) {
		t.Errorf("the binary has %d bytes, and lacks the library or has its source (%v)", len(content), err)
	}
}
