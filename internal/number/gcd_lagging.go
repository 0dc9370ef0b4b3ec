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
	passes  int                                   // how many have been appended
	budget  team.Budget
	errand  *team.Errand // which has the rows, or nil
}

// unsent returns the passes that no helper has been given yet.
func (l *laggingRows) unsent() []wordMatrix {
	return l.batches[l.passes/tuning.PassesPerErrand%2][:l.passes%tuning.PassesPerErrand]
}

// times appends the steps of one pass to the matrix.
func (l *laggingRows) times(w wordMatrix) {
	batch := append(l.unsent(), w)
	l.passes++
	if len(batch) == tuning.PassesPerErrand {
		l.wait()
		l.errand = l.budget.Send(func() { l.follow(batch) })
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
	l.follow(l.unsent())
	return l.rows
}

func (l *laggingRows) drop() { l.errand.Drop() }
