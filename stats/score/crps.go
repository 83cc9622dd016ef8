// Package score measures probabilistic predictions against outcomes.
package score

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Case is an outcome and the normal distribution that was predicted for its transformed value.
type Case struct{ Outcome, Mean, SD float64 }

// CRPS returns the continuous ranked probability score of each case, whose predictive quantile at p is
// back(Mean + SD·Φ⁻¹(p)). back must be finite and must never fall. The mean of the scores is within 0.2%.
//
//	CRPS = 2 ∫ (1[y < q(p)] − p)·(q(p) − y) dp
func CRPS(cases []Case, back func(z float64) float64) []float64 {
	scores := make([]float64, len(cases))
	if len(cases) == 0 {
		return scores
	}
	curve := tabulate(back, cases)
	for i, c := range cases {
		scores[i] = coarseRule.integrate(c, curve)
	}
	// The coarse rule's errors average out, except on cases that carry much of the total or whose upper tail explodes.
	total := floats.Sum(scores)
	for i, c := range cases {
		if scores[i] >= total/400 || back(c.Mean+reach*c.SD)-c.Outcome > 100*total/float64(len(cases)) {
			scores[i] = fineRule.integrate(c, curve)
		}
	}
	return scores
}

// reach is how many standard deviations the quadrature covers on each side.
const reach = 4.2

var coarseRule, fineRule = newRule(36), newRule(360)

// A rule is the midpoint rule on the normal score, which suits an integrand with kinks better than Gauss's rules do.
type rule []node

type node struct{ score, probability, weight float64 }

func newRule(size int) rule {
	nodes := make(rule, size)
	var total float64
	for k := range nodes {
		u := reach * (float64(2*k+1)/float64(size) - 1)
		nodes[k] = node{u, distuv.UnitNormal.CDF(u), distuv.UnitNormal.Prob(u)}
		total += nodes[k].weight
	}
	for k := range nodes {
		nodes[k].weight *= 2 / total
	}
	return nodes
}

func (r rule) integrate(c Case, t *table) float64 {
	var sum float64
	for _, n := range r {
		z := c.Mean + c.SD*n.score
		quantile, smooth := t.interpolate(z)
		if !smooth {
			quantile = t.exact(z)
		}
		excess := quantile - c.Outcome
		sum += n.weight * ((excess+math.Abs(excess))/2 - n.probability*excess)
	}
	return sum
}

// A table interpolates a costly curve linearly wherever that is accurate.
type table struct {
	exact              func(float64) float64
	start, inverseStep float64
	cells              []cell
}

// A cell whose rise is negative bends too much to be interpolated.
type cell struct{ value, rise float64 }

func (t *table) interpolate(z float64) (value float64, smooth bool) {
	position := (z - t.start) * t.inverseStep
	if i := int(position); uint(i) < uint(len(t.cells)) {
		c := t.cells[i]
		return c.value + c.rise*(position-float64(i)), c.rise >= 0
	}
	return 0, false
}

func tabulate(curve func(float64) float64, cases []Case) *table {
	lo, hi, sd := math.Inf(1), math.Inf(-1), math.Inf(1)
	for _, c := range cases {
		lo, hi, sd = min(lo, c.Mean-reach*c.SD), max(hi, c.Mean+reach*c.SD), min(sd, c.SD)
	}
	size := min(4096, 2*len(cases)+64)
	if wanted := 10 * (hi - lo) / sd; wanted < float64(size) {
		size = int(wanted) + 1
	}
	step := (hi - lo) / float64(size)
	t := &table{exact: curve, start: lo, inverseStep: 1 / step, cells: make([]cell, size)}
	left := curve(lo)
	for i := range t.cells {
		middle, right := curve(lo+(float64(i)+0.5)*step), curve(lo+float64(i+1)*step)
		sag := middle - (left+right)/2
		t.cells[i] = cell{left + 2*sag/3, right - left} // The shift makes the cell's mean right.
		if math.Abs(sag) > 0.003*(right-left)*sd/step {
			t.cells[i].rise = -1
		}
		left = right
	}
	return t
}
