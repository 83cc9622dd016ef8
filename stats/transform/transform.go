// Package transform holds increasing transformations of values that cannot be negative.
package transform

// A Transform is an increasing function T on [0, ∞).
type Transform interface {
	// Forward returns T(y).
	Forward(y float64) float64
	// Inverse returns the y at which T(y) = z. Past the range of T it gives the limit, 0 or +∞.
	Inverse(z float64) float64
	// LogSlope returns log T′(y).
	LogSlope(y float64) float64
}
