package transform

import "math"

// LogSinh is T(y) = log(sinh(A + B·y))/B, for positive A and B (Wang et al. 2012).
// It is a logarithm for small y and a straight line for large y.
type LogSinh struct{ A, B float64 }

// Forward returns T(y).
func (t LogSinh) Forward(y float64) float64 {
	x := t.A + t.B*y
	return (x + math.Log(-0.5*math.Expm1(-2*x))) / t.B
}

// Inverse returns (asinh(e^(B·z)) − A)/B, or 0 below T(0).
func (t LogSinh) Inverse(z float64) float64 {
	x := t.B * z
	if x > 20 {
		x += math.Ln2
	} else {
		x = math.Asinh(math.Exp(x))
	}
	return max(0, (x-t.A)/t.B)
}

// LogSlope returns log coth(A + B·y).
func (t LogSinh) LogSlope(y float64) float64 {
	return -math.Log(math.Tanh(t.A + t.B*y))
}
