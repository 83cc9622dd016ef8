package residual

import (
	"fmt"
	"slices"
	"sync"

	"github.com/flowfit/flowfit/model/internal/marginal"
	"github.com/flowfit/flowfit/stats/transform"
)

var bcmg = family{
	name:      BCMG,
	axes:      []axis{marginalAxis("lambda_obs"), marginalAxis("lambda_sim")},
	unitPower: func([]float64) float64 { return 0 },
}

func marginalAxis(name string) axis {
	const meaning = "other marginals compete with Box-Cox"
	return axis{name: name, lo: -marginal.MaxLambda, hi: marginal.MaxLambda, nudge: 0.02, atLo: meaning, atHi: meaning}
}

// Marginals turn observed and simulated flows, divided by a model's Scale, into normal scores.
type Marginals struct {
	Observed  transform.NormalScore `json:"observed"`
	Simulated transform.NormalScore `json:"simulated"`
	// Lowest is the lowest simulation that was fitted. Where that is not zero, a zero takes its score.
	Lowest float64 `json:"lowest_simulated"`
}

// marginalSamples are the observations and the simulation, prepared for BC-MG.
type marginalSamples [2]*marginal.Sample

func (s *Sample) prepareMarginals() (samples marginalSamples, err error) {
	for i, values := range [2][]float64{s.y, s.sim} {
		if samples[i], err = marginal.NewSample(values); err != nil {
			return samples, fmt.Errorf("in the %s, %w", [2]string{"observations", "simulation"}[i], err)
		}
	}
	return samples, nil
}

func (m marginalSamples) lambdas() []float64 {
	lambdas := make([]float64, 2)
	var group sync.WaitGroup
	for i, sample := range m {
		group.Go(func() { lambdas[i] = sample.Lambda() })
	}
	group.Wait()
	return lambdas
}

// logLikelihood returns what the two λ maximise, the sum of the marginals' likelihoods. It remembers each, for a grid.
func (m marginalSamples) logLikelihood() func(lambdas []float64) float64 {
	known := [2]map[float64]float64{{}, {}}
	return func(lambdas []float64) (sum float64) {
		for i, lambda := range lambdas {
			if _, ok := known[i][lambda]; !ok {
				_, known[i][lambda] = m[i].BoxCox(lambda)
			}
			sum += known[i][lambda]
		}
		return sum
	}
}

func (m marginalSamples) at(lambdas []float64) *Marginals {
	marginals := &Marginals{Observed: m[0].BCMG(lambdas[0]), Simulated: m[1].BCMG(lambdas[1])}
	if m[1].Zeros == 0 {
		marginals.Lowest = slices.Min(m[1].Positive)
	}
	return marginals
}
