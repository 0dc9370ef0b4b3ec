package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A code is the body of one function while it is being written.
type code struct {
	file   *file
	name   string
	args   map[string]int // offsets from FP
	instrs []instr
	loops  []*span
	labels int
	coda   func() // adds lines after the body

	registers int                       // how many vector registers there are
	move      func(dst, src int) string // copies one
}

// A vec is a value in a vector register. It is written once, by the instruction
// that returns it, and gets its register when the function is complete.
type vec = *value

type value struct {
	born, last int        // the instructions that write it and last need it
	register   int        // set by allocate
	reload     func() vec // if set, the value is made anew for each use,
	operand    string     // unless an instruction can read it from here
	literal    *uint64    // what is there, if the file must supply it
}

type instr struct {
	def  vec
	uses []vec
	tied int // def overwrites one of this many first uses
	text func(def int, uses []int) string

	ordered bool // it touches memory or a scalar register
	latency int
	assigns vec // a variable that it overwrites
}

type span struct{ start, end int }

// uncheckedFrame is the largest that needs no check of the stack.
const uncheckedFrame = 640

// function adds a function to f. Its parameters and results are slices or 8-byte values, or last of all a bool.
func (f *file) function(signature string, frame int, body func(*code)) {
	name, _, _ := strings.Cut(signature, "(")
	fmt.Fprintf(&f.text, "\n// func %s", signature)
	f.write("·"+name+"(SB)", signature, frame, body)
	fmt.Fprintf(&f.decls, "\n//go:noescape\nfunc %s\n", signature)
}

// part adds code that a function without a frame jumps to, and that returns in its place. It returns the symbol.
func (f *file) part(name, signature string, frame int, body func(*code)) string {
	if frame > uncheckedFrame {
		panic(name + " could grow the stack, and Go knows no map of a part's arguments")
	}
	f.write(name+"<>(SB)", signature, frame, body)
	return name + "<>(SB)"
}

// write leaves out a frame that the body does not use.
func (f *file) write(symbol, signature string, frame int, body func(*code)) {
	c := &code{file: f, name: symbol}
	size := c.layOut(signature)
	body(c)
	if c.coda != nil {
		c.coda()
	}
	lines := sharingLines(c.finish())
	if !strings.Contains(strings.Join(lines, ""), "SP)") {
		frame = 0
	}
	flags := "NOSPLIT, "
	if frame > uncheckedFrame {
		flags = ""
	}
	fmt.Fprintf(&f.text, "\nTEXT %s, %s$%d-%d\n", symbol, flags, frame, size)
	for _, line := range lines {
		if !strings.HasSuffix(line, ":") {
			f.text.WriteByte('\t')
		}
		f.text.WriteString(line + "\n")
	}
}

// sharingLines drops empty lines, and puts sums that take a carry on the line before, up to four to a line.
// That shows a product beside its sums, and each line costs every binary a few bytes.
func sharingLines(instructions []string) (lines []string) {
	for _, text := range instructions {
		last := len(lines) - 1
		switch {
		case text == "":
		case takesCarry.MatchString(text) && !strings.HasSuffix(lines[last], ":") && strings.Count(lines[last], ";") < 3:
			lines[last] += "; " + text
		default:
			lines = append(lines, text)
		}
	}
	return lines
}

var takesCarry = regexp.MustCompile(`^(ADC|ADOX|SBB|SBC)`)

var parameterGroup = regexp.MustCompile(`((?:\w+, )*\w+) ([^ ,()]+)`)

// layOut finds the offset of each argument and returns their total size.
func (c *code) layOut(signature string) (size int) {
	c.args = make(map[string]int)
	for _, group := range parameterGroup.FindAllStringSubmatch(signature, -1) {
		for name := range strings.SplitSeq(group[1], ", ") {
			if strings.HasPrefix(group[2], "[]") || slices.Contains([]string{"Row", "Digits", "Residues", "Values"}, group[2]) {
				c.args[name+"_base"], c.args[name+"_len"] = size, size+8
				size += 24
			} else if group[2] == "bool" {
				c.args[name] = size
				size++
			} else {
				c.args[name] = size
				size += 8
			}
		}
	}
	return size
}

// arg returns the operand of an argument, such as "n", "x_base" or "x_len".
func (c *code) arg(name string) string {
	offset, ok := c.args[name]
	if !ok {
		panic(c.name + " has no argument " + name)
	}
	return fmt.Sprintf("%s+%d(FP)", name, offset)
}

// line adds instructions, separated by "; ", that use no allocated register.
func (c *code) line(format string, args ...any) {
	for text := range strings.SplitSeq(fmt.Sprintf(format, args...), "; ") {
		c.effect(func(int, []int) string { return text })
	}
}

func (c *code) label(hint string) string {
	c.labels++
	return fmt.Sprint(hint, c.labels)
}

// effect adds an instruction that writes no vector register.
func (c *code) effect(text func(int, []int) string, uses ...vec) {
	c.append(instr{uses: uses, text: text, ordered: true})
}

// read adds an instruction that takes a new value from memory or a scalar register.
func (c *code) read(text func(int, []int) string) vec {
	return c.append(instr{def: new(value), text: text, ordered: true})
}

// define adds an instruction that computes a new value.
func (c *code) define(text func(int, []int) string, uses ...vec) vec {
	return c.append(instr{def: new(value), uses: uses, text: text, latency: simpleLatency * min(1, len(uses))})
}

// slow marks the latest instruction, which wrote v, as a slow one.
func (c *code) slow(v vec) vec {
	c.instrs[len(c.instrs)-1].latency = slowLatency
	return v
}

// assign gives a value from before a loop a new meaning for the next turn. No use of it may follow in this one.
func (c *code) assign(variable, v vec) {
	c.append(instr{uses: []vec{variable, v}, assigns: variable, text: func(_ int, r []int) string {
		if r[0] == r[1] {
			return ""
		}
		return c.move(r[0], r[1])
	}})
}

// loose lets the latest instruction, which loaded v, change places with other loads and stores.
func (c *code) loose(v vec) vec {
	c.instrs[len(c.instrs)-1].ordered = false
	return v
}

// update adds an instruction whose result takes the place of one of its first inputs.
func (c *code) update(tied int, text func(int, []int) string, uses ...vec) vec {
	return c.append(instr{def: new(value), uses: uses, tied: tied, text: text, latency: slowLatency})
}

func (c *code) append(in instr) vec {
	in.uses = slices.Clone(in.uses)
	for i, v := range in.uses {
		if v.reload != nil {
			in.uses[i] = v.reload()
		}
	}
	c.instrs = append(c.instrs, in)
	return in.def
}

// dropUnused blanks the instructions whose results nothing needs.
func (c *code) dropUnused() {
	needed := map[vec]bool{}
	for i, in := range slices.Backward(c.instrs) {
		if in.def != nil && !needed[in.def] {
			c.instrs[i] = instr{text: func(int, []int) string { return "" }}
			continue
		}
		for _, v := range in.uses {
			needed[v] = true
		}
	}
}

// lifetimes finds each value's last use. A value from before a loop lives to the loop's end.
func (c *code) lifetimes() {
	for at, in := range c.instrs {
		if in.def != nil {
			in.def.born, in.def.last = at, at
		}
		for _, v := range in.uses {
			v.last = max(v.last, at)
			for _, loop := range c.loops {
				if v.born < loop.start && loop.start <= at && at <= loop.end {
					v.last = max(v.last, loop.end)
				}
			}
		}
	}
}

// finish returns the lines of the boldest schedule that fits the registers.
// It never spills: a kernel that does not fit as written stops the generator.
func (c *code) finish() []string {
	c.dropUnused()
	written := c.instrs
	for limit := c.registers; limit >= -1; limit-- {
		c.instrs = slices.Clone(written)
		if limit >= 0 {
			c.schedule(limit)
		}
		if lines := c.allocate(); lines != nil {
			return lines
		}
	}
	panic(c.name + " is out of vector registers")
}

// destiny returns the variable whose register an instruction can write at once, since
// its result is only assigned to it and the old value is finished with. It is nil if there is none.
func (c *code) destiny(at int) vec {
	v := c.instrs[at].def
	variable := c.instrs[v.last].assigns
	needsEither := func(in instr) bool { return slices.Contains(in.uses, variable) || slices.Contains(in.uses, v) }
	if variable == nil || c.instrs[v.last].uses[1] != v || slices.ContainsFunc(c.instrs[at+1:v.last], needsEither) {
		return nil
	}
	return variable
}

// allocate gives each value a register and returns the lines, or nil if there are too few.
func (c *code) allocate() (lines []string) {
	c.lifetimes()
	holder := make([]vec, c.registers)
	free := func(at int) int {
		return slices.IndexFunc(holder, func(v vec) bool { return v == nil || v.last < at })
	}
	for at, in := range c.instrs {
		uses := make([]int, len(in.uses))
		for i, v := range in.uses {
			uses[i] = v.register
		}
		def := -1
		switch dying := slices.IndexFunc(in.uses[:in.tied], func(v vec) bool { return v.last == at }); {
		case in.def == nil:
		case in.tied == 0 && c.destiny(at) != nil:
			def = c.destiny(at).register
			in.def.register, lines = def, append(lines, in.text(def, uses))
			continue
		case in.tied == 0:
			def = free(at + 1)
		case dying >= 0:
			def = uses[dying]
		default:
			def = free(at)
			lines, uses[0] = append(lines, c.move(def, uses[0])), def
		}
		if in.def != nil {
			if def < 0 {
				return nil
			}
			in.def.register, holder[def] = def, in.def
		}
		lines = append(lines, in.text(def, uses))
	}
	return lines
}
