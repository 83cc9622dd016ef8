package residual

import (
	"math"

	"github.com/flowfit/flowfit/stats/transform"
)

// fixedShift is the paper's ε for one-parameter Box-Cox, in the file's units.
const fixedShift = 1e-6

var lambdaAxis = axis{name: "lambda", lo: -2, hi: 2, nudge: 0.02,
	atLo: "the data ask for a stronger power still", atHi: "the spread falls as flow grows"}

func lambdaPower(shape []float64) float64 { return shape[0] }

var boxCox1 = family{
	name: BoxCox1,
	axes: []axis{lambdaAxis},
	transformation: func(shape []float64, scale float64) transform.Transform {
		return transform.BoxCox{Lambda: shape[0], Shift: fixedShift / scale}
	},
	unitPower: lambdaPower,
	constants: []Parameter{{Name: "epsilon", Value: fixedShift, Fixed: true}},
}

var boxCox2 = family{
	name: BoxCox2,
	axes: []axis{lambdaAxis, {name: "epsilon", lo: -25, hi: 2, log: true, unitPower: 1, nudge: 0.25,
		atLo: "the shift adds nothing to one-parameter Box-Cox", atHi: "the shift swamps most flows"}},
	transformation: func(shape []float64, _ float64) transform.Transform {
		return transform.BoxCox{Lambda: shape[0], Shift: math.Exp(shape[1])}
	},
	unitPower: lambdaPower,
}
