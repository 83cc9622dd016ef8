package residual

import (
	"math"

	"github.com/flowfit/flowfit/stats/transform"
)

var logSinh = family{
	name: LogSinh,
	axes: []axis{
		{name: "a", lo: -15, hi: 0, log: true, nudge: 0.25,
			atLo: "the spread shrinks to nothing at zero flow", atHi: "the spread hardly changes with flow"},
		{name: "b", lo: -15, hi: 3, log: true, unitPower: -1, nudge: 0.1,
			atLo: "the spread never levels off", atHi: "the spread is level at all but the lowest flows"},
	},
	transformation: func(shape []float64, _ float64) transform.Transform {
		return transform.LogSinh{A: math.Exp(shape[0]), B: math.Exp(shape[1])}
	},
	unitPower: func([]float64) float64 { return 1 },
}
