package dkss

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/dkss/internal/arith"
)

// A traceText writes a trace for people to read. Each section's title names the file that has its code.
type traceText struct {
	strings.Builder
	trace *trace
	ring  *wideRing
}

func (t *trace) String() string {
	w := &traceText{trace: t, ring: t.p.wideRing}
	w.parameters()
	w.prime()
	w.root()
	w.stage("The encoding (encode_wide.go)", stageName{encodingStage, 0})
	w.transform()
	w.ringProduct()
	w.stage("The pointwise product (ring_wide.go)", stageName{pointwiseStage, 0})
	w.stage("The inverse transform (fft_wide.go)", stageName{inverseStage, 0})
	w.stage(fmt.Sprintf("The evaluation, after a division by %d (encode_wide.go)", w.ring.elements()), stageName{evaluationStage, 0})
	w.line("x·y = %s", w.number(copyToInt(t.p.z, true), 10))
	return strings.TrimPrefix(w.String(), "\n")
}

func (w *traceText) title(text string) { w.WriteString("\n" + text + "\n") }

func (w *traceText) line(format string, args ...any) { fmt.Fprintf(w, "  "+format+"\n", args...) }

// number returns x in the given base. Unless the trace is full, it leaves out the middle of a long number.
func (w *traceText) number(x *big.Int, base int) string {
	const ends = 5
	digits, negative := strings.CutPrefix(Text(x, base), "-")
	if !w.trace.full && len(digits) > 2*ends+1 {
		digits = digits[:ends] + "…" + digits[len(digits)-ends:]
	}
	if base == 16 {
		digits = "0x" + digits
	}
	if negative {
		return "−" + digits
	}
	return digits
}

// polynomial returns an element as a sum of powers of α, from those coefficients that are shown.
func (w *traceText) polynomial(coefficients []*big.Int) string {
	var terms []string
	for j, c := range coefficients[:w.trace.columns] {
		if c.Sign() != 0 {
			terms = append(terms, w.number(c, 10)+[]string{"", "α", fmt.Sprint("α^", j)}[min(j, 2)])
		}
	}
	if w.trace.columns < w.ring.RingDegree {
		terms = append(terms, "…")
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

func (w *traceText) parameters() {
	r := w.ring
	w.title("The parameters (shape_wide.go)")
	for i, x := range w.trace.p.operands {
		w.line("%c = %s", "xy"[i], w.number(copyToInt(x, true), 10))
	}
	w.line("k = %d, M = %d, m = %d, c = %d, and a digit has u = %d bits", r.Vars, r.Degree, r.RingDegree, r.Power, r.u)
	if !w.trace.full {
		w.line("The tables show the first %d of %d rows, and %d of %d coefficients.", w.trace.rows, r.elements(), w.trace.columns, r.RingDegree)
	}
}

func (w *traceText) prime() {
	r, order := w.ring, 2*uint64(w.ring.Degree)
	w.title("The prime (prime.go)")
	for n := 1 + order; n < r.p; n += order {
		w.line("1 + %d·%d = %d is divisible by %d", n/order, order, n, leastFactor(n))
	}
	w.line("1 + %d·%d = %d is prime", r.p/order, order, r.p)
	w.line("p = %d, and p^c = %s is over M^k·m·2^2u = 2^%d", r.p, w.number(r.n, 10), int64(r.Vars*log2(r.Degree)+log2(r.RingDegree))+2*r.u)
}

func (w *traceText) root() {
	r, g := w.ring, generator(w.ring.p)
	w.title("The root of unity (root.go)")
	w.line("%d is the least generator modulo p", g)
	var precisions []int
	for c := r.Power; c > 1; c = (c + 1) / 2 {
		precisions = append(precisions, c)
	}
	for _, c := range slices.Backward(precisions) {
		w.line("it lifts to ζ = %s modulo p^%d", w.number(newZmod(r.p, c).lift(g), 10), c)
	}
	w.line("ω = ζ^%d = %s has order 2M = %d", r.p/(2*uint64(r.Degree)), w.number(r.omega(r.Degree), 10), 2*r.Degree)
	if r.Degree <= r.RingDegree {
		w.line("ρ = α^%d has that order too, since M ≤ m", r.RingDegree/r.Degree)
	} else {
		w.line("ρ = %s has that order too, and ρ^%d = α", w.polynomial(r.root), r.Degree/r.RingDegree)
	}
}

// transform shows each level's DFT and twiddles. All after the first twiddles is the outer DFT.
func (w *traceText) transform() {
	levels := w.ring.levels()
	for level := range levels {
		low, high := w.ring.bitsOf(level)
		dft, twiddles := "The inner DFT", "The twiddles by powers of ρ"
		if level > 0 {
			dft, twiddles = "The outer DFT", "The outer DFT's own twiddles"
		}
		if level > 0 && levels > 2 {
			dft = fmt.Sprintf("Level %d of the outer DFT", level)
		}
		w.stage(fmt.Sprintf("%s, of length %d in each variable (fft_wide.go)", dft, 1<<(high-low)), stageName{dftStage, level})
		if low > 0 {
			w.stage(twiddles+" (fft_wide.go)", stageName{twiddleStage, level})
		}
	}
	if levels == 1 {
		w.title("The twiddles and the outer DFT (fft_wide.go)")
		w.line("There are none, since M ≤ m. Choose an M above m to see them.")
	}
}

func (w *traceText) ringProduct() {
	w.title("One ring product, that of row 0, as two integer products (ring_wide.go)")
	w.line("x = %s", w.polynomial(w.trace.factors[0]))
	w.line("y = %s", w.polynomial(w.trace.factors[1]))
	for point, product := range w.trace.integers {
		w.line("at α = %s2^%d:", []string{"", "−"}[point], w.ring.strideWords*arith.W)
		w.line("  x   = %s", w.number(product.x, 16))
		w.line("  y   = %s", w.number(product.y, 16))
		w.line("  x·y = %s", w.number(product.z, 16))
	}
	w.line("their sum has the even coefficients, and their difference the odd ones:")
	w.line("x·y = %s", w.polynomial(w.trace.stages[stageName{pointwiseStage, 0}].rows[0][0]))
}

// stage shows what a stage has cost, and the elements that it has left.
func (w *traceText) stage(title string, name stageName) {
	s := w.trace.stages[name]
	w.title(title)
	if w.trace.full {
		w.line("%d ring products", s.products)
	} else {
		w.line("%d ring products, in %v", s.products, s.time.Round(time.Microsecond))
	}
	columns := [][]string{w.labels()}
	if name.kind >= pointwiseStage {
		columns = append(columns, w.elements("x·y", s.rows[0]))
	} else {
		columns = append(columns, w.elements("x", s.rows[0]), w.elements("y", s.rows[w.trace.p.inputs-1]))
	}
	if name.kind == encodingStage || name.kind == evaluationStage {
		columns = append(columns, w.places())
	}
	for _, column := range columns {
		alignRight(column)
	}
	for i := range columns[0] {
		var cells []string
		for _, column := range columns {
			cells = append(cells, column[i])
		}
		w.line("%s", strings.Join(cells, " | "))
	}
}

// labels returns the column that names each row by its index in each variable.
func (w *traceText) labels() []string {
	column := []string{"row"}
	for i := range w.trace.rows {
		var indices []string
		for v := range w.ring.Vars {
			indices = append(indices, fmt.Sprint(w.ring.variable(i, v)))
		}
		column = append(column, strings.Join(indices, ","))
	}
	return column
}

// places returns the column with the power of two that each row stands for in the integer.
func (w *traceText) places() []string {
	column := []string{"times"}
	for i := range w.trace.rows {
		bit, _ := w.ring.position(i)
		column = append(column, fmt.Sprint("2^", bit))
	}
	return column
}

// elements returns a column of elements, each as its coefficients from the constant term on.
func (w *traceText) elements(heading string, rows [][]*big.Int) []string {
	var numbers []string
	for _, c := range slices.Concat(rows...) {
		numbers = append(numbers, w.number(c, 10))
	}
	alignRight(numbers)
	column := []string{heading}
	for row := range slices.Chunk(numbers, w.trace.columns) {
		column = append(column, strings.Join(row, " "))
	}
	return column
}

func alignRight(cells []string) {
	width := 0
	for _, cell := range cells {
		width = max(width, utf8.RuneCountInString(cell))
	}
	for i, cell := range cells {
		cells[i] = fmt.Sprintf("%*s", width, cell)
	}
}
