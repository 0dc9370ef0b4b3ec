package number

import (
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A row is two entries of a matrix.
type row = [2]nat

// A matrix is a run of Euclid's steps, as gcd_half.go explains.
type matrix struct {
	entry [2]row
	first int    // 1 if only the second row is kept
	spare [2]row // memory for the next product
}

// newMatrix returns the identity. Its entries share the given memory, for as long as that has room.
func newMatrix(memory nat) *matrix {
	m := new(matrix)
	m.setIdentity(memory)
	return m
}

// quarters cuts memory into room for four entries.
func quarters(memory nat) [2]row {
	n := len(memory) / 4
	return [2]row{{memory[:0:n], memory[n : n : 2*n]}, {memory[2*n : 2*n : 3*n], memory[3*n : 3*n : 4*n]}}
}

func (m *matrix) setIdentity(memory nat) {
	m.entry = quarters(memory)
	m.entry[0][0] = append(m.entry[0][0], 1)
	m.entry[1][1] = append(m.entry[1][1], 1)
}

// set copies the rows that m keeps from f.
func (m *matrix) set(f *[2]row) {
	for i := m.first; i < 2; i++ {
		for j, entry := range f[i] {
			m.entry[i][j] = m.entry[i][j].Set(entry)
		}
	}
}

// rows returns the rows that are kept, of which a nil m has none.
func (m *matrix) rows() []row {
	if m == nil {
		return nil
	}
	return m.entry[m.first:]
}

func (m *matrix) isIdentity() bool { return len(m.entry[0][1]) == 0 && len(m.entry[1][0]) == 0 }

func longest(rows ...row) (words int) {
	for _, r := range rows {
		words = max(words, len(r[0]), len(r[1]))
	}
	return words
}

// A matrixProduct is some rows x times a matrix, on their way to z.
type matrixProduct struct {
	z, x           [3]row
	columns        [2]row
	kept           [2]Pair // the transforms of the columns; nil where those do not pay
	xWords, yWords int
}

// timesMatrix returns the first n rows of x times f, in z's memory.
func (c *Calc) timesMatrix(z, x [3]row, n int, f [2]row) [3]row {
	p := matrixProduct{z: z, x: x, xWords: longest(x[:n]...), yWords: longest(f[:]...)}
	p.columns = [2]row{{f[0][0], f[1][0]}, {f[0][1], f[1][1]}}
	// These products are too short for the pipeline to share, but long enough for a helper to take whole ones.
	if words := p.xWords + p.yWords; words >= tuning.PairedWords && words < tuning.UnpairedWords && c.Budget.Helped() {
		return p.sideBySide(c, n)
	}
	defer p.release()
	p.keep(c, 0)
	p.keep(c, 1)
	for i := range n {
		if p.kept[0] == nil || p.kept[1] == nil || !p.kept[0].Sums(p.room(i), x[i], p.kept[1]) {
			p.entry(c, i, 0)
			p.entry(c, i, 1)
		}
		p.z[i] = row{p.z[i][0].Trim(), p.z[i][1].Trim()}
	}
	return p.z
}

// sideBySide takes its receiver by value, so that only this path moves a matrixProduct to the heap.
func (p matrixProduct) sideBySide(c *Calc, n int) [3]row {
	defer p.release()
	if p.yWords >= tuning.Current.PipelineShorter {
		c.Each(tuning.UnpairedWords, 2, p.keep)
	}
	c.Each(tuning.UnpairedWords, 2*n, func(c *Calc, task int) { p.entry(c, task%n, task/n) })
	return p.z
}

func (p *matrixProduct) keep(c *Calc, j int) {
	p.kept[j] = c.Pair(p.columns[j], p.xWords, p.yWords, c.Budget)
}

func (p *matrixProduct) release() {
	for _, kept := range p.kept {
		if kept != nil {
			kept.Release()
		}
	}
}

// room gives row i of the result the length that a Pair needs.
func (p *matrixProduct) room(i int) row {
	n := p.xWords + p.yWords + 1
	p.z[i] = row{p.z[i][0].Room(n), p.z[i][1].Room(n)}
	return p.z[i]
}

// entry finds row i times column j.
func (p *matrixProduct) entry(c *Calc, i, j int) {
	z, x, y := p.z[i][j].Room(p.xWords+p.yWords+1), p.x[i], p.columns[j]
	if p.kept[j] == nil || !p.kept[j].Sum(z, x) {
		spare := scratch.Get(len(x[1]) + len(y[1]))
		defer spare.Release()
		z = c.Mul(z, x[0], y[0])
		z = z.Add(z, c.Mul(spare.Words, x[1], y[1]))
	}
	p.z[i][j] = z.Trim()
}
