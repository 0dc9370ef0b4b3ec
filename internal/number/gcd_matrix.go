package number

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
