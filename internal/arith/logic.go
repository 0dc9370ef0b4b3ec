package arith

// A Rule is a function of two bits that gives 0 for two zeros: the exclusive or of some of x·y, x and y.
// Each field is all ones if its term is there, and otherwise 0.
type Rule struct{ XY, X, Y Word }

// Apply returns f of each two bits of x and y.
func (f Rule) Apply(x, y Word) Word { return x&(y&f.XY^f.X) ^ y&f.Y }

// LogicWords is the length from which the kernel is faster than a loop in Go. The kernel needs four words.
const LogicWords = 10

// Logic sets the first len(y) words of z to f of x and y.
func (f Rule) Logic(z, x, y []Word) {
	if !hasBlocks || !useShiftAsm || len(y) < LogicWords {
		f.inLoop(z[:len(y)], x[:len(y)], y)
		return
	}
	for ; len(y) > 2*chunk; z, x, y = z[chunk:], x[chunk:], y[chunk:] {
		f.Logic(z, x, y[:chunk])
	}
	logicAsm(z[:len(y)], x[:len(y)], y, f.XY, f.X, f.Y)
}

// inLoop is Logic in Go, with one operation for each word. f must depend on both bits.
func (f Rule) inLoop(z, x, y []Word) {
	if f.X == 0 {
		x, y = y, x
	}
	z, x = z[:len(y)], x[:len(y)]
	switch {
	case f.XY == 0:
		for i, w := range y {
			z[i] = x[i] ^ w
		}
	case f.X&f.Y != 0:
		for i, w := range y {
			z[i] = x[i] | w
		}
	case f.X|f.Y != 0:
		for i, w := range y {
			z[i] = x[i] &^ w
		}
	default:
		for i, w := range y {
			z[i] = x[i] & w
		}
	}
}

// logic is the twin of the kernel.
func logic(z, x, y []Word, both, first, second Word) {
	z, x = z[:len(y)], x[:len(y)]
	for i, w := range y {
		z[i] = Rule{both, first, second}.Apply(x[i], w)
	}
}
