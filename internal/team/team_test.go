package team

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
)

func setProcessors(t *testing.T, n int) {
	old := runtime.GOMAXPROCS(n)
	t.Cleanup(func() { runtime.GOMAXPROCS(old) })
	becomesIdle()
	forgetAbsences()
	t.Cleanup(forgetAbsences)
	if runtime.GOMAXPROCS(0) != n {
		t.Skip("this port has one thread")
	}
}

// becomesIdle reports whether all helpers go soon.
func becomesIdle() bool {
	for tries := 0; busy.Load() != 0 && tries < 5000; tries++ {
		time.Sleep(time.Millisecond)
	}
	return busy.Load() == 0
}

// runTasks runs a job of one stage, and returns what it panics with.
func runTasks(workers, n int, do func(Task)) (failure any) {
	defer func() { failure = recover() }()
	crew := &Team{Budget: Budget{Workers: workers}}
	crew.Begin()
	defer crew.End()
	Each(crew, 0, 0, n, func(_ int, k Task) { do(k) })
	return nil
}

func TestHelpersStayWithinProcessors(t *testing.T) {
	const processors, callers = 4, 3
	setProcessors(t, processors)
	var helping, most, done atomic.Int32
	var wg sync.WaitGroup
	for range callers {
		wg.Add(1)
		go func() {
			defer wg.Done()
			runTasks(processors, 50, func(k Task) {
				if k.Worker > 0 {
					n := helping.Add(1)
					defer helping.Add(-1)
					for m := most.Load(); n > m && !most.CompareAndSwap(m, n); m = most.Load() {
					}
				}
				time.Sleep(100 * time.Microsecond)
				done.Add(1)
			})
		}()
	}
	wg.Wait()
	if most.Load() >= processors || done.Load() != callers*50 || !becomesIdle() {
		t.Errorf("%d helpers at once, %d tasks done, %d still counted as busy", most.Load(), done.Load(), busy.Load())
	}
}

func TestPanicReachesTheCallerAndStopsTheRest(t *testing.T) {
	const tasks = 10000
	setProcessors(t, 4)
	for name, fails := range map[string]func(worker int) bool{
		"a helper":     func(worker int) bool { return worker == 2 },
		"every helper": func(worker int) bool { return worker > 0 },
		"the caller":   func(worker int) bool { return worker == 0 },
	} {
		var running, started atomic.Int32
		got := runTasks(4, tasks, func(k Task) {
			started.Add(1)
			running.Add(1)
			defer running.Add(-1)
			time.Sleep(time.Millisecond)
			if fails(k.Worker) {
				panic(name)
			}
		})
		if got != name || running.Load() != 0 || started.Load() == tasks || !becomesIdle() {
			t.Errorf("%s panics: recovered %v, with %d of %d tasks running and %d busy", name, got, running.Load(), started.Load(), busy.Load())
		}
	}
}

func TestOneCrewServesAWholeCall(t *testing.T) {
	setProcessors(t, 4)
	goroutines, call := runtime.NumGoroutine(), Budget{Memory: 1000}.Lean(0, 320*8/arith.W).Open()
	inner := call.Open()
	if call.Bytes() != 680 || inner.Bytes() != 680 {
		t.Errorf("the call has %d bytes and one within it %d, want 680", call.Bytes(), inner.Bytes())
	}
	inner.Close()
	for job := range 300 {
		team, counts := &Team{Budget: call}, make([]int, 1+job%9)
		team.Workers = 1 + job%4
		team.Begin()
		Each(team, 0, 0, len(counts), func(_ int, k Task) {
			if k.Worker < team.Workers {
				counts[k.Index]++
			}
		})
		team.End()
		if slices.Min(counts) != 1 || slices.Max(counts) != 1 {
			t.Fatalf("%d workers did the tasks %v times", team.Workers, counts)
		}
	}
	call.Close()
	if !becomesIdle() {
		t.Errorf("%d are still counted as busy", busy.Load())
	}
	for tries := 0; runtime.NumGoroutine() > goroutines; tries++ {
		time.Sleep(time.Millisecond)
		if tries == 500 {
			t.Fatal("helpers are left")
		}
	}
}

// The other goroutine keeps its processor, and the caller does not block, so a helper can start only if one is preempted.
func TestNobodyWaitsForHelpersThatDoNotStart(t *testing.T) {
	setProcessors(t, 2)
	var spinning, stop atomic.Bool
	defer stop.Store(true)
	go func() {
		for !stop.Load() {
			spinning.Store(true)
		}
	}()
	for !spinning.Load() {
	}
	const jobs = 200
	goroutines, left := runtime.NumGoroutine(), 0
	for range jobs {
		runTasks(2, 4, func(Task) {})
		left += int(busy.Load())
		if n := runtime.NumGoroutine(); n > goroutines+2 {
			t.Fatalf("%d helpers have piled up", n-goroutines)
		}
	}
	if left < jobs/2 {
		t.Errorf("%d jobs of %d have waited for their helper", jobs-left, jobs)
	}
}

func TestAttendedOnlyIfAHelperRuns(t *testing.T) {
	attended := func() bool {
		call := Budget{}.Open()
		defer call.Close()
		return call.Attended()
	}
	setProcessors(t, 1)
	if attended() {
		t.Error("a helper has come without a processor")
	}
	setProcessors(t, 2)
	call := Budget{}.Open()
	defer call.Close()
	end := make(chan struct{})
	defer sendUntilTaken(t, call, func() { <-end }).Drop()
	defer close(end)
	if !call.Attended() {
		t.Error("a helper that is at work has not been seen")
	}
}
