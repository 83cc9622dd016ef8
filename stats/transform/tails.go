package transform

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/flowfit/flowfit/stats/dist"
)

// These are the normal scores of the unit Weibull and gamma distributions, and their inverses.
// They work on the logarithm of the nearer tail, because F rounds to 1 or to 0 long before a score is infinite.

// smallestTail is a probability safely above underflow.
const smallestTail = 1e-280

func weibullScore(shape, x float64) float64 {
	logHazard := shape * math.Log(x)
	switch {
	case logHazard < -40:
		return dist.NormalLogQuantile(logHazard)
	case logHazard > 300: // e^logHazard would soon overflow, so continue in a straight line.
		return weibullScore(1, math.Exp(299)) * (logHazard - 299)
	}
	return -dist.NormalLogQuantile(-math.Exp(logHazard))
}

func weibullValue(shape, z float64) float64 {
	if z < -9 {
		return math.Exp(dist.NormalLogCDF(z) / shape)
	}
	return math.Exp(math.Log(-dist.NormalLogCDF(-z)) / shape)
}

func gammaScore(shape, x float64) float64 {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 1):
		return x
	case x <= 0:
		return math.Inf(-1)
	case x < shape:
		if p := mathext.GammaIncReg(shape, x); p > smallestTail {
			return mathext.NormalQuantile(p)
		}
		return dist.NormalLogQuantile(gammaLogKernel(shape, x) - math.Log(shape-x*shape/(shape+1)))
	}
	if q := mathext.GammaIncRegComp(shape, x); q > smallestTail {
		return -mathext.NormalQuantile(q)
	}
	return -dist.NormalLogQuantile(gammaLogKernel(shape, x) - math.Log(x+1-shape))
}

// gammaLogKernel is log(x^shape·e^−x/Γ(shape)), the log density of log x.
func gammaLogKernel(shape, x float64) float64 {
	logGamma, _ := math.Lgamma(shape)
	return shape*math.Log(x) - x - logGamma
}

// gammaValue inverts gammaScore by Newton's method on log x.
func gammaValue(shape, z float64) float64 {
	if math.Abs(z) > 1e6 {
		return max(0, z*math.Abs(z)/2)
	}
	cube := 1 - 1/(9*shape) + z/(3*math.Sqrt(shape)) // Wilson and Hilferty's approximation
	x := shape * cube * cube * cube
	if cube < 0.4 {
		logGamma, _ := math.Lgamma(shape + 1)
		x = math.Exp((dist.NormalLogCDF(z) + logGamma) / shape)
	}
	for range 60 {
		if x < smallestTail {
			return 0
		}
		score := gammaScore(shape, x)
		step := (z - score) / math.Exp(gammaLogKernel(shape, x)-distuv.UnitNormal.LogProb(score))
		x *= math.Exp(max(-2, min(step, 1)))
		if math.Abs(step) < 1e-4 {
			break
		}
	}
	return x
}
