package transform

import "math"

// BoxCox is T(y) = ((y + Shift)^Lambda − 1)/Lambda, and log(y + Shift) at Lambda = 0.
type BoxCox struct{ Lambda, Shift float64 }

// Forward returns T(y).
func (t BoxCox) Forward(y float64) float64 {
	return t.FromLog(math.Log(y + t.Shift))
}

// FromLog returns T(y) given log(y + Shift), for callers that try many values of Lambda on the same data.
func (t BoxCox) FromLog(logY float64) float64 {
	x := t.Lambda * logY
	switch {
	case t.Lambda == 0:
		return logY
	case math.Abs(x) > 0.01: // Exp is faster, and loses no digit that matters here.
		return (math.Exp(x) - 1) / t.Lambda
	}
	return math.Expm1(x) / t.Lambda
}

// Inverse returns (1 + Lambda·z)^(1/Lambda) − Shift, or the limit past the range of T.
func (t BoxCox) Inverse(z float64) float64 {
	switch {
	case t.Lambda == 0:
	case t.Lambda*z > -1:
		z = math.Log1p(t.Lambda*z) / t.Lambda
	case t.Lambda > 0:
		return 0
	default:
		return math.Inf(1)
	}
	return max(0, math.Exp(z)-t.Shift)
}

// LogSlope returns (Lambda − 1)·log(y + Shift).
func (t BoxCox) LogSlope(y float64) float64 {
	if t.Lambda == 1 {
		return 0
	}
	return (t.Lambda - 1) * math.Log(y+t.Shift)
}
