// Package team runs the stages of a job on several goroutines, within the caps
// of the caller and of the process, and stops them when it is cancelled or fails.
package team

import "example.com/dkss/internal/cpu"

// A Task is one independent piece of a stage.
type Task struct {
	Level, Index int
	Worker       int // which of the team's goroutines runs it; the caller is 0
}

// A Team runs the stages of one job, between Begin and End.
type Team struct {
	Budget        // with Workers settled
	Floating bool // whether the tasks need float64 results rounded to nearest

	mode cpu.Mode // of the caller's thread
}

// Begin must be followed by a deferred End.
func (t *Team) Begin() {
	if t.Workers > 1 {
		t.Budget = t.Open()
	} else if !t.counted {
		busy.Add(1)
	}
	if t.Floating {
		t.mode = cpu.RoundToNearest()
	}
}

// End returns when no helper works on the job. Unless the budget was open before, they are dismissed.
func (t *Team) End() {
	if t.Floating {
		t.mode.Restore()
	}
	if t.Workers > 1 {
		t.Close()
	} else if !t.counted {
		busy.Add(-1)
	}
}

// Each runs do for n tasks of a level and waits for them. It skips the rest once
// the job is cancelled. If a task panics or faults, on any goroutine, so does Each.
// It passes arg along so that do need not be a closure, which would allocate.
func Each[T any](t *Team, arg T, level, n int, do func(T, Task)) {
	if t.Workers == 1 || n <= 1 {
		for i := 0; i < n && !t.Cancelled(); i++ {
			do(arg, Task{level, i, 0})
		}
		return
	}
	task := func(index, worker int) { do(arg, Task{level, index, worker}) }
	if Simulate != nil {
		Simulate(n, t.Workers, task)
	} else {
		t.crew.run(t, int64(n), task)
	}
}

// Simulate, if it is set, runs the tasks of each stage in place of the helpers. Only tests and the simulation in internal/peers set it.
var Simulate func(tasks, workers int, do func(index, worker int))
