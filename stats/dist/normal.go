// Package dist holds the distribution functions that gonum lacks.
package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// NormalLogCDF returns log Φ(x). It stays finite far into the lower tail, where Φ underflows.
func NormalLogCDF(x float64) float64 {
	switch {
	case x > 3:
		return math.Log1p(-0.5 * math.Erfc(x/math.Sqrt2))
	case x > -30:
		return math.Log(0.5 * math.Erfc(-x/math.Sqrt2))
	}
	return distuv.UnitNormal.LogProb(x) - math.Log(NormalHazard(x))
}

// NormalHazard returns φ(x)/Φ(x). Its negative is the mean of a standard normal variable below x.
func NormalHazard(x float64) float64 {
	if x > -30 {
		return math.Sqrt2 / math.SqrtPi * math.Exp(-x*x/2) / math.Erfc(-x/math.Sqrt2)
	}
	// Laplace's continued fraction.
	t := -x
	return t + 1/(t+2/(t+3/(t+4/(t+5/t))))
}

// NormalLogQuantile returns the x at which log Φ(x) = logP.
func NormalLogQuantile(logP float64) float64 {
	switch {
	case math.IsNaN(logP) || math.IsInf(logP, -1):
		return logP
	case logP > -math.Ln2:
		return -mathext.NormalQuantile(max(0, -math.Expm1(logP)))
	case logP > -600:
		return mathext.NormalQuantile(math.Exp(logP))
	}
	x := -math.Sqrt2 * math.Sqrt(-logP)
	for range 4 {
		x -= (NormalLogCDF(x) - logP) / NormalHazard(x)
	}
	return x
}
