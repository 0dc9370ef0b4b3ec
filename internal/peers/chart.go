package main

import (
	"fmt"
	"math"
	"os"
	"strings"
)

// The chart's frame in pixels, and its axes in powers of ten.
const (
	chartWidth, chartHeight = 760, 440
	left, right, top, floor = 70, 670, 50, 385
	leastBits, mostBits     = 3, 9
	leastTime, mostTime     = 0.3, 4.3
)

func chartX(bits float64) float64 {
	return left + (right-left)*(math.Log10(bits)-leastBits)/(mostBits-leastBits)
}

func chartY(ns float64) float64 {
	return floor - (floor-top)*(math.Log10(ns)-leastTime)/(mostTime-leastTime)
}

func chart() {
	lines := []struct {
		name, colour, points string
		x, y                 float64 // of the last point
	}{
		{name: "dkss", colour: "#0072b2"}, {name: "GMP", colour: "#d55e00"},
		{name: "bigfft", colour: "#009e73"}, {name: "math/big", colour: "#777777"},
	}
	for _, n := range within(geometric(math.Pow10(leastBits), math.Pow10(mostBits), 37)...) {
		for i, ns := range raceAll(n) {
			l := &lines[i]
			l.x, l.y = chartX(float64(n)), chartY(perWord(ns, n))
			l.points += fmt.Sprintf("%.1f,%.1f ", l.x, l.y)
		}
	}

	var svg strings.Builder
	put := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	put(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" font-family="sans-serif" font-size="13" role="img">`, chartWidth, chartHeight)
	put(`<title>Time per word of a product against the length of its operands</title>`)
	put(`<rect width="100%%" height="100%%" fill="white"/>`)
	put(`<text x="%d" y="28" font-size="15">Nanoseconds per 64-bit word of an operand (one thread, %s kernels, GMP %s)</text>`, left, kernelName(), gmpVersion())
	for e := leastBits; e <= mostBits; e++ {
		x := chartX(math.Pow10(e))
		put(`<path d="M%.1f %dV%d" stroke="#ddd"/>`, x, top, floor)
		put(`<text x="%.1f" y="%d" text-anchor="middle">10<tspan dy="-5" font-size="10">%d</tspan></text>`, x, floor+20, e)
	}
	for ns := 10.0; ns < math.Pow(10, mostTime); ns *= 10 {
		put(`<path d="M%d %.1fH%d" stroke="#ddd"/>`, left, chartY(ns), right)
		put(`<text x="%d" y="%.1f" text-anchor="end">%.0f</text>`, left-8, chartY(ns)+4, ns)
	}
	put(`<text x="%d" y="%d" text-anchor="middle">bits in each operand</text>`, (left+right)/2, floor+43)
	for _, l := range lines {
		put(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5" stroke-linejoin="round"/>`, strings.TrimSpace(l.points), l.colour)
		put(`<text x="%.1f" y="%.1f" fill="%s" font-weight="bold">%s</text>`, l.x+8, l.y+4, l.colour, l.name)
	}
	put(`</svg>`)
	check(os.WriteFile(*svgPath, []byte(svg.String()), 0o666))
	fmt.Println("wrote", *svgPath)
}
