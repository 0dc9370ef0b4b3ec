package number

import (
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// Nothing needs the matrix of a streak of Lehmer's passes until the streak has ended. So a helper multiplies
// that matrix out, one batch of passes behind, while the leader goes on with the numbers.

// laggingRows is limbRows that a helper takes through the steps. It needs a deferred drop.
type laggingRows struct {
	rows    limbRows
	batches [2][tuning.PassesPerErrand]wordMatrix // the leader fills one while the helper reads the other
	filling int                                   // which of them that is
	filled  int
	budget  team.Budget
	errand  *team.Errand // which has the rows, or nil
}

// times appends a run of steps to the matrix.
func (l *laggingRows) times(w wordMatrix) {
	batch := l.batches[l.filling][:]
	batch[l.filled] = w
	l.filled++
	if l.filled == len(batch) {
		l.wait()
		l.errand = l.budget.Send(func() { l.follow(batch) })
		l.filling, l.filled = 1-l.filling, 0
	}
}

func (l *laggingRows) follow(batch []wordMatrix) {
	for _, w := range batch {
		l.rows.times(w)
	}
}

func (l *laggingRows) wait() {
	if l.errand != nil {
		l.errand.Finish()
	}
}

// finish returns the rows after all of the steps.
func (l *laggingRows) finish() limbRows {
	l.wait()
	l.follow(l.batches[l.filling][:l.filled])
	return l.rows
}

func (l *laggingRows) drop() { l.errand.Drop() }
