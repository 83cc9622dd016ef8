package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/flowfit/flowfit/model/frequency"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// CurvePeriods are the return periods at which limits are drawn, and at which the cursor stops.
var CurvePeriods = []float64{1.01, 1.05, 1.1, 1.25, 1.5, 2, 3, 5, 10, 15, 20, 25, 50, 75, 100, 200, 500, 1000}

// Extremes is what the charts of T-year extremes are drawn from. Selected is a method.
type Extremes struct {
	View
	Result *frequency.Result
	// Lambda is the power in view, which need not be an estimate.
	Lambda float64
	// Cursor indexes CurvePeriods, or is −1.
	Cursor int

	// levels holds each method's limits at CurvePeriods.
	levels [][]frequency.Level
}

// NewExtremes prepares a result for drawing, at the three-point λ.
func NewExtremes(ctx context.Context, result *frequency.Result, view View) (Extremes, error) {
	levels, err := result.LevelsAt(ctx, CurvePeriods)
	x := Extremes{View: view, Result: result, Lambda: max(-5, min(result.Lambdas.ThreePoint.B[0], 5)), Cursor: -1, levels: levels}
	if math.IsNaN(x.Lambda) {
		x.Lambda = 1
	}
	return x, err
}

// AtCursor returns a method's level and limits at the period under the cursor.
func (x Extremes) AtCursor(method int) frequency.Level { return x.levels[method][x.Cursor] }

// Charts lists the charts.
func (x Extremes) Charts() []Chart {
	return []Chart{
		{"qq", "QQ", false, x.qq}, {"skew", "Skew", false, x.skew}, {"kurtosis", "Kurtosis", false, x.kurtosis}, {"curve", "Frequency curve", true, x.curve},
		{"series", "Series", false, func() Figure { return annualSeries(x.Result.Annual, math.NaN()) }},
		{"sweep", "Sweep", false, x.sweep}, {"levels", "Levels", false, x.levelTable}, {"moments", "Kurtosis vs skew", false, x.moments},
	}
}

func (x Extremes) curve() Figure {
	r, methods := x.Result, frequency.Methods()
	sorted := slices.Sorted(slices.Values(r.Annual.Values))
	n := float64(len(sorted))
	// The axis holds the middle method's 1000-year level, whichever method is in view.
	tops := apply(x.levels, func(levels []frequency.Level) float64 { return levels[len(levels)-1].Value })
	slices.Sort(tops)
	_, top := extent(sorted, tops[2:3])
	f := Figure{
		Title: "Frequency curve",
		X:     Axis{Label: "return period (years)", Scale: ReturnPeriod, Min: 1.01, Max: 1000},
		Y:     x.flows(text.WithUnit("return level", r.Annual.Unit), max(0, sorted[0]-0.1*(top-sorted[0])), top+0.25*(top-sorted[0]), top/1000),
		Shows: "The level reached once in so many years on average, with its 90% bootstrap limits, and the observed maxima at their plotting positions.",
		Good:  "A curve through the dots. Past the last dot it is extrapolation, and the methods part ways.",
	}
	levels := x.levels[x.Selected]
	f.add(Series{Name: "90% limits", Kind: Band, Role: ModelRole(x.Selected), X: CurvePeriods,
		Y: apply(levels, func(l frequency.Level) float64 { return l.Lower }), Upper: apply(levels, func(l frequency.Level) float64 { return l.Upper })})
	at := levels[slices.Index(CurvePeriods, 100)]
	if x.Cursor >= 0 {
		at = levels[x.Cursor]
		f.add(cursor(at.Period))
		f.Readout = fmt.Sprintf("%g years: %s", at.Period, summary.Level(at))
	}
	periods := f.X.Sample(64)
	if x.Lambda != r.Lambdas.ThreePoint.B[0] {
		slid := r.PowerCurve(x.Lambda)
		if x.Cursor >= 0 {
			f.Readout += fmt.Sprintf("; at λ %.2f: %s", x.Lambda, text.Number(slid.Level(at.Period)))
		}
		f.add(Series{Name: fmt.Sprintf("power at λ = %.2f", x.Lambda), Kind: Dashed, Role: Accent, X: periods, Y: apply(periods, slid.Level)})
	}
	for _, m := range x.shown(len(methods)) {
		f.add(x.model(m, string(methods[m]), Line, periods, apply(periods, r.Curves[m].Level)))
	}
	f.add(Series{Name: "observed", Kind: Points, Role: Ink, X: apply(counting(len(sorted)), func(rank float64) float64 { return (n + 1) / (n + 1 - rank) }), Y: sorted})
	f.Says = fmt.Sprintf("%s puts the %g-year level at %s. The largest maximum in %.0f years is %s.", methods[x.Selected], at.Period, summary.Level(at), n, text.Number(sorted[len(sorted)-1]))
	return f
}

func (x Extremes) qq() Figure {
	t := x.Result.Transform(x.Lambda)
	n := float64(len(t.Standardised))
	expected := apply(counting(len(t.Standardised)), func(rank float64) float64 { return distuv.UnitNormal.Quantile(rank / (n + 1)) })
	f := Figure{
		Title: fmt.Sprintf("Normal QQ at λ = %.2f", x.Lambda),
		X:     Axis{Label: "normal score", Scale: Linear, Min: -3, Max: 3}, Y: Axis{Label: "transformed / SD", Scale: Linear, Min: -3.5, Max: 3.5},
		Shows: "The maxima after the power transformation, standardised, against where a normal distribution would put them.",
		Good:  "On the 1:1 line. A curve that bends up needs a lower λ, and one that bends down a higher.",
		Says:  fmt.Sprintf("The skew is %s and the kurtosis %s. %s", text.Fixed(t.Skew, 2), text.Fixed(t.Kurtosis, 2), summary.Normality(t.Normality)),
	}
	f.add(f.diagonal("1:1"), Series{Name: "maxima", Kind: Points, Role: Ink, X: expected, Y: t.Standardised})
	return f
}

// momentChart draws one moment against another along the sweep, with its quadratic, its limits and a marker at the λ in view.
func (x Extremes) momentChart(title, xLabel, yLabel string, across, up func(frequency.Transformed) float64, fit frequency.Quadratic, limits [2]float64) Figure {
	// The range takes in the estimate, but not a λ that the user has slid away.
	reach := math.Ceil(max(1, min(math.Abs(x.Result.Lambdas.ThreePoint.B[0]), 3)))
	if math.IsNaN(reach) {
		reach = 1
	}
	rows := x.Result.Sweep.Rows
	var path []frequency.Transformed
	for k := -24; k <= 24; k++ {
		path = append(path, x.Result.Transform(1.2*reach*float64(k)/24))
	}
	xs, ys, here := apply(path, across), apply(path, up), x.Result.Transform(x.Lambda)
	// Wild moments at a far λ must not flatten the part near normality.
	near := func(values []float64) []float64 {
		return apply(values, func(v float64) float64 { return max(-4, min(v, 9)) })
	}
	f := Figure{Title: title, X: linear(xLabel, near(xs)), Y: linear(yLabel, near(ys), limits[:])}

	ends := []float64{f.X.Min, f.X.Max}
	f.add(Series{Name: "normal 95%", Kind: Band, Role: Muted, X: ends, Y: []float64{limits[0], limits[0]}, Upper: []float64{limits[1], limits[1]}},
		Series{Name: "quadratic", Kind: Dashed, Role: Ink, X: apply(rows, across), Y: apply(apply(rows, across), fit.At)},
		Series{Name: yLabel, Kind: Line, Role: ModelRole(0), X: xs, Y: ys},
		Series{Kind: Marker, Role: Accent, X: []float64{across(here)}, Y: []float64{up(here)}})
	f.Says = fmt.Sprintf("At λ = %.2f the %s is %s; normal samples give %s to %s. From λ = -1 to 1 a quadratic fits with R² = %s.",
		x.Lambda, yLabel, text.Fixed(up(here), 2), text.Fixed(limits[0], 2), text.Fixed(limits[1], 2), text.Fixed(fit.R2, 4))
	return f
}

func lambdaOf(t frequency.Transformed) float64   { return t.Lambda }
func skewOf(t frequency.Transformed) float64     { return t.Skew }
func kurtosisOf(t frequency.Transformed) float64 { return t.Kurtosis }

func (x Extremes) skew() Figure {
	s := x.Result.Sweep
	f := x.momentChart("Skew against λ", "λ", "skew", lambdaOf, skewOf, s.SkewOnLambda, [2]float64{-s.SkewLimit, s.SkewLimit})
	f.Shows = "The skew of the transformed maxima at each λ, and the range that 95% of normal samples of this size show."
	f.Good = "The marker at zero skew. The curve is so nearly a parabola that three points find that λ without trial and error."
	return f
}

func (x Extremes) kurtosis() Figure {
	s := x.Result.Sweep
	f := x.momentChart("Kurtosis against λ", "λ", "kurtosis", lambdaOf, kurtosisOf, s.KurtosisOnLambda, s.KurtosisLimits)
	f.Shows = "The kurtosis of the transformed maxima at each λ, and the range that 95% of normal samples of this size show."
	f.Good = "The marker inside the band, near 3. One λ cannot set both skew and kurtosis, and the method sets the skew."
	return f
}

func (x Extremes) moments() Figure {
	s := x.Result.Sweep
	f := x.momentChart("Kurtosis against skew", "skew", "kurtosis", skewOf, kurtosisOf, s.KurtosisOnSkew, s.KurtosisLimits)
	f.Series = slices.Insert(f.Series, 1, Series{Kind: Rule, Role: Muted, X: []float64{-s.SkewLimit, s.SkewLimit}})
	f.Shows = "The path of skew and kurtosis as λ changes. The band and the rules box in 95% of normal samples of this size."
	f.Good = "A path through the box, around skew 0 and kurtosis 3."
	return f
}

func (x Extremes) sweep() Figure {
	table := summary.Sweep(x.Result)
	return Figure{
		Title: "Sweep of λ", Table: &table, Highlight: max(0, min(int(math.Round(10*x.Lambda))+10, len(table.Rows)-1)),
		Shows: "The statistics of the transformed maxima from λ = -1 to 1, with the natural logarithm at 0.",
		Good:  "A skew that changes sign within the table, so that λ is interpolated and not extrapolated.",
		Says:  fmt.Sprintf("The skew runs from %s to %s.", text.Fixed(x.Result.Sweep.Rows[0].Skew, 2), text.Fixed(x.Result.Sweep.Rows[len(table.Rows)-1].Skew, 2)),
	}
}

func (x Extremes) levelTable() Figure {
	table, highlight := summary.ReturnLevels(x.Result), -1
	table.Header[1+slices.Index(frequency.Methods(), frequency.LogPearson3)] = "LP3"
	if x.Cursor >= 0 {
		highlight = slices.Index(x.Result.Periods, CurvePeriods[x.Cursor])
	}
	return Figure{
		Title: text.WithUnit("Return levels", x.Result.Annual.Unit), Table: &table, Highlight: highlight,
		Shows: "Each method's level at each return period, T years. LP3 is log-Pearson III.",
		Good:  "Rows that agree. Where they do not, the choice of method matters as much as the data.",
		Says:  summary.Disagreement(x.Result),
	}
}
