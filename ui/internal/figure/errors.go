package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Errors is what the charts of the error models are drawn from.
type Errors struct {
	View
	Span Span
	// Record is what the hydrograph shows. It may be longer than the sample that was fitted.
	Record *data.Record
	Cloud  *Cloud
	Models []Examined
	// Surface belongs to the selected model, and Path is the optimiser's way over it. Either may be nil.
	Surface *residual.Surface
	Path    [][]float64
}

// Examined is a fit with what its charts need. Predictor and Diagnostics are nil if the fit failed.
type Examined struct {
	residual.Fit
	Predictor   *residual.Predictor
	Diagnostics *residual.Diagnostics
}

// Examine prepares a fit of a sample for drawing.
func Examine(sample *residual.Sample, fit residual.Fit) Examined {
	e := Examined{Fit: fit}
	if e.Err == nil {
		e.Diagnostics, e.Err = sample.Diagnose(fit.Model)
	}
	if e.Err == nil {
		e.Predictor, e.Err = fit.Model.Predictor()
	}
	return e
}

// NewErrors prepares every chart of a comparison, for a picture that will not move.
func NewErrors(ctx context.Context, sample *residual.Sample, fits []residual.Fit, view View, window int) (Errors, error) {
	e := Errors{View: view, Record: sample.Record, Cloud: NewCloud(sample, window), Span: OpeningSpan(sample.Record)}
	e.Span.HideCursor = true
	for _, fit := range fits {
		e.Models = append(e.Models, Examine(sample, fit))
	}
	var err error
	if selected := fits[view.Selected]; selected.Err == nil {
		e.Surface, err = sample.Surface(ctx, selected.Model.Family, selected.Model.Bias)
	}
	return e, err
}

// A Cloud is the part of the charts that no model changes. The axes come from it alone, so they hold still.
type Cloud struct {
	Window            int
	simulated, errors []float64
	centres, spreads  []float64
	raw               residual.Quantiles
	steps             int
	// knee is a low flow, below which log axes turn linear.
	knee float64
}

// NewCloud prepares a sample for drawing, with the spread taken in a window of some steps.
func NewCloud(sample *residual.Sample, window int) *Cloud {
	c := &Cloud{Window: min(window, sample.Len()), raw: sample.RawQQ(), steps: sample.Len()}
	c.simulated, c.errors = sample.Errors()
	c.centres, c.spreads = sample.Spread(window)
	positive, _ := slices.BinarySearch(c.simulated, math.SmallestNonzeroFloat64)
	wet := c.simulated[positive:]
	c.knee = max(wet[len(wet)/20]/2, stat.Mean(wet, nil)/50)
	c.simulated, c.errors = c.thin(c.simulated, c.errors)
	c.centres, c.spreads = c.thin(c.centres, c.spreads)
	return c
}

// thin drops points of a very long record that would hide behind others on every scale.
func (c *Cloud) thin(x, y []float64) (keptX, keptY []float64) {
	if len(x) <= 40_000 {
		return x, y
	}
	var kept []int
	lo, hi := extent(y)
	for _, view := range []View{{Flows: Root}, {Flows: Log}} {
		kept = append(kept, Thin(view.flows("", 0, x[len(x)-1], c.knee).Positions(x), view.flows("", lo, hi, c.knee).Positions(y), 300)...)
	}
	slices.Sort(kept)
	kept = slices.Compact(append(kept, len(x)-1))
	return apply(kept, func(i int) float64 { return x[i] }), apply(kept, func(i int) float64 { return y[i] })
}

// OpeningSpan returns a year or so around the largest flood that has a simulation.
func OpeningSpan(record *data.Record) Span {
	flood, first, last := -1, 0, 0
	for row, y := range record.Observed.Values {
		if math.IsNaN(y + record.Simulated.Values[row]) {
			continue
		}
		if last = row; flood < 0 {
			flood, first = row, row
		} else if y > record.Observed.Values[flood] {
			flood = row
		}
	}
	length := 365
	if record.Step.Months > 0 {
		length = 96
	}
	start := max(first, min(flood-length/2, last+1-length))
	return Span{First: start, End: start + length, Cursor: flood, Rows: record.Len()}.settled()
}

// Charts lists the charts.
func (e Errors) Charts() []Chart {
	charts := []Chart{
		{"qq", "QQ", false, e.qq}, {"spread", "Spread", false, e.spread}, {"errors", "Errors", false, e.errorBand}, {"hydrograph", "Hydrograph", true, e.hydrograph},
		{"transform", "Transform", false, e.transformation}, {"assumed", "Assumed", false, e.assumedSpread}, {"surface", "Likelihood", false, e.surface},
		{"pit", "PIT", false, e.pit}, {"classes", "Flow classes", false, e.classes}, {"months", "Months", false, e.months},
		{"autocorrelation", "Memory", false, e.autocorrelation},
	}
	for i, chart := range charts {
		charts[i].Build = func() Figure {
			if m := e.Models[e.Selected]; m.Err != nil {
				return Figure{Title: chart.Name, Empty: fmt.Sprintf("%s cannot be fitted: %v.", m.Model.Family, m.Err)}
			}
			return chart.Build()
		}
	}
	return charts
}

func (e Errors) selected() Examined { return e.Models[e.Selected] }

func (e Errors) name(index int) string { return string(e.Models[index].Model.Family) }

// eachShown calls draw for each model to draw that has a fit.
func (e Errors) eachShown(draw func(index int, m Examined)) {
	for _, index := range e.shown(len(e.Models)) {
		if e.Models[index].Err == nil {
			draw(index, e.Models[index])
		}
	}
}

func (e Errors) withUnit(label string) string { return text.WithUnit(label, e.Record.Observed.Unit) }

func (e Errors) topFlow() float64 { return e.Cloud.simulated[len(e.Cloud.simulated)-1] }

func (e Errors) flowAxis(label string) Axis {
	return e.flows(e.withUnit(label), 0, 1.02*e.topFlow(), e.Cloud.knee)
}

func (e Errors) spreadAxis(label string) Axis {
	_, top := extent(e.Cloud.spreads)
	return e.flows(e.withUnit(label), 0, 2*top, e.Cloud.knee/4)
}

func (e Errors) qq() Figure {
	raw := e.Cloud.raw
	lo, hi := extent(raw.Actual)
	reach := max(3, math.Ceil(raw.Expected[len(raw.Expected)-1]))
	f := Figure{
		Title: "Normal QQ",
		X:     Axis{Label: "normal score", Scale: Linear, Min: -reach, Max: reach},
		Y:     Axis{Label: "error / SD", Scale: Linear, Min: max(-7, min(lo, -reach-1)), Max: min(7, max(hi, reach+1))},
		Shows: "Each error, over the errors' SD, against where a normal distribution would put it: circles before the transformation, dots after.",
		Good:  "Dots on the 1:1 line. Ends that curl away mean more large errors than the band allows for.",
	}
	f.add(f.diagonal("1:1"), Series{Name: "before", Kind: Circles, Role: Muted, X: raw.Expected, Y: raw.Actual})
	e.eachShown(func(i int, m Examined) {
		f.add(e.model(i, e.name(i), Points, m.Diagnostics.QQ.Expected, m.Diagnostics.QQ.Actual))
	})
	after, judgement := e.selected().Diagnostics.QQ.Misfit, "the errors are still far from normal"
	if after < 0.1 {
		judgement = "the errors are close to normal"
	} else if after < 0.2 {
		judgement = "the errors are roughly normal"
	}
	f.Says = fmt.Sprintf("The mean distance from the line is %.2f before and %.2f after %s: %s.", raw.Misfit, after, e.name(e.Selected), judgement)
	return f
}

func (e Errors) spread() Figure {
	c := e.Cloud
	f := Figure{
		Title: fmt.Sprintf("Spread, window of %d", c.Window),
		X:     e.flowAxis("simulated"), Y: e.spreadAxis("SD of errors"),
		Shows: fmt.Sprintf("The SD of the errors among each %d steps of similar simulated flow (dots), and the SD that the model predicts (line).", c.Window),
		Good:  "The line runs through the middle of the dots, all the way to the highest flows.",
	}
	f.add(Series{Name: "window SD", Kind: Points, Role: Muted, X: c.centres, Y: c.spreads})
	x := f.X.Sample(48)
	e.eachShown(func(i int, m Examined) {
		f.add(e.model(i, e.name(i), Line, x, apply(x, func(s float64) float64 { return m.Predictor.Typical(s).SD() })))
	})
	last := len(c.centres) - 1
	predicted := e.selected().Predictor.Typical(c.centres[last]).SD()
	f.Says = fmt.Sprintf("At the highest flows the errors' SD is %s and %s predicts %s: %s.",
		text.Number(c.spreads[last]), e.name(e.Selected), text.Number(predicted), judgeRatio(predicted/c.spreads[last]))
	return f
}

func judgeRatio(ratio float64) string {
	switch {
	case ratio > 2:
		return "its band is too wide in floods"
	case ratio < 0.5:
		return "its band is too narrow in floods"
	}
	return "about right"
}

func (e Errors) errorBand() Figure {
	c := e.Cloud
	lo, hi := extent(c.errors)
	reach := max(-lo, hi)
	f := Figure{
		Title: fmt.Sprintf("Errors and %d%% band", e.Level),
		X:     e.flowAxis("simulated"), Y: e.flows(e.withUnit("obs − sim"), min(1.2*lo, -reach/3), max(1.2*hi, reach/2), c.knee),
		Shows: fmt.Sprintf("Each error, observed minus simulated, against the simulated flow, with the model's %d%% band.", e.Level),
		Good:  fmt.Sprintf("About %d%% of the dots lie inside the band at every flow, and the band is no wider than they need.", e.Level),
	}
	f.add(Series{Name: "errors", Kind: Points, Role: Muted, X: c.simulated, Y: c.errors})
	x := f.X.Sample(96)
	lowerTail, upperTail := e.tails()
	e.eachShown(func(i int, m Examined) {
		edge := func(p float64) []float64 {
			return apply(x, func(s float64) float64 { return m.Predictor.Typical(s).Quantile(p) - s })
		}
		lower, upper := edge(lowerTail), edge(upperTail)
		if !e.Overlay {
			f.Series = slices.Insert(f.Series, 0, Series{Kind: Band, Role: ModelRole(i), X: x, Y: lower, Upper: upper})
		}
		f.add(e.model(i, "", Line, x, lower), e.model(i, e.name(i), Line, x, upper))
	})
	scores, flood := e.selected().Scores, e.selected().Predictor.Typical(e.topFlow())
	f.Says = fmt.Sprintf("The 90%% band holds %s of all steps and %s of the highest. For the top simulation, %s, it runs from %s to %s.",
		text.Percent(scores.Coverage), text.Percent(scores.CoverageHigh), text.Number(e.topFlow()), text.Number(flood.Quantile(0.05)), text.Number(flood.Quantile(0.95)))
	return f
}

func (e Errors) hydrograph() Figure {
	r := e.Record
	t := timeline{
		step: r.Step, observed: r.Observed.Values, simulated: r.Simulated.Values, unit: r.Observed.Unit, knee: e.Cloud.knee, simulation: "sim",
		gap: func(from, to int) bool { return r.StepsApart(from, to) > to-from },
		quantiles: func(model, row int) func(float64) float64 {
			if e.Models[model].Err != nil || math.IsNaN(r.Simulated.Values[row]) {
				return nil
			}
			return e.Models[model].Predictor.At(r, row).Quantile
		},
	}
	if r.Times != nil {
		t.time = func(row int) int64 { return r.Times[row] }
	}
	for i := range e.Models {
		t.names = append(t.names, e.name(i))
	}
	f := t.draw(e.View, e.Span)
	f.Title = "Hydrograph, " + e.name(e.Selected)
	f.Shows = "The observed flow (dots) through time, with the model's median (line) and its band around the simulation."
	f.Good = "The dots stay in the band through floods and recessions alike, and the few misses are scattered, not in long runs."
	return f
}
