package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// These charts check the residuals for what the model does not allow for.

func shares(label string) Axis { return Axis{Label: label, Scale: Linear, Max: 1, Percent: true} }

func (e Errors) pit() Figure {
	f := Figure{
		Title: "PIT", X: shares("uniform"), Y: shares("PIT"),
		Shows: "Where each observation fell in its predicted distribution (the probability integral transform), sorted, against an even spread.",
		Good:  "On the 1:1 line. Above it the model predicts too low and below it too high; a flat middle means a band that is too wide.",
	}
	f.add(f.diagonal("1:1"))
	e.eachShown(func(i int, m Examined) {
		f.add(e.model(i, e.name(i), Line, m.Diagnostics.PIT.Expected, m.Diagnostics.PIT.Actual))
	})
	pit := e.selected().Diagnostics.PIT
	f.Says = fmt.Sprintf("Reliability is %.2f, where 1 is perfect. %s of the observations fall below the median.",
		e.selected().Scores.Reliability, text.Percent(pit.Expected[min(len(pit.Actual)-1, sortedRank(pit.Actual, 0.5))]))
	return f
}

func sortedRank(sorted []float64, v float64) int {
	rank, _ := slices.BinarySearch(sorted, v)
	return rank
}

func (e Errors) classes() Figure {
	classes := e.selected().Diagnostics.Classes
	var names []string
	for _, class := range classes {
		names = append(names, fmt.Sprintf("%.0f–%.0f", 100*class.From, 100*class.To))
	}
	f := Figure{
		Title: "Cover by flow class", X: categories("percentile of simulation", names), Y: shares("cover"),
		Shows: "The share of observations inside the 90% band, in classes of simulated flow from the driest to the wettest. Zero flows count by their PIT.",
		Good:  "Every class near 90%. An overall 90% can hide a band that is too wide at low flows and too narrow in floods.",
	}
	f.Y.Min = 0.5
	f.add(f.level("90%", 0.9))
	coverage := func(g residual.Group) float64 { return g.Coverage }
	e.eachShown(func(i int, m Examined) {
		// A class under the axis stays in sight on its floor.
		x, y := counting(len(classes)), apply(m.Diagnostics.Classes, coverage)
		f.add(e.model(i, e.name(i), Line, x, y), e.model(i, "", Marker, x, apply(y, func(share float64) float64 { return max(share, f.Y.Min) })))
	})
	lo, hi := extent(apply(classes, coverage))
	f.Says = fmt.Sprintf("Cover runs from %s to %s, and is %s on the top 5%% of flows.", text.Percent(lo), text.Percent(hi), text.Percent(classes[len(classes)-1].Coverage))
	return f
}

func (e Errors) months() Figure {
	f := Figure{
		Title: "Residuals by month", X: categories("month", strings.Fields("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")),
		Y:     Axis{Label: "residual / σ", Scale: Linear, Min: -2, Max: 2},
		Shows: "The median of each month's standardised residuals, and the middle half of them.",
		Good:  "Medians on zero and bands from -0.67 to 0.67 all year. A wave is a seasonal bias, which --bias seasonal removes.",
	}
	months := e.selected().Diagnostics.Months
	if months == nil {
		f.Empty = "The record has no dates, so it has no months."
		return f
	}
	x, median := counting(12), func(g residual.Group) float64 { return g.Median }
	f.add(Series{Name: "middle half", Kind: Band, Role: ModelRole(e.Selected), X: x,
		Y:     apply(months, func(g residual.Group) float64 { return g.LowerQuartile }),
		Upper: apply(months, func(g residual.Group) float64 { return g.UpperQuartile })}, f.level("", 0))
	e.eachShown(func(i int, m Examined) {
		y := apply(m.Diagnostics.Months, median)
		f.add(e.model(i, e.name(i), Line, x, y), e.model(i, "", Marker, x, y))
	})
	sizes := apply(months, func(g residual.Group) float64 { return math.Abs(g.Median) })
	worst := slices.Index(sizes, slices.MaxFunc(sizes, cmp.Compare[float64]))
	f.Says = fmt.Sprintf("The largest bias is in %s, whose median residual is %+.2f σ.", time.Month(worst+1), months[worst].Median)
	return f
}

func (e Errors) autocorrelation() Figure {
	selected := e.selected().Diagnostics.Autocorrelation
	f := Figure{
		Title: "Autocorrelation",
		X:     Axis{Label: "lag in steps", Scale: Linear, Max: float64(len(selected)) + 0.5, Whole: true},
		Y:     Axis{Label: "correlation", Scale: Linear, Min: -0.3, Max: 1},
		Shows: "How much a standardised residual resembles the one some steps before, and the decay that replicates assume, AR(1).",
		Good:  "Near zero means independent errors. Rivers seldom have them: the band still holds step by step, but totals need replicates.",
	}
	x := counting(len(selected))
	f.add(Series{Name: e.name(e.Selected), Kind: Bars, Role: ModelRole(e.Selected), X: x, Y: make([]float64, len(x)), Upper: selected})
	e.eachShown(func(i int, m Examined) {
		if i != e.Selected {
			f.add(e.model(i, e.name(i), Line, x, m.Diagnostics.Autocorrelation))
		}
	})
	// The curve stops near zero, where it would hide the short bars.
	lags := x[:max(1, min(len(x), int(math.Log(0.08)/math.Log(min(math.Abs(selected[0]), 0.99)))))]
	f.add(Series{Name: "AR(1)", Kind: Line, Role: Ink, X: lags, Y: apply(lags, func(lag float64) float64 { return math.Pow(selected[0], lag) })})
	f.Says = fmt.Sprintf("The correlation is %.2f one step apart, and %.2f at %d steps.", selected[0], selected[len(selected)-1], len(selected))
	return f
}
