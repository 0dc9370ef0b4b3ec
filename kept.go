package dkss

import (
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A factor that serves many products is transformed once, and kept. With two such
// factors the pipeline finds a sum of two products, which it adds before the inverse.

// spectra are the transforms of none, one or two factors.
type spectra struct {
	count  int
	values [2]kernel.Values
}

func (s *spectra) layOut(l *scratch.Layout, t *planner.Tiling) {
	s.count = t.Kept
	for i := range s.count {
		s.values[i] = scratch.Take[kernel.Vec](l, int64(t.Rows)*int64(t.RingDegree))
	}
}

// forwardOnly is a pipeline that stops before the products.
type forwardOnly struct{ *wordPipeline }

func (forwardOnly) invert(team.Task) {}
func (forwardOnly) evaluate()        {}

// keptRow returns row j of a kept factor.
func (p *wordPipeline) keptRow(factor, j int) kernel.Values {
	return p.kept.values[factor][j*p.RingDegree:][:p.RingDegree]
}
