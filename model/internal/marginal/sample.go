// Package marginal fits the distributions that turn flows into normal scores (Xu et al. 2019).
package marginal

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/flowfit/flowfit/model/internal/tobit"
)

// A Sample is values prepared for fitting. Those at or below zero are censored.
type Sample struct {
	// Positive holds the values above zero, in the order given.
	Positive []float64
	Zeros    int

	mean, geometricMean float64
	logs                []float64 // of Positive over the geometric mean
}

// NewSample refuses values whose positive ones are too few or all the same.
func NewSample(values []float64) (*Sample, error) {
	s := &Sample{Positive: make([]float64, 0, len(values)), logs: make([]float64, 0, len(values))}
	for _, v := range values {
		if v > 0 {
			s.Positive, s.logs = append(s.Positive, v), append(s.logs, math.Log(v))
		}
	}
	if len(s.Positive) < 3 {
		return nil, errors.New("fewer than 3 values are above zero")
	}
	if slices.Max(s.logs)-slices.Min(s.logs) < 1e-9 {
		return nil, errors.New("the values above zero never vary")
	}
	meanLog := stat.Mean(s.logs, nil)
	floats.AddConst(-meanLog, s.logs)
	s.Zeros = len(values) - len(s.Positive)
	s.mean, s.geometricMean = floats.Sum(s.Positive)/float64(len(values)), math.Exp(meanLog)
	return s, nil
}

// fitNormal fits a normal distribution to transformed positive values, given by their sum and sum of squares,
// with the zeros censored at limit. The log-likelihood is −∞ if there is no fit.
func (s *Sample) fitNormal(sum, squares, limit float64) (mean, sd, logLikelihood float64) {
	n := float64(len(s.Positive))
	if s.Zeros == 0 {
		variance := squares/n - sum*sum/(n*n)
		if !(variance > 0) {
			return 0, 1, math.Inf(-1)
		}
		return sum / n, math.Sqrt(variance), -n / 2 * math.Log(2*math.Pi*math.E*variance)
	}
	problem := tobit.New(1)
	problem.Products[0], problem.Products[1], problem.Products[3], problem.Count = n, sum, squares, n
	problem.Add([]float64{1, limit}, float64(s.Zeros), true)
	fit, err := problem.Solve()
	if err != nil {
		return 0, 1, math.Inf(-1)
	}
	return fit.Coefficients[0], fit.Sigma, fit.LogLikelihood
}
