package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"strings"
)

// The chart's frame in pixels, and its lengths in powers of ten.
const (
	chartWidth, chartHeight = 760, 440
	left, right, top, floor = 70, 670, 50, 385
	labelHeight             = 14
	leastBits, mostBits     = 3, 9
)

func chartX(bits float64) float64 {
	return left + (right-left)*(math.Log10(bits)-leastBits)/(mostBits-leastBits)
}

func chart() {
	type line struct {
		name, colour string
		ns           []float64 // for a word, at the sizes that it can finish
	}
	lines := []line{{name: "dkss", colour: "#0072b2"}}
	for _, p := range allPeers() {
		name, _, _ := strings.Cut(p.name, " ")
		lines = append(lines, line{name: name, colour: map[string]string{"GMP": "#d55e00", "FLINT": "#cc79a7", "bigfft": "#009e73", "math/big": "#777777"}[name]})
	}
	sizes := within(geometric(math.Pow10(leastBits), math.Pow10(mostBits), 37)...)
	if len(sizes) == 0 {
		log.Fatal("-max leaves nothing to draw")
	}
	least, most := math.Inf(1), 0.0
	for _, n := range sizes {
		for i, ns := range raceWith(allPeers(), n) {
			ns = perWord(ns, n)
			lines[i].ns, least, most = append(lines[i].ns, ns), min(least, ns), max(most, ns)
		}
	}
	least, most = math.Pow(10, math.Floor(math.Log10(least))), 1.2*most
	chartY := func(ns float64) float64 { return floor - (floor-top)*math.Log(ns/least)/math.Log(most/least) }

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
	for ns := least; ns < most; ns *= 10 {
		put(`<path d="M%d %.1fH%d" stroke="#ddd"/>`, left, chartY(ns), right)
		put(`<text x="%d" y="%.1f" text-anchor="end">%.0f</text>`, left-8, chartY(ns)+4, ns)
	}
	put(`<text x="%d" y="%d" text-anchor="middle">bits in each operand</text>`, (left+right)/2, floor+43)
	var labels []float64 // the heights of those so far
	for _, l := range lines {
		var points []string
		var x, y float64
		for i, ns := range l.ns {
			x, y = chartX(float64(sizes[i])), chartY(ns)
			points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
		}
		put(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5" stroke-linejoin="round"/>`, strings.Join(points, " "), l.colour)
		for slices.ContainsFunc(labels, func(other float64) bool { return math.Abs(y-other) < labelHeight }) {
			y--
		}
		labels = append(labels, y)
		put(`<text x="%.1f" y="%.1f" fill="%s" font-weight="bold">%s</text>`, x+8, y+4, l.colour, l.name)
	}
	put(`</svg>`)
	check(os.WriteFile(*svgPath, []byte(svg.String()), 0o666))
	fmt.Println("wrote", *svgPath)
}
