package sample

import "time"

// BestTimes runs the jobs in turn and returns the least nanoseconds of each.
func BestTimes(turns int, jobs ...func()) []float64 {
	best := make([]float64, len(jobs))
	for turn := range turns {
		for i, job := range jobs {
			start, n := time.Now(), 0
			for ; time.Since(start) < time.Millisecond; n += 2 {
				job()
				job()
			}
			if ns := float64(time.Since(start)) / float64(n); turn == 0 || ns < best[i] {
				best[i] = ns
			}
		}
	}
	return best
}

// Crossover sets a threshold to the first of three lengths in a row at which the method above it wins.
func Crossover(threshold *int, from, limit int, job func(n int) func()) {
	first, wins := limit, 0
	for n := from; n < limit && wins < 3; n += 1 + n/12 {
		run := job(n)
		t := BestTimes(9, func() { *threshold = n + 2; run() }, func() { *threshold = n; run() })
		wins++
		if t[1] >= 0.995*t[0] {
			first, wins = limit, 0
		} else if wins == 1 {
			first = n
		}
	}
	*threshold = first
}
