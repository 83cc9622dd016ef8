package score

import "math"

// Reliability returns 1 − 2·mean|p₍ᵢ₎ − i/(n+1)| over sorted probability integral transforms.
// It is 1 when they are uniform, and 0 at worst.
func Reliability(sorted []float64) float64 {
	n := float64(len(sorted))
	var sum float64
	for i, p := range sorted {
		sum += math.Abs(p - float64(i+1)/(n+1))
	}
	return 1 - 2*sum/n
}
