package dkss

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"example.com/dkss/internal/team"
)

// TestWorkedExample takes the product in docs/algorithm.md through each stage, and
// checks that the page shows the numbers that come out.
func TestWorkedExample(t *testing.T) {
	const x, y = 3141592653, 2718281828
	page, err := os.ReadFile("docs/algorithm.md")
	if err != nil {
		t.Fatal(err)
	}
	shows := func(text string) {
		if !strings.Contains(string(page), text) {
			t.Errorf("docs/algorithm.md lacks\n%s", text)
		}
	}
	p := newTestWide(t, 32, Params{Degree: 8, RingDegree: 4})
	p.operands, p.inputs, p.z = [2]nat{small(x), small(y)}, 2, make(nat, len(small(x*y)))
	p.sides[1] = make(element, len(p.sides[0]))
	omega := p.omega(p.Degree)
	shows(fmt.Sprintf("u = %d\np = %d, c = %d, p^c = %v\ngenerator %d, ζ = %v, ω = %v, σ = %v\nρ = %v + %vα + %vα² + %vα³\n",
		p.u, p.p, p.Power, p.n, generator(p.p), p.lift(generator(p.p)), omega, p.pow(omega, 2), p.root[0], p.root[1], p.root[2], p.root[3]))

	var table [16]string
	column := func(side int) {
		for i, v := range p.polys(side) {
			table[i] += fmt.Sprintf(" | %4d %4d %4d %4d", v[0], v[1], v[2], v[3])
		}
	}
	flush := func() {
		var text string
		for i := range table {
			text, table[i] = text+fmt.Sprintf("%2d%s\n", i, table[i]), ""
		}
		shows(text)
	}
	level := func(level int, do func(team.Task)) {
		for i := range p.groups(level) {
			do(team.Task{Level: level, Index: i})
		}
	}
	level(0, p.encode)
	column(0)
	level(0, func(k team.Task) {
		c, _ := p.coset(k)
		c.innerDFT(c.forward)
	})
	column(0)
	level(0, func(k team.Task) {
		c, _ := p.coset(k)
		c.twiddles(+1)
	})
	column(0)
	level(1, p.transform)
	column(0)
	flush()

	column(1)
	p.pointwise(team.Task{})
	// The page leaves out the factor that a product leaves behind, so that comes out now and not in evaluation.
	for j := range int(p.elements()) * p.RingDegree {
		p.Scale(&p.workers[0].Work, p.coefficient(p.sides[0], j), p.mul(p.Unit(), p.Unit()).Bits())
	}
	p.scale = p.mul(p.inverse(big.NewInt(p.elements())), p.Unit()).Bits()
	column(0)
	level(1, p.invert)
	level(0, p.invert)
	column(0)
	p.evaluate()
	column(0)
	flush()
	if got := (&Nat{p.z}).Uint64(); got != x*y {
		t.Errorf("the product is %d", got)
	}
	shows(fmt.Sprint(uint64(x), " × ", uint64(y), " = ", uint64(x*y)))
}
