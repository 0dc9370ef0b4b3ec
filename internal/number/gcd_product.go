package number

import (
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A matrixProduct is some rows x times a matrix. The transforms of the rows are kept, and each column of the matrix
// then takes one forward transform for all of them. In a half-GCD the rows are known long before
// the matrix, so a helper can transform them while the descent that finds the matrix goes on.
type matrixProduct struct {
	n              int // rows
	z, x           [MaxPairs]row
	columns        [2]row
	xWords, yWords int // the most words in an entry of x, and in one of the matrix

	kept   [MaxPairs]Pair // nil where transforms do not pay
	held   int64          // their bytes
	errand *team.Errand   // which fills them, or nil
}

// newMatrixProduct needs a deferred release of its result.
func newMatrixProduct(first row, more []row) (p matrixProduct) {
	p.x[0] = first
	p.n = 1 + copy(p.x[1:], more)
	p.xWords = longest(p.x[:p.n]...)
	return p
}

func (p *matrixProduct) release() {
	p.errand.Drop()
	for _, kept := range p.kept {
		if kept != nil {
			kept.Release()
		}
	}
}

// makeRoom borrows the memory for the transforms of as many rows as have room.
func (p *matrixProduct) makeRoom(c *Calc, yWords int) {
	p.yWords = yWords
	for i := range p.n {
		p.kept[i] = c.Pair(p.xWords, yWords, p.n, c.Budget.Less(p.held))
		if p.kept[i] == nil {
			return
		}
		p.held += p.kept[i].Bytes()
	}
}

// less returns c with some bytes taken off its budget.
func (c *Calc) less(bytes int64) *Calc {
	if bytes == 0 {
		return c
	}
	return &Calc{c.Products, c.Budget.Less(bytes)}
}

func keepRows(kept [MaxPairs]Pair, x [MaxPairs]row, b team.Budget) {
	for i, pair := range kept {
		if pair != nil {
			pair.Keep(x[i], b)
		}
	}
}

// anticipate sends a helper to transform the rows, for a matrix whose entries will have at most yWords.
// It returns the Calc for the descent, whose budget leaves out the memory for that.
func (p *matrixProduct) anticipate(c *Calc, yWords int) *Calc {
	if p.errand != nil || yWords < tuning.Current.PipelineShorter || !c.Budget.Helped() {
		return c
	}
	p.makeRoom(c, yWords)
	if p.held == 0 {
		return c
	}
	kept, x, share := p.kept, p.x, c.Budget.Share(1)
	p.errand = c.Budget.Send(func() { keepRows(kept, x, share) })
	helperScratch := p.kept[0].Bytes() // an estimate: a pipeline holds about half as much as a pair
	return c.less(p.held + helperScratch)
}

// times returns the rows times f, in z's memory.
func (p *matrixProduct) times(c *Calc, z [MaxPairs]row, f *[2]row) [MaxPairs]row {
	p.z, p.columns = z, [2]row{{f[0][0], f[1][0]}, {f[0][1], f[1][1]}}
	if p.errand != nil {
		p.errand.Finish()
	} else {
		p.makeRoom(c, longest(f[:]...))
		keepRows(p.kept, p.x, c.Budget.Less(p.held))
	}
	c = c.less(p.held)
	// These products are too short for the pipeline to share, but long enough for a helper to take whole ones.
	if words := p.xWords + p.yWords; words >= tuning.PairedWords && words < tuning.UnpairedWords && c.Budget.Helped() {
		return p.sideBySide(c)
	}
	p.entries(c, 0, p.n, 0)
	p.entries(c, 0, p.n, 1)
	return p.z
}

// sideBySide takes its receiver by value, so that only this path moves a matrixProduct to the heap.
func (p matrixProduct) sideBySide(c *Calc) [MaxPairs]row {
	// A task is one entry. With few workers it is a whole column, whose entries then share its transform.
	rows := 1
	if p.held > 0 && c.Budget.WorkersFor(tuning.UnpairedWords) < 4 {
		rows = p.n
	}
	c.Each(tuning.UnpairedWords, 2*p.n/rows, func(c *Calc, task int) { p.entries(c, task/2, task/2+rows, task%2) })
	return p.z
}

// entries finds the rows from..to times column j.
func (p *matrixProduct) entries(c *Calc, from, to, j int) {
	var z [MaxPairs]nat
	var kept [MaxPairs]Pair
	for i := from; i < to; i++ {
		z[i], kept[i] = p.z[i][j].Room(p.xWords+p.yWords+1), p.kept[i]
		p.z[i][j] = z[i]
	}
	y := p.columns[j]
	switch {
	case kept[to-1] != nil && c.Sums(z, y, kept, c.Budget):
	case to-from > 1:
		for i := from; i < to; i++ {
			p.entries(c, i, i+1, j)
		}
	default:
		p.z[from][j] = c.sumOfProducts(z[from], p.x[from], y)
	}
	for i := from; i < to; i++ {
		p.z[i][j] = p.z[i][j].Trim()
	}
}

// sumOfProducts returns x₀·y₀ + x₁·y₁ in z, by whole products.
func (c *Calc) sumOfProducts(z nat, x, y row) nat {
	spare := scratch.Get(len(x[1]) + len(y[1]))
	defer spare.Release()
	z = c.Mul(z, x[0], y[0])
	return z.Add(z, c.Mul(spare.Words, x[1], y[1]))
}

// rowTimes returns x·f in new memory.
func (c *Calc) rowTimes(x row, f *[2]row) row {
	p := newMatrixProduct(x, nil)
	defer p.release()
	return p.times(c, [MaxPairs]row{}, f)[0]
}
