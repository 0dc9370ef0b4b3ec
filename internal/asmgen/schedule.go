package main

import "slices"

// A processor looks only so far ahead, and modular arithmetic makes long chains
// of dependent instructions. So a kernel's loop holds several chains, and the
// scheduler interleaves them as far as the registers allow.
//
// Loads, stores and scalar instructions keep their order. An instruction with no
// vector inputs waits until something needs it.

// Typical cycles, for choosing an order. They need not be exact.
const (
	simpleLatency = 2
	slowLatency   = 4 // products and permutations
	issueWidth    = 3
)

// schedule reorders the innermost loops, trying to keep at most limit values live.
func (c *code) schedule(limit int) {
	c.lifetimes()
	for _, loop := range c.loops {
		inner := !slices.ContainsFunc(c.loops, func(l *span) bool { return loop.start < l.start && l.end < loop.end })
		if !inner {
			continue
		}
		outside := 0 // values that live through the loop
		for _, in := range c.instrs[:loop.start] {
			if in.def != nil && in.def.last > loop.start {
				outside++
			}
		}
		body := c.instrs[loop.start+1 : loop.end]
		copy(body, newScheduler(body).run(limit-outside))
	}
}

type scheduler struct {
	body   []instr
	needs  [][]int // the instructions that must come before each
	height []int   // the cycles from each to the end of the body
	uses   map[vec]int
	ready  []int // the cycle at which each result is, or −1 if it is not placed yet
	order  []instr
	live   int
}

func newScheduler(body []instr) *scheduler {
	s := &scheduler{
		body: body, needs: make([][]int, len(body)), height: make([]int, len(body)),
		uses: make(map[vec]int), ready: slices.Repeat([]int{-1}, len(body)),
	}
	source, previous := make(map[vec]int), -1
	for i, in := range body {
		for _, v := range in.uses {
			if j, ok := source[v]; ok {
				s.needs[i] = append(s.needs[i], j)
				s.uses[v]++
			}
		}
		for j, earlier := range body[:i] {
			if in.assigns != nil && slices.Contains(earlier.uses, in.assigns) {
				s.needs[i] = append(s.needs[i], j)
			}
		}
		if in.ordered {
			if previous >= 0 {
				s.needs[i] = append(s.needs[i], previous)
			}
			previous = i
		}
		if in.def != nil {
			source[in.def] = i
		}
	}
	for i := len(body) - 1; i >= 0; i-- {
		s.height[i] += body[i].latency
		for _, j := range s.needs[i] {
			s.height[j] = max(s.height[j], s.height[i])
		}
	}
	return s
}

// prepare lists, after those in steps, the waiting instructions that i needs and
// then i. It fails if i needs one that has vector inputs.
func (s *scheduler) prepare(steps []int, i int) ([]int, bool) {
	for _, j := range s.needs[i] {
		if s.ready[j] >= 0 || slices.Contains(steps, j) {
			continue
		}
		ok := len(s.body[j].uses) == 0
		if ok {
			steps, ok = s.prepare(steps, j)
		}
		if !ok {
			return nil, false
		}
	}
	return append(steps, i), true
}

// pressure returns how many more values are live after the steps.
func (s *scheduler) pressure(steps []int) (n int) {
	used := make(map[vec]int)
	for _, i := range steps {
		if s.body[i].def != nil {
			n++
		}
		for _, v := range s.body[i].uses {
			used[v]++
			if used[v] == s.uses[v] {
				n--
			}
		}
	}
	return n
}

func (s *scheduler) start(i, now int) int {
	for _, j := range s.needs[i] {
		now = max(now, s.ready[j])
	}
	return now
}

// run places, again and again, the instruction that can start first and has the
// longest way to go. If each would pass the limit, it takes the first as written.
func (s *scheduler) run(limit int) []instr {
	for slot := 0; ; slot++ {
		var first, best []int
		bestStart, bestHeight := 0, 0
		for i, in := range s.body {
			if s.ready[i] >= 0 || len(in.uses) == 0 {
				continue
			}
			steps, ok := s.prepare(nil, i)
			if !ok {
				continue
			}
			if first == nil {
				first = steps
			}
			if more := s.pressure(steps); more > 0 && s.live+more > limit {
				continue
			}
			start := s.start(i, slot/issueWidth)
			if best == nil || start < bestStart || start == bestStart && s.height[i] > bestHeight {
				best, bestStart, bestHeight = steps, start, s.height[i]
			}
		}
		if first == nil {
			break
		}
		if best == nil {
			best = first
		}
		s.place(best, slot/issueWidth)
	}
	for i, in := range s.body {
		if s.ready[i] < 0 {
			s.order = append(s.order, in)
		}
	}
	return s.order
}

func (s *scheduler) place(steps []int, now int) {
	s.live += s.pressure(steps)
	for _, i := range steps {
		s.ready[i] = s.start(i, now) + s.body[i].latency
		s.order = append(s.order, s.body[i])
		for _, v := range s.body[i].uses {
			s.uses[v]--
		}
	}
}
