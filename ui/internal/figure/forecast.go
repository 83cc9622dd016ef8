package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Forecast is what the charts of the forecast processors are drawn from.
type Forecast struct {
	View
	Result *forecast.Result
	// Span runs over the issue times, and its cursor is the issue that the fan chart shows.
	Span Span
	// Lead indexes the result's leads, and Period the periods of the year.
	Lead, Period int
	// Calibration shows the scores of calibration instead of verification.
	Calibration bool
}

// NewForecast opens on the first usable lead, around the largest flood of verification.
func NewForecast(result *forecast.Result, view View) Forecast {
	c := Forecast{View: view, Result: result, Lead: slices.IndexFunc(result.Leads, (*forecast.Lead).Usable)}
	c.ShowLargestFlood()
	return c
}

// ShowLargestFlood moves the span and the period to the largest flood on the side in view.
func (c *Forecast) ShowLargestFlood() {
	r, lead := c.Result, c.Result.Leads[c.Lead]
	flood, highest := 0, math.Inf(-1)
	for j, y := range lead.Observed {
		if y > highest && !math.IsNaN(lead.Raw[j]) && r.Issues[j] <= r.Split == c.Calibration {
			flood, highest = j, y
		}
	}
	// The span stops at a long gap, such as the end of a flood season.
	const reach = 45
	first, last := flood, flood
	for first > max(0, flood-reach) && !c.gap(first-1, first) {
		first--
	}
	for last < min(len(r.Issues)-1, flood+reach) && !c.gap(last, last+1) {
		last++
	}
	c.Span, c.Period = Span{First: first, End: last + 1, Cursor: flood, Rows: len(r.Issues)}.settled(), r.PeriodOf(r.Issues[flood])
}

// gap reports whether two issues lie far further apart than their neighbours.
func (c Forecast) gap(from, to int) bool {
	issues, usual := c.Result.Issues, int64(math.MaxInt64)
	for j := max(1, from-3); j < min(len(issues), to+4); j++ {
		usual = min(usual, issues[j]-issues[j-1])
	}
	return issues[to]-issues[from] > 4*usual
}

// Scores returns a processor's scores on the side in view.
func (c Forecast) Scores(p *forecast.Processor) forecast.Scores {
	if c.Calibration {
		return p.Calibration
	}
	return p.Verification
}

// Side names the side in view.
func (c Forecast) Side() string {
	if c.Calibration {
		return "calibration"
	}
	return "verification"
}

// Interval returns the scores of the interval in view.
func (c Forecast) Interval(p *forecast.Processor) forecast.Interval {
	return summary.Interval(c.Scores(p), c.Level)
}

// Charts lists the charts.
func (c Forecast) Charts() []Chart {
	return []Chart{
		{"crps", "CRPS", false, c.crps}, {"pci", "PCI", false, c.pci}, {"fan", "Fan", false, c.fan}, {"hydrograph", "Hydrograph", true, c.hydrograph},
		{"rmse", "RMSE", false, c.rmse}, {"aril", "ARIL", false, c.aril}, {"puci", "PUCI", false, c.puci},
		{"areq", "AREQ", false, c.areq}, {"marginal", "Marginal", false, c.marginal},
	}
}

func (c Forecast) name(method int) string { return string(forecast.Methods()[method]) }

func (c Forecast) withUnit(label string) string {
	return text.WithUnit(label, c.Result.Record.Observed.Unit)
}

func (c Forecast) leadAxis() Axis {
	last := c.Result.Leads[len(c.Result.Leads)-1].Steps
	return Axis{Label: fmt.Sprintf("lead (%s)", c.Result.Record.Step), Scale: Linear, Max: float64(last) + 0.3, Whole: true}
}

func (c Forecast) leads() []float64 {
	return apply(c.Result.Leads, func(l *forecast.Lead) float64 { return float64(l.Steps) })
}

func (c Forecast) byLead(method int, score func(*forecast.Processor) float64) []float64 {
	return apply(c.Result.Leads, func(l *forecast.Lead) float64 {
		if p := l.Processors[method]; p.Err == nil {
			return score(p)
		}
		return math.NaN()
	})
}

// scoreChart draws a score against lead. Its axis has room for every method, so that it holds still as they flip.
func (c Forecast) scoreChart(title, label string, score func(*forecast.Processor) float64, references ...Series) Figure {
	f := Figure{Title: title, X: c.leadAxis(), Series: references}
	var tops []float64
	lines := make([][]float64, len(forecast.Methods()))
	for m := range lines {
		lines[m] = c.byLead(m, score)
		_, top := extent(lines[m])
		tops = append(tops, top)
	}
	top := min(slices.Max(tops), 3*slices.Min(tops)) // One wild method must not flatten the rest.
	for _, reference := range references {
		_, high := extent(reference.Y)
		top = max(top, high)
	}
	f.Y = linear(label, []float64{0, top})
	x := c.leads()
	for _, m := range c.shown(len(lines)) {
		f.add(c.model(m, c.name(m), Line, x, lines[m]))
	}
	here := lines[c.Selected][c.Lead]
	f.add(Series{Kind: Marker, Role: ModelRole(c.Selected), X: x[c.Lead : c.Lead+1], Y: []float64{here}})
	f.Says = fmt.Sprintf("At lead %.0f, %s has %s", x[c.Lead], c.name(c.Selected), text.Number(here))
	for _, reference := range references {
		f.Says += fmt.Sprintf("; %s has %s", reference.Name, text.Number(reference.Y[c.Lead]))
	}
	f.Says += "."
	return f
}

func (c Forecast) reference(name string, kind Kind, role Role, score func(forecast.Scores) float64) Series {
	return Series{Name: name, Kind: kind, Role: role, X: c.leads(), Y: c.byLead(c.Selected, func(p *forecast.Processor) float64 { return score(c.Scores(p)) })}
}

func (c Forecast) crps() Figure {
	f := c.scoreChart("CRPS, "+c.Side(), c.withUnit("CRPS"), func(p *forecast.Processor) float64 { return c.Scores(p).CRPS },
		c.reference("persistence", Circles, Muted, func(s forecast.Scores) float64 { return s.MAEPersistence }),
		c.reference("raw", Dashed, Ink, func(s forecast.Scores) float64 { return s.MAERaw }))
	f.Shows = "The processor's CRPS at each lead, beside the mean absolute error of the raw forecast and of persistence (today's flow, unchanged)."
	f.Good = "Below both. Where it is not, processing does not help."
	return f
}

func (c Forecast) rmse() Figure {
	f := c.scoreChart("RMSE, "+c.Side(), c.withUnit("RMSE"), func(p *forecast.Processor) float64 { return c.Scores(p).RMSE },
		c.reference("raw", Dashed, Ink, func(s forecast.Scores) float64 { return s.RMSERaw }))
	f.Shows = "The root mean square error of the processor's median at each lead, beside that of the raw forecast."
	f.Good = "Below the raw forecast. A few floods decide it, and the median pulls floods toward today's flow, so it can worsen while CRPS improves."
	return f
}

func (c Forecast) pci() Figure {
	f := c.scoreChart(fmt.Sprintf("PCI: cover of the %d%% interval", c.Level), "", func(p *forecast.Processor) float64 { return c.Interval(p).PCI })
	f.Y = shares("cover")
	f.Y.Min = max(0, float64(c.Level)/100-0.4)
	f.Series = slices.Insert(f.Series, 0, f.level("claimed", float64(c.Level)/100))
	f.Shows = fmt.Sprintf("The share of outcomes in %s that fell inside the central %d%% interval, at each lead.", c.Side(), c.Level)
	f.Good = "On the dashed line. Below it the interval promises too much; above it the interval is wider than it need be."
	return f
}

func (c Forecast) aril() Figure {
	f := c.scoreChart(fmt.Sprintf("ARIL: width of the %d%% interval", c.Level), "width / flow", func(p *forecast.Processor) float64 { return c.Interval(p).ARIL })
	f.Shows = "The interval's width over the observed flow, averaged, at each lead."
	f.Good = "Low, so long as the cover holds. It grows with the lead as the forecast knows less."
	return f
}

func (c Forecast) puci() Figure {
	f := c.scoreChart(fmt.Sprintf("PUCI of the %d%% interval", c.Level), "cover / width", func(p *forecast.Processor) float64 { return c.Interval(p).PUCI })
	f.Shows = "Cover per unit of relative width, PCI over ARIL, at each lead."
	f.Good = "High. It also rewards an interval that is too narrow, so read it beside PCI."
	return f
}

func (c Forecast) areq() Figure {
	f := c.scoreChart("AREQ: error of the marginal", "relative error", func(p *forecast.Processor) float64 { return p.AREQ })
	f.Shows = "How far the quantiles of the fitted distribution of flow lie from the observed ones in calibration, relative to them, at each lead."
	f.Good = "Low: the transformation then really does make the flows normal."
	return f
}

func (c Forecast) marginal() Figure {
	lead := c.Result.Leads[c.Lead]
	f := Figure{
		Title: "QQ of the marginal, " + c.Result.PeriodName(c.Period),
		Shows: "The sorted flows of one period of the year, against the quantiles of the distribution that turns them into normal scores.",
		Good:  "On the 1:1 line, floods included.",
	}
	chosen, fitted := lead.Processors[c.Selected].Marginal(c.Period)
	if !fitted {
		f.Empty = c.unusable("Nothing is issued in this period of the year.")
		return f
	}
	top := 1.3 * chosen.Observed[len(chosen.Observed)-1]
	f.X, f.Y = c.flows(c.withUnit("fitted"), 0, top, top/3000), c.flows(c.withUnit("observed"), 0, top, top/3000)
	f.add(f.diagonal("1:1"))
	for _, m := range c.shown(len(lead.Processors)) {
		if marginal, ok := lead.Processors[m].Marginal(c.Period); ok {
			f.add(c.model(m, c.name(m), Points, marginal.Fitted, marginal.Observed))
		}
	}
	f.Says = fmt.Sprintf("%s uses a %s distribution here, whose quantiles are off by %s on average, over %s flows.",
		c.name(c.Selected), chosen.Distribution, text.Percent(chosen.AREQ), text.Count(len(chosen.Observed)))
	return f
}

// unusable says why the selected processor has nothing to show at this lead.
func (c Forecast) unusable(otherwise string) string {
	if err := c.Result.Leads[c.Lead].Processors[c.Selected].Err; err != nil {
		return fmt.Sprintf("%s cannot be calibrated at this lead: %v.", c.name(c.Selected), err)
	}
	return otherwise
}

func (c Forecast) hydrograph() Figure {
	r, lead := c.Result, c.Result.Leads[c.Lead]
	_, top := extent(lead.Observed)
	t := timeline{
		time: func(j int) int64 { return r.Record.Step.Add(r.Issues[j], lead.Steps) }, step: r.Record.Step, gap: c.gap,
		observed: lead.Observed, simulated: lead.Raw, unit: r.Record.Observed.Unit, knee: top / 3000, simulation: "raw",
		quantiles: func(method, j int) func(float64) float64 {
			if prediction, ok := lead.Processors[method].Predict(j); ok {
				return prediction.Quantile
			}
			return nil
		},
	}
	t.names = text.Names(forecast.Methods())
	f := t.draw(c.View, c.Span)
	f.Title, f.Empty = fmt.Sprintf("Hydrograph, %s at lead %d", c.name(c.Selected), lead.Steps), c.unusable("")
	f.Shows = "What happened (dots), and the median and interval that were forecast for it this many steps before."
	f.Good = "The dots stay in a narrow band, also as the river rises."
	return f
}

func (c Forecast) fan() Figure {
	r, j := c.Result, c.Span.Cursor
	x := append([]float64{0}, c.leads()...)
	along := func(start float64, value func(*forecast.Lead) float64) []float64 {
		return append([]float64{start}, apply(r.Leads, value)...)
	}
	quantile := func(method int, p float64) []float64 {
		return along(r.Initial[j], func(l *forecast.Lead) float64 {
			if prediction, ok := l.Processors[method].Predict(j); ok {
				return prediction.Quantile(p)
			}
			return math.NaN()
		})
	}
	observed := along(r.Initial[j], func(l *forecast.Lead) float64 { return l.Observed[j] })
	raw := along(math.NaN(), func(l *forecast.Lead) float64 { return l.Raw[j] })
	_, top := extent(observed, raw)
	f := Figure{
		Title: "Issued " + r.Record.Step.Format(r.Issues[j]), X: c.leadAxis(), Y: c.flows(c.withUnit("flow"), 0, 2*top, top/300),
		Shows: "One issue time's forecast across its leads: the median and interval, the raw forecast, and what then happened. It follows the cursor.",
		Good:  "A fan that starts at today's flow, widens with the lead, and holds the outcomes.",
	}
	lowerTail, upperTail := c.tails()
	lower, upper := quantile(c.Selected, lowerTail), quantile(c.Selected, upperTail)
	f.add(Series{Name: fmt.Sprintf("%d%%", c.Level), Kind: Band, Role: ModelRole(c.Selected), X: x, Y: lower, Upper: upper},
		Series{Name: "raw", Kind: Dashed, Role: Ink, X: x, Y: raw})
	for _, m := range c.shown(len(forecast.Methods())) {
		f.add(c.model(m, c.name(m), Line, x, quantile(m, 0.5)))
	}
	f.add(Series{Name: "obs", Kind: Marker, Role: Ink, X: x, Y: observed})
	f.Says = coverInView(observed[1:], lower[1:], upper[1:], c.Level, false)
	return f
}
