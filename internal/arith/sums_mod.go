package arith

// AddMod sets each number of z to the sum of those of x and y, modulo m. All have len(m) words, and are below m. z may be x or y.
func AddMod(z, x, y, m []Word) {
	if count, ok := straightSums(z, m); ok {
		addModAsm(z, x[:len(z)], y[:len(z)], m, count)
	} else {
		addMod(z, x, y, m, count)
	}
}

// SubMod is the same for differences.
func SubMod(z, x, y, m []Word) {
	if count, ok := straightSums(z, m); ok {
		subModAsm(z, x[:len(z)], y[:len(z)], m, count)
	} else {
		subMod(z, x, y, m, count)
	}
}

// straightSums returns how many numbers z has, and whether one call of a kernel takes them.
func straightSums(z, m []Word) (count int, ok bool) {
	if len(z) > chunk {
		return len(z) / len(m), false
	}
	return int(uint32(len(z)) / uint32(len(m))), useMulAsm && len(m) <= maxStraight && len(z) >= len(m)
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
