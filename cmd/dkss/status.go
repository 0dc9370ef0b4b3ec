package main

import (
	"fmt"
	"sync"
	"time"
)

// statusDelay is how long a run stays silent. Only tests change it.
var statusDelay = 500 * time.Millisecond

// A status is a line on the terminal that names the stage of a long run.
type status struct {
	console
	mu      sync.Mutex
	stage   string
	visible bool
	width   int // of what is on the screen
}

func newStatus(c console) *status {
	s := &status{console: c, visible: c.terminal && statusDelay == 0}
	if c.terminal {
		time.AfterFunc(statusDelay, func() { s.change(func() { s.visible = true }) })
	}
	return s
}

func (s *status) show(stage string) { s.change(func() { s.stage = stage + "..." }) }

// clear removes the line. It must come before other output.
func (s *status) clear() { s.change(func() { s.stage = "" }) }

func (s *status) change(f func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f()
	if s.visible && s.width+len(s.stage) > 0 {
		fmt.Fprintf(s.err, "\r%*s\r%s", s.width, "", s.stage)
		s.width = len(s.stage)
	}
}
