package emulate

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

type register [8]uint64

// A machine is the state of one call. It uses real addresses, which stay put since the arguments are on the heap.
type machine struct {
	r                           [17]uint64 // the last is FP
	v                           [32]register
	k                           [8]uint64
	carry, overflow, zero, sign bool
	mode                        uint32 // MXCSR
	next                        int    // line, or −1 after RET
	part                        int    // that a jump leads to, or −1
	areas                       []area
}

// An area is memory that the call may touch.
type area struct {
	bytes    []byte
	writable bool
}

func addressOf(b []byte) uint64 { return uint64(uintptr(unsafe.Pointer(unsafe.SliceData(b)))) }

func (c *machine) memory(at uint64, size int, writing bool) []byte {
	for _, a := range c.areas {
		if offset := at - addressOf(a.bytes); offset < uint64(len(a.bytes)) && size <= len(a.bytes)-int(offset) && (a.writable || !writing) {
			return a.bytes[offset:][:size]
		}
	}
	panic(fmt.Sprintf("%d bytes at %#x are out of bounds (writing: %v)", size, at, writing))
}

func plain(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice:
		return false
	case reflect.Array:
		return plain(t.Elem())
	case reflect.Struct:
		for i := range t.NumField() {
			if !plain(t.Field(i).Type) {
				return false
			}
		}
	}
	return true
}

// admit allows the memory that v leads to.
func (c *machine) admit(v reflect.Value, direct bool) {
	if plain(v.Type()) {
		return
	}
	switch v.Kind() {
	case reflect.Slice:
		c.areas = append(c.areas, area{unsafe.Slice((*byte)(v.UnsafePointer()), v.Len()*int(v.Type().Elem().Size())), direct && plain(v.Type().Elem())})
		for i := 0; i < v.Len() && !plain(v.Type().Elem()); i++ {
			c.admit(v.Index(i), direct)
		}
	case reflect.Pointer:
		if slice := v.Elem(); slice.Kind() == reflect.Slice && direct { // whose length may be changed
			c.areas = append(c.areas, area{unsafe.Slice((*byte)(v.UnsafePointer()), slice.Type().Size()), true})
			c.admit(slice.Slice(0, slice.Cap()), true)
		} else if !v.IsNil() {
			c.areas = append(c.areas, area{unsafe.Slice((*byte)(v.UnsafePointer()), v.Type().Elem().Size()), direct && plain(v.Type().Elem())})
			c.admit(v.Elem(), false)
		}
	case reflect.Array:
		for i := range v.Len() {
			c.admit(v.Index(i), false)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			c.admit(v.Field(i), false)
		}
	}
}

const (
	junk     = 0x7ff4_dead_beef_f00d // in all that a function has not set
	maxSteps = 1 << 26
)

func (f *function) call(signature reflect.Type, args []reflect.Value) (results []reflect.Value) {
	c, put := &machine{mode: defaultMode}, binary.LittleEndian.AppendUint64
	for i := range c.v {
		c.v[i] = register{junk, junk, junk, junk, junk, junk, junk, junk}
		c.r[i%16], c.k[i%8] = junk, junk
	}
	var stack []byte
	for _, v := range args {
		c.admit(v, true)
		switch {
		case v.Kind() == reflect.Slice:
			stack = put(put(put(stack, uint64(v.Pointer())), uint64(v.Len())), uint64(v.Cap()))
		case v.Kind() == reflect.Pointer:
			stack = put(stack, uint64(v.Pointer()))
		case v.CanInt():
			stack = put(stack, uint64(v.Int()))
		default:
			stack = put(stack, v.Uint())
		}
	}
	for range signature.NumOut() {
		stack = put(stack, junk)
	}
	c.areas = append(c.areas, area{stack, true})
	for _, table := range f.file.data {
		c.areas = append(c.areas, area{table, false})
	}
	c.r[scalarNames["FP"]] = addressOf(stack)

	f.run(c, signature)
	if c.part >= 0 {
		f.file.parts[c.part].run(c, signature)
	}
	if c.mode != defaultMode {
		panic("the function leaves the rounding changed")
	}
	for i := range signature.NumOut() {
		word := binary.LittleEndian.Uint64(stack[len(stack)-8*(signature.NumOut()-i):])
		result := reflect.ValueOf(word)
		if signature.Out(i).Kind() == reflect.Bool {
			result = reflect.ValueOf([]bool{false, true}[byte(word)])
		}
		results = append(results, result.Convert(signature.Out(i)))
	}
	return results
}

func (f *function) run(c *machine, signature reflect.Type) {
	f.compiled.Do(func() { f.compile(signature) })
	frame := bytes.Repeat(binary.LittleEndian.AppendUint64(nil, junk), f.frame/8)
	c.areas = slices.Insert(c.areas, 0, area{frame, true})
	c.r[scalarNames["SP"]], c.next, c.part = addressOf(frame), 0, -1

	var l *line
	defer func() {
		if v := recover(); v != nil {
			panic(fmt.Sprint(l, ": ", v))
		}
	}()
	for steps := 0; c.next >= 0; steps++ {
		l = f.lines[c.next]
		if steps == maxSteps {
			panic("the function does not end")
		}
		if !l.reached.Load() {
			l.reached.Store(true)
		}
		c.next++
		l.run(c)
	}
}
