package arith

// Butterflies sets sums to x + y and differences to x − y, for runs of numbers below m that have len(m) words each.
// The runs are as long as sums. One of the two results may be an operand.
func Butterflies(sums, differences, x, y, m []Word) {
	n := len(sums)
	if useMulAsm && len(m) <= maxWhole && len(m) <= n && n <= chunk {
		butterfliesAsm(sums, differences[:n], x[:n], y[:n], m, int(uint32(n)/uint32(len(m))))
	} else {
		butterflies(sums, differences, x, y, m, n/len(m))
	}
}

func butterflies(sums, differences, x, y, m []Word, times int) {
	if Overlap(sums, x[:len(sums)]) || Overlap(sums, y[:len(sums)]) {
		subMod(differences, x, y, m, times)
		addMod(sums, x, y, m, times)
	} else {
		addMod(sums, x, y, m, times)
		subMod(differences, x, y, m, times)
	}
}

func addMod(z, x, y, m []Word, count int) {
	for n, i := len(m), 0; i < count; i++ {
		sum := z[i*n:][:n]
		if Add(sum, x[i*n:][:n], y[i*n:][:n]) != 0 || !Less(sum, m) {
			Sub(sum, sum, m)
		}
	}
}

func subMod(z, x, y, m []Word, count int) {
	for n, i := len(m), 0; i < count; i++ {
		difference := z[i*n:][:n]
		if Sub(difference, x[i*n:][:n], y[i*n:][:n]) != 0 {
			Add(difference, difference, m)
		}
	}
}
