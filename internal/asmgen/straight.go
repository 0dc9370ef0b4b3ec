package main

import (
	"fmt"
	"slices"
	"strings"
)

// A straight is scalar code without loops, written on any number of words. When it is complete,
// each word gets a register, and the one whose next use is furthest off gives way when there is none.
// The moves that this adds leave the flags alone.
type straight struct {
	*code
	port  straightPort
	steps []operation

	current *operation
	holders map[string]*scalar // by register
	slots   []*scalar          // of the frame
}

// A scalar is a word that is written once.
type scalar struct {
	register string
	home     string  // where memory has it, or
	base     *scalar // the pointer that leads there
	offset   int
	uses     []*operation // those still to come
}

// An operation is an instruction. In its text, {0}, {1} and so on are its inputs and then its outputs.
type operation struct {
	text    string
	in, out []*scalar
	form    form
	index   int
}

type form int

const (
	fromMemory form = 1 << iota // the first input need not be in a register
	inPlace                     // the first output overwrites the last input
)

// The frame has the slots, after a word that arm64 keeps for itself.
const (
	firstSlot, straightSlots = 8, 36
	straightFrame            = firstSlot + 8*straightSlots
)

// writeStraight adds one run of straight code to a function. No word stays in a register beyond it.
func writeStraight(c *code, p straightPort, body func(s *straight)) {
	s := &straight{code: c, port: p, holders: map[string]*scalar{}, slots: make([]*scalar, straightSlots)}
	body(s)
	s.flush()
}

// do adds a step and returns its outputs.
func (s *straight) do(text string, f form, outputs int, in ...*scalar) []*scalar {
	out := make([]*scalar, outputs)
	for i := range out {
		out[i] = new(scalar)
	}
	s.steps = append(s.steps, operation{text, in, out, f, len(s.steps)})
	return out
}

// value adds a step of one output.
func (s *straight) value(text string, f form, in ...*scalar) *scalar {
	return s.do(text, f, 1, in...)[0]
}

// argument returns a word that the caller has passed.
func (s *straight) argument(name string) *scalar { return &scalar{home: s.arg(name)} }

// words returns the first n words of a slice that the caller has passed.
func (s *straight) words(name string, n int) []*scalar { return wordsAt(s.argument(name+"_base"), n) }

// given returns a word that is in a register at the start.
func (s *straight) given(register string) *scalar {
	s.holders[register] = &scalar{register: register}
	return s.holders[register]
}

// wordsAt returns the first n words behind a pointer.
func wordsAt(base *scalar, n int) (x []*scalar) {
	for i := range n {
		x = append(x, &scalar{base: base, offset: 8 * i})
	}
	return x
}

// local returns a word of the frame, beyond the slots.
func (s *straight) local(offset int) *scalar { return &scalar{home: s.port.frame(offset)} }

// locals returns n of those.
func (s *straight) locals(offset, n int) (x []*scalar) {
	for i := range n {
		x = append(x, s.local(offset+8*i))
	}
	return x
}

// store writes x to the words of z.
func (s *straight) store(z, x []*scalar) {
	for i, w := range x {
		if z[i].base == nil {
			s.do(s.port.move()+" {0}, "+z[i].home, 0, 0, w)
		} else {
			s.do(fmt.Sprintf("%s {0}, %d({1})", s.port.move(), z[i].offset), 0, 0, w, z[i].base)
		}
	}
}

// reads returns the inputs, and the pointers to them.
func (t *operation) reads() (all []*scalar) {
	for _, w := range t.in {
		all = append(all, w)
		if w.base != nil {
			all = append(all, w.base)
		}
	}
	return all
}

// flush allocates the registers and writes the code.
func (s *straight) flush() {
	for i := range s.steps {
		for _, w := range s.steps[i].reads() {
			w.uses = append(w.uses, &s.steps[i])
		}
	}
	for i := range s.steps {
		s.current = &s.steps[i]
		s.write(s.current)
	}
}

func (s *straight) write(t *operation) {
	var operands []string
	for i, w := range t.in {
		if w.register == "" && (i > 0 || t.form&fromMemory == 0) {
			s.load(w)
		}
		operands = append(operands, s.operand(w))
	}
	if t.form&inPlace != 0 {
		last := t.in[len(t.in)-1]
		if last.uses[len(last.uses)-1] == t {
			t.out[0].register, last.register = last.register, ""
			s.holders[t.out[0].register] = t.out[0]
		} else {
			t.out[0].uses = slices.Insert(t.out[0].uses, 0, t)
			s.place(t.out[0])
			t.out[0].uses = t.out[0].uses[1:]
			s.line("%s %s, %s", s.port.move(), last.register, t.out[0].register)
		}
	}
	for _, w := range t.reads() {
		w.uses = w.uses[1:]
	}
	for _, w := range t.out { // for now they count as in use, so that one does not displace another
		w.uses = slices.Insert(w.uses, 0, t)
	}
	for _, w := range t.out {
		if w.register == "" {
			s.place(w)
		}
		operands = append(operands, w.register)
	}
	for _, w := range t.out {
		w.uses = w.uses[1:]
	}
	text := t.text
	for i, operand := range operands {
		text = strings.ReplaceAll(text, fmt.Sprintf("{%d}", i), operand)
	}
	s.line("%s", text)
}

func (s *straight) load(w *scalar) {
	from := s.operand(w)
	s.place(w)
	s.line("%s %s, %s", s.port.move(), from, w.register)
}

func (s *straight) operand(w *scalar) string {
	switch {
	case w.register != "":
		return w.register
	case w.base == nil:
		return w.home
	case w.base.register == "":
		s.load(w.base)
	}
	return fmt.Sprintf("%d(%s)", w.offset, w.base.register)
}

func unwanted(w *scalar) bool { return w == nil || len(w.uses) == 0 }

// place gives w a register.
func (s *straight) place(w *scalar) {
	var furthest *scalar
	for _, register := range s.port.registers() {
		holder := s.holders[register]
		if unwanted(holder) {
			w.register, s.holders[register] = register, w
			return
		}
		if furthest == nil || holder.uses[0].index > furthest.uses[0].index {
			furthest = holder
		}
	}
	if furthest.home == "" && furthest.base == nil {
		slot := slices.IndexFunc(s.slots, func(w *scalar) bool { return unwanted(w) && !slices.Contains(s.current.in, w) })
		s.slots[slot], furthest.home = furthest, s.port.frame(firstSlot+8*slot)
		s.line("%s %s, %s", s.port.move(), furthest.register, furthest.home)
	}
	w.register, furthest.register = furthest.register, ""
	s.holders[w.register] = w
}
