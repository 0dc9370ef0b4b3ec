package main

import (
	"maps"
	"math"
	"slices"
)

// Kernels ask for constants where they use them. Where registers are plentiful, each is
// loaded once, before the loop. Otherwise that is so for those that a first draft of the
// kernel asks for most, and the others are read at each use.

// onUse is a Quad that is read at each use. Its address must not change before the end of the loop's body.
func (k *kernel) onUse(m mem) vec {
	return &value{operand: m.String(), reload: func() vec { return k.loose(k.quad(m)) }}
}

// once returns v in a register, for several uses in a row.
func (k *kernel) once(v vec) vec {
	if v.reload != nil {
		return v.reload()
	}
	return v
}

// held is a Quad that stays in a register in every target.
func (k *kernel) held(m mem) vec { return k.once(k.onUse(m)) }

// hoisted returns v in a register that is loaded at the given place, or here for nil.
// If it gets none, it returns v.
func (k *kernel) hoisted(v vec, place *span) vec {
	k.asked[v.operand]++
	if k.registers < 32 && !slices.Contains(k.favourites, v.operand) {
		return v
	}
	if k.known[v.operand] == nil {
		end := len(k.instrs)
		k.known[v.operand] = v.reload()
		if place != nil {
			k.moveTo(place.start, end)
		}
	}
	return k.known[v.operand]
}

// moveTo moves the instructions from end on to an earlier place.
func (k *kernel) moveTo(at, end int) {
	moved := slices.Clone(k.instrs[end:])
	k.instrs = slices.Insert(k.instrs[:end], at, moved...)
	for _, l := range slices.Concat(k.open, k.loops, []*span{k.body}) {
		if l.start >= at {
			l.start, l.end = l.start+len(moved), l.end+len(moved)
		}
	}
}

// constant is a Quad that does not change in the kernel, and blockConstant one that does not in the innermost loop.
func (k *kernel) constant(m mem) vec { return k.hoisted(k.onUse(m), k.body) }

func (k *kernel) blockConstant(m mem) vec {
	if k.step < quadSize { // there are too many parts
		return k.passing(m)
	}
	return k.hoisted(k.onUse(m), k.open[len(k.open)-1])
}

// passing is a Quad that serves one turn of a loop.
func (k *kernel) passing(m mem) vec {
	return k.held(m)
}

func (k *kernel) word(bits uint64) vec {
	return k.hoisted(&value{operand: literalName(bits), literal: &bits, reload: func() vec { return k.literal(bits) }}, k.body)
}

func (k *kernel) real(x float64) vec { return k.word(math.Float64bits(x)) }

// moduli are the arithmetic of the argument r, for each part of a Quad that a register can start at.
type moduli struct {
	ring  reg
	parts map[int]modulus
}

func (k *kernel) moduli() moduli {
	m := moduli{k.param("r"), map[int]modulus{}}
	for part := 0; part < quadSize; part += k.step {
		m.parts[part] = k.modulo(m.ring, part)
	}
	return m
}

// at returns the arithmetic of the register at an offset in a Vec.
func (m moduli) at(offset int) modulus { return m.parts[offset%quadSize] }

// mostAsked returns the n constants that k has asked for most.
func (k *kernel) mostAsked(n int) []string {
	names := slices.Sorted(maps.Keys(k.asked))
	slices.SortStableFunc(names, func(a, b string) int { return k.asked[b] - k.asked[a] })
	return names[:min(n, len(names))]
}
