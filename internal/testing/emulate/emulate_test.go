package emulate

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// The packages with assembly check the instructions against the processor. This checks the guards.
func TestGuards(t *testing.T) {
	type table struct{ words []uint64 }
	for body, want := range map[string]string{
		"MOVQ 24(AX), CX; MOVQ CX, (AX)":   "",
		"MOVQ 25(AX), CX":                  "f.s:5: MOVQ 25(AX), CX: 8 bytes",
		"MOVQ CX, -1(AX)":                  "out of bounds",
		"VMOVDQU 8(AX), Y0":                "32 bytes",
		"VMOVDQU64 Z0, (AX)":               "64 bytes",
		"MOVQ (BX), CX":                    "",
		"MOVQ CX, (BX)":                    "writing: true",
		"MOVQ (DX), CX":                    "out of bounds",
		"VPMULLQ Z0, Z1, Z2":               "unknown instruction",
		"MOVQ x_base+0(FP), AX; NOTQ (AX)": "",
	} {
		p := &Program{map[string]*function{}}
		p.parse("f.s", "TEXT ·f(SB), $0-32\n\t"+strings.ReplaceAll("MOVQ x_base+0(FP), AX; MOVQ t+24(FP), BX; MOVQ (table_words)(BX), BX; "+body+"; RET", "; ", "\n\t"))
		signature := reflect.TypeFor[func([]uint64, *table)]()
		got := func() (v any) {
			defer func() { v = recover() }()
			p.functions["f"].call(signature, []reflect.Value{reflect.ValueOf(make([]uint64, 8)[:4]), reflect.ValueOf(&table{make([]uint64, 1)})})
			return nil
		}()
		if (got == nil) != (want == "") || !strings.Contains(fmt.Sprint(got), want) || want == "" && len(p.Unreached()) > 0 {
			t.Errorf("%s: the panic is %v, want %q", body, got, want)
		}
	}
}
