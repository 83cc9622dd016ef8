package transform

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/flowfit/flowfit/stats/dist"
)

// Marginal names the distribution behind a NormalScore.
type Marginal string

// The marginals, of x = y/Unit.
const (
	BoxCoxNormal  Marginal = "box-cox"     // BoxCox{Shape}(x) is N(Mean, SD²)
	LogSinhNormal Marginal = "log-sinh"    // LogSinh{Shape, 1/Scale}(x) is N(Mean, SD²)
	Normal        Marginal = "normal"      // x is N(Mean, SD²)
	Gamma         Marginal = "gamma"       // x is gamma with Shape and Scale
	Weibull       Marginal = "weibull"     // x is Weibull with Shape and Scale
	LogWeibull    Marginal = "log-weibull" // ln(1 + x) is Weibull with Shape and Scale
)

// NormalScore is T(y) = Φ⁻¹(F(y)), where F is a marginal distribution with a point mass ZeroShare at zero.
// Scores stay finite and increasing far beyond the values that F was fitted to.
type NormalScore struct {
	Marginal  Marginal `json:"distribution"`
	Unit      float64  `json:"unit"`
	Shape     float64  `json:"shape,omitempty"`
	Scale     float64  `json:"scale,omitempty"`
	Mean      float64  `json:"mean,omitempty"`
	SD        float64  `json:"sd,omitempty"`
	ZeroShare float64  `json:"zero_share,omitempty"`
}

// Forward returns T(y).
func (t NormalScore) Forward(y float64) float64 {
	z := t.wetScore(y / t.Unit)
	if t.ZeroShare > 0 {
		return -dist.NormalLogQuantile(math.Log1p(-t.ZeroShare) + dist.NormalLogCDF(-z))
	}
	return z
}

// Inverse returns F⁻¹(Φ(z)).
func (t NormalScore) Inverse(z float64) float64 {
	if t.ZeroShare > 0 {
		logAbove := dist.NormalLogCDF(-z) - math.Log1p(-t.ZeroShare)
		if logAbove >= 0 {
			return 0
		}
		z = -dist.NormalLogQuantile(logAbove)
	}
	return t.Unit * t.wetValue(z)
}

// LogSlope returns log f(y) − log φ(T(y)).
func (t NormalScore) LogSlope(y float64) float64 {
	x := y / t.Unit
	var logDensity float64
	switch t.Marginal {
	case BoxCoxNormal:
		return BoxCox{Lambda: t.Shape}.LogSlope(x) - math.Log(t.SD*t.Unit)
	case LogSinhNormal:
		return t.logSinh().LogSlope(x) - math.Log(t.SD*t.Unit)
	case Gamma:
		logDensity = distuv.Gamma{Alpha: t.Shape, Beta: 1 / t.Scale}.LogProb(x)
	case Weibull:
		logDensity = t.weibull().LogProb(x)
	case LogWeibull:
		logDensity = t.weibull().LogProb(math.Log1p(x)) - math.Log1p(x)
	default:
		logDensity = distuv.Normal{Mu: t.Mean, Sigma: t.SD}.LogProb(x)
	}
	return logDensity + math.Log((1-t.ZeroShare)/t.Unit) - distuv.UnitNormal.LogProb(t.Forward(y))
}

func (t NormalScore) logSinh() LogSinh { return LogSinh{A: t.Shape, B: 1 / t.Scale} }

func (t NormalScore) weibull() distuv.Weibull { return distuv.Weibull{K: t.Shape, Lambda: t.Scale} }

// wetScore is the normal score of x, leaving out the point mass.
func (t NormalScore) wetScore(x float64) float64 {
	switch t.Marginal {
	case BoxCoxNormal:
		x = BoxCox{Lambda: t.Shape}.Forward(x)
	case LogSinhNormal:
		x = t.logSinh().Forward(x)
	case Gamma:
		return gammaScore(t.Shape, x/t.Scale)
	case Weibull:
		return weibullScore(t.Shape, x/t.Scale)
	case LogWeibull:
		return weibullScore(t.Shape, math.Log1p(x)/t.Scale)
	}
	return (x - t.Mean) / t.SD
}

func (t NormalScore) wetValue(z float64) float64 {
	switch t.Marginal {
	case BoxCoxNormal:
		return BoxCox{Lambda: t.Shape}.Inverse(t.Mean + t.SD*z)
	case LogSinhNormal:
		return t.logSinh().Inverse(t.Mean + t.SD*z)
	case Gamma:
		return t.Scale * gammaValue(t.Shape, z)
	case Weibull:
		return t.Scale * weibullValue(t.Shape, z)
	case LogWeibull:
		return math.Expm1(t.Scale * weibullValue(t.Shape, z))
	}
	return max(0, t.Mean+t.SD*z)
}
