package team

import "sync/atomic"

// An Errand is work that a helper does while no stage needs it, and whose result the leader needs only later.
// Errands nest like calls. A helper takes the newest first, since that one is needed soonest.
type Errand struct {
	do      func()
	crew    *crew
	earlier *Errand
	taken   atomic.Bool
	done    chan struct{} // closed when a helper has run it, or the leader has taken it back
	failure any           // the panic of the helper that ran it
}

// Send offers work to the helpers of a budget that is [Budget.Helped]. It needs a deferred Drop of its result.
func (b Budget) Send(do func()) *Errand {
	c := b.crew
	e := &Errand{do: do, crew: c, earlier: c.errand.Load(), done: make(chan struct{})}
	if SimulateErrand != nil {
		e.do = SimulateErrand(do)
		return e
	}
	c.errand.Store(e)
	c.callHelper()
	return e
}

// SimulateErrand is to errands what [Simulate] is to stages. It returns what waits for the work.
var SimulateErrand func(do func()) (wait func())

// Finish waits for the work, or does it if no helper has begun to. If the work panics, so does Finish.
func (e *Errand) Finish() {
	if e.withdraw() {
		e.do()
	} else if e.failure != nil {
		panic(e.failure)
	}
}

// Drop returns once no helper works on e, or ever will. It does nothing for a nil e, or after Finish.
func (e *Errand) Drop() {
	if e != nil {
		e.withdraw()
	}
}

// withdraw takes e off the crew's list. It reports whether the work is still to do, and otherwise waits for its end.
func (e *Errand) withdraw() bool {
	e.crew.errand.CompareAndSwap(e, e.earlier)
	if e.taken.CompareAndSwap(false, true) {
		close(e.done)
		return true
	}
	spinWhile(maxSpin, func() bool { return !isClosed(e.done) })
	<-e.done
	return false
}

// nextErrand returns the newest errand that nobody has taken, or nil.
func (c *crew) nextErrand() *Errand {
	e := c.errand.Load()
	for e != nil && e.taken.Load() {
		e = e.earlier
	}
	return e
}

// run does the work on a helper, unless another goroutine has been quicker.
func (e *Errand) run() {
	if !e.taken.CompareAndSwap(false, true) {
		return
	}
	defer func() {
		e.failure = recover()
		close(e.done)
	}()
	e.do()
}
