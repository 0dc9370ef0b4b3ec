package emulate

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

type function struct {
	frame    int
	lines    []*line
	labels   map[string]int
	file     *file
	compiled sync.Once
}

// A file has what its functions can name. The address of a part is its place in the list.
type file struct {
	data  map[string][]byte
	parts []*function
}

type line struct {
	place, text string
	run         func(*machine)
	reached     atomic.Bool
}

func (l *line) String() string { return l.place + ": " + l.text }

var (
	textLine = regexp.MustCompile(`^TEXT ·?(\w+(?:<>)?)\(SB\), (?:NOSPLIT, )?\$(\d+)-\d+$`)
	dataLine = regexp.MustCompile(`^DATA (\w+<>)\+\d+\(SB\)/8, \$(\w+)(<>\(SB\))?$`)
)

func (p *Program) parse(name, text string) {
	var f *function
	symbols := &file{data: map[string][]byte{}}
	named := func(symbol string) *function {
		if p.functions[symbol] == nil {
			p.functions[symbol] = &function{labels: map[string]int{}, file: symbols}
		}
		return p.functions[symbol]
	}
	for i, s := range strings.Split(text, "\n") {
		if m := textLine.FindStringSubmatch(s); m != nil {
			f = named(m[1])
			f.frame = int(number(m[2], nil))
		} else if m := dataLine.FindStringSubmatch(s); m != nil {
			word := uint64(len(symbols.parts))
			if m[3] == "" {
				word = number(m[2], nil)
			} else {
				symbols.parts = append(symbols.parts, named(m[2]+"<>"))
			}
			symbols.data[m[1]] = binary.LittleEndian.AppendUint64(symbols.data[m[1]], word)
		} else if strings.HasSuffix(s, ":") {
			f.labels[strings.TrimSuffix(s, ":")] = len(f.lines)
		} else if strings.HasPrefix(s, "\t") {
			for text := range strings.SplitSeq(s[1:], "; ") {
				f.lines = append(f.lines, &line{place: fmt.Sprint(name, ":", i+1), text: text})
			}
		}
	}
}

// number returns a sum of integers and of the names that the compiler gives the assembler.
func number(text string, names map[string]uint64) (sum uint64) {
	for term := range strings.SplitSeq(strings.Trim(text, "()"), "+") {
		if n, err := strconv.ParseInt(term, 0, 64); err == nil {
			sum += uint64(n)
		} else if n, err := strconv.ParseUint(term, 0, 64); err == nil {
			sum += n
		} else if n, ok := names[term]; ok || term == "" {
			sum += n
		} else {
			panic("unknown name " + term)
		}
	}
	return sum
}

// layout adds the sizes and offsets of the structs that t leads to, as go_asm.h names them.
func layout(names map[string]uint64, t reflect.Type) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		layout(names, t.Elem())
	case reflect.Struct:
		names[t.Name()+"__size"] = uint64(t.Size())
		for i := range t.NumField() {
			names[t.Name()+"_"+t.Field(i).Name] = uint64(t.Field(i).Offset)
			layout(names, t.Field(i).Type)
		}
	}
}

type kind int

const (
	immediate kind = iota
	scalar
	vector
	mask
	memory
	target
)

type operand struct {
	kind     kind
	register int
	width    int                   // of a vector register, in words
	value    uint64                // of an immediate, or a label's line
	address  func(*machine) uint64 // of memory
}

var scalarNames = map[string]int{
	"AX": 0, "CX": 1, "DX": 2, "BX": 3, "SP": 4, "SI": 6, "DI": 7,
	"R8": 8, "R9": 9, "R10": 10, "R11": 11, "R12": 12, "R13": 13, "R14": 14, "R15": 15, "FP": 16,
}

var (
	registerName = regexp.MustCompile(`^([XYZK])(\d+)$`)
	memoryName   = regexp.MustCompile(`^(.*?)\((\w\w\w?)\)(?:\((\w+)\*(\d)\))?$`)
)

func (f *function) operand(text string, names map[string]uint64) operand {
	if r, ok := scalarNames[text]; ok {
		return operand{kind: scalar, register: r}
	}
	if at, ok := f.labels[text]; ok {
		return operand{kind: target, value: uint64(at)}
	}
	if n, ok := strings.CutPrefix(text, "$"); ok {
		return operand{kind: immediate, value: number(n, names)}
	}
	if m := registerName.FindStringSubmatch(text); m != nil {
		r := int(number(m[2], nil))
		if m[1] == "K" {
			return operand{kind: mask, register: r}
		}
		return operand{kind: vector, register: r, width: 2 << strings.Index("XYZ", m[1])}
	}
	m := memoryName.FindStringSubmatch(text)
	if m == nil {
		panic("unknown operand " + text)
	}
	if m[2] == "SB" {
		at := addressOf(f.file.data[m[1]])
		return operand{kind: memory, address: func(*machine) uint64 { return at }}
	}
	if m[2] == "FP" {
		_, m[1], _ = strings.Cut(m[1], "+") // vet checks the name
	}
	offset, base, index, scale := number(m[1], names), scalarNames[m[2]], scalarNames[m[3]], number(m[4], nil)
	return operand{kind: memory, address: func(c *machine) uint64 { return offset + c.r[base] + c.r[index]*scale }}
}

func (f *function) compile(signature reflect.Type) {
	names := map[string]uint64{}
	for i := range signature.NumIn() {
		layout(names, signature.In(i))
	}
	for _, l := range f.lines {
		name, rest, _ := strings.Cut(l.text, " ")
		var operands []operand
		for text := range strings.SplitSeq(rest, ", ") {
			if text != "" {
				operands = append(operands, f.operand(text, names))
			}
		}
		l.run = scalarInstruction(name, operands)
		if l.run == nil {
			l.run = vectorInstruction(name, operands)
		}
	}
}
