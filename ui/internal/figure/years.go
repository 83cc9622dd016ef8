package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/ar1"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Years is what the charts of the AR(1) posterior are drawn from. Selected is a parameter.
type Years struct {
	View
	Result *ar1.Result
	// Drought indexes the result's droughts.
	Drought int

	// draws holds some of the draws of each parameter.
	draws [][]float64
}

// NewYears prepares a result for drawing.
func NewYears(result *ar1.Result, view View, drought int) Years {
	const most = 10_000
	y := Years{View: view, Result: result, Drought: drought, draws: make([][]float64, len(result.Parameters))}
	for k := range most {
		draw, _ := result.Draw(k * result.Draws / most)
		for p, value := range draw {
			y.draws[p] = append(y.draws[p], value)
		}
	}
	return y
}

// Charts lists the charts.
func (y Years) Charts() []Chart {
	return []Chart{
		{"posterior", "Posterior", false, func() Figure { return y.posterior(y.companion()) }},
		{"lambda", "λ", false, func() Figure { return y.posterior(ar1.Lambda) }},
		{"scatter", "Scatter", false, y.scatter}, {"trace", "Traces", true, y.trace},
		{"series", "Series", false, func() Figure { return annualSeries(y.Result.Annual, y.Result.Statistics.Lag1) }},
		{"check", "Check", false, y.check}, {"drought", "Drought", false, y.drought},
		{"percentiles", "Percentiles", false, y.percentiles}, {"acceptance", "Acceptance", false, y.acceptance}, {"rhat", "R-hat", false, y.rHat},
	}
}

// companion is the parameter shown beside λ.
func (y Years) companion() int {
	if y.Selected == ar1.Lambda {
		return ar1.Phi
	}
	return y.Selected
}

func (y Years) symbol(parameter int) string { return text.Symbol(y.Result.Parameters[parameter].Name) }

// axis has room for nearly all of a parameter's draws. Its ends are round, so that it holds still as they fill in.
func (y Years) axis(parameter int) Axis {
	p := y.Result.Parameters[parameter]
	a := Axis{Label: y.symbol(parameter), Scale: Linear}
	if parameter >= ar1.Mu && p.Q05 > 0 && p.Q95 > 3*p.Q05 {
		lo, hi := math.Log10(p.Q05), math.Log10(p.Q95)
		lo, hi = roundOut(lo-0.6*(math.Log10(p.Median)-lo), hi+0.6*(hi-math.Log10(p.Median)))
		a.Scale, a.Min, a.Max = Log, math.Pow(10, lo), math.Pow(10, hi)
		return a
	}
	lo, hi := p.Median-2.1*(p.Median-p.Q05), p.Median+2.1*(p.Q95-p.Median)
	if b := y.Result.BoxTiao; parameter == ar1.Lambda {
		lo, hi = max(-2, min(lo, b.Mean-3*b.SD)), min(2, max(hi, b.Mean+3*b.SD))
	}
	a.Min, a.Max = roundOut(lo, hi)
	return a
}

func roundOut(lo, hi float64) (float64, float64) {
	if !(hi > lo) {
		return lo - 1, lo + 1
	}
	step := math.Pow(2, math.Floor(math.Log2(hi-lo))-2)
	return math.Floor(lo/step) * step, math.Ceil(hi/step) * step
}

func (y Years) posterior(parameter int) Figure {
	const bins = 36
	p := y.Result.Parameters[parameter]
	f := Figure{
		Title: "Posterior of " + y.symbol(parameter), X: y.axis(parameter),
		Shows: fmt.Sprintf("How plausible each value of %s is, given the record. It is %s.", y.symbol(parameter), parameterMeanings[parameter]),
		Good:  "One smooth hump. Its width is the uncertainty that a single best estimate hides.",
		Says:  fmt.Sprintf("The median is %s, and 90%% of the draws lie from %s to %s.", text.Number(p.Median), text.Number(p.Q05), text.Number(p.Q95)),
	}
	centres, heights := make([]float64, bins), make([]float64, bins)
	for i := range centres {
		centres[i] = f.X.Value((float64(i) + 0.5) / bins)
	}
	for _, position := range f.X.Positions(y.draws[parameter]) {
		if position >= 0 && position < 1 {
			heights[int(position*bins)] += 1 / float64(len(y.draws[parameter]))
		}
	}
	f.add(Series{Name: "draws", Kind: Bars, Role: ModelRole(parameter), X: centres, Y: make([]float64, bins), Upper: heights})
	top := slices.Max(heights)
	if b := y.Result.BoxTiao; parameter == ar1.Lambda {
		curve := apply(b.Density, func(density float64) float64 { return density * (f.X.Max - f.X.Min) / bins })
		f.add(Series{Name: "Box and Tiao", Kind: Line, Role: Ink, X: b.Lambda, Y: curve})
		top = max(top, slices.Max(curve))
		f.Good = "Clear of 1 if a transformation is needed. Box and Tiao's curve ignores the truncation, so it agrees only where that is slight."
		f.Says += fmt.Sprintf(" Box and Tiao's mean is %s; truncation removes %s.", text.Number(b.Mean), text.Chance(y.Result.TruncatedShare))
	}
	f.Y = Axis{Label: "share of draws", Scale: Linear, Max: math.Ceil(top*55) / 50, Percent: true}
	return f
}

var parameterMeanings = [...]string{
	"roughly the mean year", "roughly the SD of the years", "how much a year remembers the one before",
	"the power of the transformation: 1 is none, 0 the logarithm", "the mean of the transformed years", "the SD of the transformed shocks",
}

func (y Years) scatter() Figure {
	parameter := y.companion()
	f := Figure{
		Title: y.symbol(parameter) + " against λ", X: y.axis(ar1.Lambda), Y: y.axis(parameter),
		Shows: "The draws of one parameter against those of λ.",
		Good:  "A round or straight cloud, which normal jumps can explore. μ and σ lie on a thin curved ridge instead, which is why the sampler uses m_y and s_y.",
		Says:  "The cloud is broad, so a jump in λ needs little change in " + y.symbol(parameter) + ".",
	}
	if parameter >= ar1.Mu {
		p := y.Result.Parameters[parameter]
		f.Y = linear(y.symbol(parameter), []float64{min(0, p.Q05), p.Q95 + (p.Q95 - p.Median)}) // a log axis would straighten the ridge
		f.Says = "Each λ allows only a narrow range of " + y.symbol(parameter) + ". Dividing the data by their geometric mean would remove the ridge too."
	}
	// Every fourth draw is enough to show the cloud without filling it in.
	var x, values []float64
	for k := 0; k < len(y.draws[parameter]); k += 4 {
		x, values = append(x, y.draws[ar1.Lambda][k]), append(values, y.draws[parameter][k])
	}
	f.add(Series{Name: "draws", Kind: Points, Role: ModelRole(parameter), X: x, Y: values})
	return f
}

func annualSeries(annual *data.Annual, lag1 float64) Figure {
	var x, values []float64
	for i, year := range annual.Years {
		if i > 0 && year > annual.Years[i-1]+1 {
			x, values = append(x, math.NaN()), append(values, math.NaN())
		}
		x, values = append(x, float64(year)), append(values, annual.Values[i])
	}
	lowest, highest := slices.Min(annual.Values), slices.Max(annual.Values)
	f := Figure{
		Title: "Series: " + annual.Method, X: linear("year", x), Y: linear(text.WithUnit("value", annual.Unit), values, []float64{0}),
		Shows: "The value of each year that the analysis uses.",
		Good:  "No trend and no step. The method takes every year as a draw from one unchanging climate and river.",
		Says: fmt.Sprintf("The %d years run from %s in %d to %s in %d.", len(annual.Values), text.Number(lowest),
			annual.Years[slices.Index(annual.Values, lowest)], text.Number(highest), annual.Years[slices.Index(annual.Values, highest)]),
	}
	f.X.Whole = true
	if math.IsNaN(lag1) {
		f.add(Series{Name: "maximum", Kind: Bars, Role: Muted, X: x, Y: make([]float64, len(x)), Upper: values})
		return f
	}
	f.add(Series{Name: "year", Kind: Line, Role: Ink, X: x, Y: values})
	f.Says += fmt.Sprintf(" Their lag-1 correlation is %.2f.", lag1)
	return f
}

func (y Years) check() Figure {
	c := y.Result.Check
	limit := func(pick func(ar1.Spread) float64) []float64 { return apply(c.Replicated, pick) }
	lo, hi := extent(c.Observed)
	f := Figure{
		Title: "Predictive check",
		X:     Axis{Label: "chance of a lower year", Scale: Probability, Min: c.Probability[0] * 0.8, Max: 1 - c.Probability[0]*0.8, Percent: true},
		Y:     linear(text.WithUnit("value", y.Result.Annual.Unit), []float64{max(min(lo, 0), lo-0.2*(hi-lo)), hi + 0.4*(hi-lo)}),
		Shows: "The sorted years on normal probability paper, with the 90% limits of synthetic records of the same length.",
		Good:  "Nine in ten dots or more inside the limits: the model can make records like the real one.",
		Says:  fmt.Sprintf("%s of the years lie inside the limits.", text.Percent(c.Inside)),
	}
	f.add(Series{Name: "90% limits", Kind: Band, Role: Accent, X: c.Probability,
		Y: limit(func(s ar1.Spread) float64 { return s.Q05 }), Upper: limit(func(s ar1.Spread) float64 { return s.Q95 })},
		Series{Name: "median", Kind: Line, Role: Accent, X: c.Probability, Y: limit(func(s ar1.Spread) float64 { return s.Median })},
		Series{Name: "observed", Kind: Points, Role: Ink, X: c.Probability, Y: c.Observed})
	return f
}

func (y Years) drought() Figure {
	d := y.Result.Drought[y.Drought]
	f := Figure{
		Title: fmt.Sprintf("Lowest %d-year total in %d years", d.Years, y.Result.Options.Horizon),
		Y:     Axis{Label: "risk", Scale: Probability, Min: 0.005, Max: 0.95, Percent: true},
		Shows: "The chance that the worst drought within the horizon falls below each total, from synthetic series with known and with uncertain parameters.",
		Good:  "Two curves together. Where the uncertain one lies higher, taking the parameters as known understates the risk.",
		Says: fmt.Sprintf("A total of %s or less has a risk of %s with known parameters, and of %s with uncertain ones.",
			text.Number(d.Known.Q05), text.Chance(d.KnownRisk), text.Chance(d.Risk)),
	}
	risks := f.Y.Sample(60)
	curve := func(sorted []float64) []float64 {
		return apply(risks, func(p float64) float64 { return sorted[int(p*float64(len(sorted)))] })
	}
	known, uncertain := curve(d.KnownTotals), curve(d.UncertainTotals)
	f.X = linear(text.WithUnit("total", y.Result.Annual.Unit), known, uncertain)
	f.add(Series{Name: "known", Kind: Dashed, Role: Ink, X: known, Y: risks}, Series{Name: "uncertain", Kind: Line, Role: Accent, X: uncertain, Y: risks})
	return f
}
