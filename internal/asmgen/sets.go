package main

import (
	"fmt"
	"slices"
	"strings"
)

// A target is a vector instruction set, with a kind of arithmetic.
type target struct {
	name, arch      string
	variant         string // tells apart targets of one name
	format          string // package kernel's name for the way that field holds residues
	width           int    // lanes in a register
	registers       int
	chains          int  // radix-4 butterflies to interleave, at most 4
	groups          int  // registers of pointwise products in a stage
	fetchesTwiddles bool // ahead, which takes instructions that older processors have no room for
	scalars         []reg
	isa             func(*code) isa
	field           func(*kernel) field
}

// withAdders returns the variant of t for processors whose vector sums have ports of their own.
func (t target) withAdders() target {
	t.variant, t.fetchesTwiddles = "Adders", t.width < lanes // those with wider vectors have larger caches too
	return t
}

var targets = []target{avx2Target, avx2Target.withAdders(), avx512fTarget, avx512fTarget.withAdders(), avx512Target, neonTarget}

// A definition is one field of kernel.Set, which documents it.
type definition struct {
	name, parameters string
	body             func(*kernel)
	constants        int // how many get a register where those are few
}

// kernelSets returns a file with a kernel.Set for each target. A kernel that comes out the same as an earlier one is shared.
func kernelSets() (files []*file) {
	names := map[string]string{} // by text
	for _, t := range targets {
		out := &file{path: fmt.Sprintf("kernel/%s%s_%s", t.name, strings.ToLower(t.variant), t.arch), usesLayout: true}
		set := fmt.Sprintf("\nvar %s%s = Set{\nName: %[1]q,\nvariant: %[2]q,\nformat: %[3]s,\n", t.name, t.variant, t.format)
		for _, d := range slices.Concat(innerKernels, ringKernels, outerKernels, digitKernels) {
			emitter := t
			if slices.Contains([]string{"Cut", "CutSplit", "Within"}, d.name) && t.width == lanes { // which gain nothing from more lanes
				emitter = avx2Target
			}
			if t.variant != "" && (strings.HasPrefix(d.name, "Split4") || strings.HasPrefix(d.name, "Join4")) { // only the passes wait for the multipliers
				emitter.field = separateSums
			}
			body := func(c *code) {
				draft := newKernel(&code{file: new(file), args: c.args}, emitter)
				d.body(draft)
				k := newKernel(c, emitter)
				k.favourites = draft.mostAsked(d.constants)
				d.body(k)
				k.ret()
			}
			trial := new(file)
			name := t.name + t.variant + d.name
			trial.function(name+"("+d.parameters+")", 0, body)
			text := strings.ReplaceAll(trial.text.String(), name, "")
			if names[text] == "" {
				names[text] = name
				out.adopt(trial)
			}
			set += fmt.Sprintf("%s: %s,\n", d.name, names[text])
		}
		out.decls.WriteString(set + "}\n")
		files = append(files, out)
	}
	return files
}

// adopt copies the functions of another file.
func (f *file) adopt(from *file) {
	f.text.WriteString(from.text.String())
	f.decls.WriteString(from.decls.String())
	for _, w := range from.literals {
		f.literal(w)
	}
}
