package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// PearsonIII is a gamma distribution, shifted and perhaps mirrored to have the given moments.
type PearsonIII struct{ Mean, SD, Skew float64 }

// Quantile returns the value below which the share p of the distribution lies.
func (d PearsonIII) Quantile(p float64) float64 {
	g := d.Skew
	if math.Abs(g) < 0.02 {
		// The gamma shape 4/g² is too large to invert here; this expansion is exact to g³.
		z := mathext.NormalQuantile(p)
		return d.Mean + d.SD*(z+(z*z-1)*g/6+(z*z*z-7*z)*g*g/144)
	}
	if g < 0 {
		p = 1 - p
	}
	shape := 4 / (g * g)
	return d.Mean + d.SD*(mathext.GammaIncRegInv(shape, p)-shape)*g/2
}

// GEV is the generalised extreme value distribution. Shape has Hosking's sign: a negative one is a heavy tail.
type GEV struct{ Location, Scale, Shape float64 }

// Quantile returns Location + Scale·(1 − (−ln p)^Shape)/Shape.
func (d GEV) Quantile(p float64) float64 {
	return d.Location + d.Scale*decay(d.Shape, -math.Log(-math.Log(p)))
}

// FitGEV returns the GEV that has the first three L-moments of sorted, which must hold three or more values that vary.
func FitGEV(sorted []float64) GEV {
	var b0, b1, b2 float64
	n := float64(len(sorted))
	for i, x := range sorted {
		rank := float64(i)
		b0 += x / n
		b1 += x / n * rank / (n - 1)
		b2 += x / n * rank * (rank - 1) / ((n - 1) * (n - 2))
	}
	l2 := 2*b1 - b0
	lSkew := (6*b2 - 6*b1 + b0) / l2

	// τ₃ = 2(1 − 3^−k)/(1 − 2^−k) − 3 falls as k grows.
	lo, hi := -0.999, 20.0
	for range 44 {
		if k := (lo + hi) / 2; 2*decay(k, math.Log(3))/decay(k, math.Ln2)-3 > lSkew {
			lo = k
		} else {
			hi = k
		}
	}
	k := (lo + hi) / 2
	gamma := math.Gamma(1 + k)
	scale := l2 / (decay(k, math.Ln2) * gamma)
	meanShift := -mathext.Digamma(1) // the limit at k = 0
	if math.Abs(k) > 1e-7 {
		meanShift = (1 - gamma) / k
	}
	return GEV{Location: b0 - scale*meanShift, Scale: scale, Shape: k}
}

// decay returns (1 − e^(−kx))/k, smooth through k = 0.
func decay(k, x float64) float64 {
	if k == 0 {
		return x
	}
	return -math.Expm1(-k*x) / k
}
