package arith

// A Matrix has entries below B/2, so that two products and a carry fit two words.
type Matrix [2][2]Word

// Sums replaces a by m₀₀·a + m₀₁·b and b by m₁₀·a + m₁₁·b, and returns their words above len(a) = len(b).
func (m *Matrix) Sums(a, b []Word) (aCarry, bCarry Word) {
	var carry [2]Word
	m.apply(a, b, &carry, false)
	return carry[0], carry[1]
}

// Differences replaces a by m₀₀·a − m₀₁·b and b by m₁₁·b − m₁₀·a, modulo B to their common length.
func (m *Matrix) Differences(a, b []Word) {
	carry := [2]Word{m[0][1], m[1][0]} // −b is its complement plus 1
	m.apply(a, b, &carry, true)
}

func (m *Matrix) apply(a, b []Word, carry *[2]Word, subtract bool) {
	for ; len(b) > chunk; a, b = a[chunk:], b[chunk:] {
		m.apply(a, b[:chunk], carry, subtract)
	}
	a, b = a[:len(b)], bounded(b)
	switch {
	case useMulAsm && subtract:
		mixDifferencesAsm(a, b, m, carry)
	case useMulAsm:
		mixSumsAsm(a, b, m, carry)
	case subtract:
		mix(a, b, m, carry, ^Word(0))
	default:
		mix(a, b, m, carry, 0)
	}
}
