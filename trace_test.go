package dkss

import (
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
)

func traceOf(t *testing.T, x, y *Nat, params Params) (text string, plan *Plan) {
	t.Helper()
	var out strings.Builder
	plan, z := mustPlan(t, x.BitLen(), y.BitLen(), Options{Params: params, Trace: &out}), new(Nat)
	if err := plan.Mul(t.Context(), z, x, y); err != nil {
		t.Fatal(err)
	}
	checkProduct(t, z.words(), x.words(), y.words())
	return out.String(), plan
}

// TestWorkedExample checks that docs/algorithm.md shows the whole trace of its product.
func TestWorkedExample(t *testing.T) {
	page, err := os.ReadFile("docs/algorithm.md")
	if err != nil {
		t.Fatal(err)
	}
	text, _ := traceOf(t, new(Nat).SetUint64(3141592653), new(Nat).SetUint64(2718281828), Params{Degree: 8, RingDegree: 4})
	for section := range strings.SplitSeq(text, "\n\n") {
		if arith.W == 32 && strings.Contains(section, "at α =") { // which is a power of the word size
			continue
		}
		if !strings.Contains(string(page), section) {
			t.Errorf("docs/algorithm.md lacks\n%s", section)
		}
	}
}

// valueOfTable adds up one column of elements in the section with the given title.
func valueOfTable(text, title string, column, u int) *big.Int {
	_, section, _ := strings.Cut(text, title)
	section, _, _ = strings.Cut(section, "\n\n")
	sum := new(big.Int)
	for line := range strings.Lines(section) {
		cells := strings.Split(line, "|")
		place, isRow := strings.CutPrefix(strings.TrimSpace(cells[len(cells)-1]), "2^")
		if !isRow {
			continue
		}
		bit, _ := strconv.Atoi(place)
		for j, field := range strings.Fields(cells[column]) {
			c, _ := new(big.Int).SetString(field, 10)
			sum.Add(sum, c.Lsh(c, uint(bit+j*u)))
		}
	}
	return sum
}

func TestTablesOfATraceHoldTheNumbers(t *testing.T) {
	r := newRand(1)
	for i, params := range []Params{{Vars: 2}, {Vars: 2, Degree: 4, RingDegree: 2}, {Degree: 64, RingDegree: 2}, {Vars: 3, Degree: 2}, {Degree: 1}} {
		x, y := random.bits(r, 128), random.bits(r, 70)
		if i == 2 {
			y = x
		}
		text, plan := traceOf(t, x, y, params)
		u := int(plan.form.(*wideForm).u)
		got := [...]*big.Int{valueOfTable(text, "The encoding", 1, u), valueOfTable(text, "The encoding", 2, u), valueOfTable(text, "The evaluation", 1, u)}
		if want := [...]*big.Int{x.Big(), y.Big(), new(Nat).Mul(x, y).Big()}; !sameNumbers(got[:], want[:]) {
			t.Errorf("%+v: the tables add up to %v, want %v", params, got, want)
		}
		for _, file := range regexp.MustCompile(`\w+\.go`).FindAllString(text, -1) {
			if _, err := os.Stat(file); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestLongTraceIsBriefAndCountsAllRingProducts(t *testing.T) {
	r := newRand(1)
	var made int64
	testHookRun = func(p pipeline) func() {
		return func() {
			if wide, ok := p.(*widePipeline); ok && wide.trace != nil {
				made = wide.workers[0].products
			}
		}
	}
	defer func() { testHookRun = nil }()
	text, _ := traceOf(t, random.bits(r, 50000), random.bits(r, 50000), Params{Vars: 2, Degree: 16, RingDegree: 2})
	var counted int64
	for line := range strings.Lines(text) {
		var n int64
		var took string
		if _, err := fmt.Sscanf(line, "%d ring products, in %s", &n, &took); err == nil {
			counted += n
		}
	}
	if counted != made || made == 0 || len(text) > 10000 {
		t.Errorf("the trace has %d bytes and counts %d ring products, of %d", len(text), counted, made)
	}
}
