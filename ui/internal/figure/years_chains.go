package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowfit/flowfit/model/ar1"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// These charts watch the sampler itself.

// roundChart starts a chart against the rounds, with a rule where tuning ended.
func (y Years) roundChart(title string, start float64) Figure {
	history := y.Result.History
	f := Figure{Title: title, X: Axis{Label: "round of 1,000 draws", Scale: Linear, Min: start, Max: float64((len(history) + 3) / 4 * 4), Whole: true}}
	if y.Result.Done {
		f.X.Max = float64(len(history)) + start
	}
	if tuned := slices.IndexFunc(history, func(r ar1.Round) bool { return !r.Tuning }); tuned > 0 {
		f.add(Series{Name: "tuning ends", Kind: Rule, Role: Muted, X: []float64{float64(tuned) + start}})
	}
	return f
}

func (y Years) byRound(value func(ar1.Round) float64) []float64 {
	return apply(y.Result.History, value)
}

func (y Years) trace() Figure {
	f := y.roundChart("Traces of "+y.symbol(y.Selected), 0)
	f.Y = y.axis(y.Selected)
	f.Shows = "Every 20th draw of the ten chains, with two of them drawn as lines. The rounds of tuning are discarded."
	f.Good = "A steady fuzzy band in which the chains cross all the time. Chains that crawl or keep apart have not converged."
	p := y.Result.Parameters[y.Selected]
	f.Says = fmt.Sprintf("R-hat is %s, where under 1.01 is wanted, and the draws are worth %s independent ones.", text.Digits(p.RHat, 4), text.Fixed(p.ESS, 0))
	others := Series{Name: "the others", Kind: Points, Role: Muted}
	var lines []Series
	for chain := range y.Result.History[0].Acceptance {
		var x, values []float64
		for round, entry := range y.Result.History {
			draws := entry.Trace[y.Selected][chain]
			for k, value := range draws {
				x, values = append(x, float64(round)+float64(k)/float64(len(draws))), append(values, value)
			}
		}
		if chain < 2 {
			lines = append(lines, Series{Name: fmt.Sprint("chain ", chain+1), Kind: []Kind{Line, Dashed}[chain], Role: []Role{ModelRole(y.Selected), Ink}[chain], X: x, Y: values})
		} else {
			others.X, others.Y = append(others.X, x...), append(others.Y, values...)
		}
	}
	f.add(others, lines[1], lines[0])
	return f
}

func (y Years) percentiles() Figure {
	f := y.roundChart("Running percentiles of "+y.symbol(y.Selected), 0.5)
	f.Y = y.axis(y.Selected)
	x := counting(len(y.Result.History))
	median := y.byRound(func(r ar1.Round) float64 { return r.Running[y.Selected].Median })
	f.add(Series{Name: "5–95%", Kind: Band, Role: ModelRole(y.Selected), X: x,
		Y:     y.byRound(func(r ar1.Round) float64 { return r.Running[y.Selected].Q05 }),
		Upper: y.byRound(func(r ar1.Round) float64 { return r.Running[y.Selected].Q95 })},
		Series{Name: "median", Kind: Line, Role: ModelRole(y.Selected), X: x, Y: median})
	f.Shows = "The 5th, 50th and 95th percentiles of the draws so far, after each round."
	f.Good = "Lines that go flat: more draws would no longer change the answer."
	f.Says = fmt.Sprintf("The median was %s after the first round, and is %s now.", text.Number(median[0]), text.Number(median[len(median)-1]))
	return f
}

func (y Years) acceptance() Figure {
	f := y.roundChart("Acceptance of each chain", 0.5)
	f.Y = Axis{Label: "jumps accepted", Scale: Linear, Max: 0.6, Percent: true}
	ends := []float64{f.X.Min, f.X.Max}
	f.Series = slices.Insert(f.Series, 0, Series{Name: "aim", Kind: Band, Role: Muted, X: ends, Y: []float64{0.2, 0.2}, Upper: []float64{0.4, 0.4}})
	chains := Series{Name: "chains", Kind: Line, Role: Accent}
	for chain := range y.Result.History[0].Acceptance {
		chains.X = slices.Concat(chains.X, counting(len(y.Result.History)), []float64{math.NaN()})
		chains.Y = slices.Concat(chains.Y, y.byRound(func(r ar1.Round) float64 { return r.Acceptance[chain] }), []float64{math.NaN()})
	}
	f.add(chains)
	f.Shows = "The share of proposed jumps that each of the ten chains accepted in each round."
	f.Good = "All between 20% and 40%. Far lower, and the jumps keep landing off the posterior, so the chains stall."
	f.Says = fmt.Sprintf("The chains accept %s of their jumps.", text.Chance(y.Result.Acceptance))
	return f
}

func (y Years) rHat() Figure {
	f := y.roundChart("R-hat, worst parameter", 0.5)
	f.Y = Axis{Label: "R-hat − 1", Scale: Log, Min: 0.001, Max: 4}
	line, latest := Series{Name: "R-hat − 1", Kind: Line, Role: Accent}, math.NaN()
	for round, entry := range y.Result.History {
		if entry.RHat > 0 {
			line.X, line.Y, latest = append(line.X, float64(round+1)), append(line.Y, max(f.Y.Min, min(entry.RHat-1, f.Y.Max))), entry.RHat
		}
	}
	f.add(f.level("limit", 0.01), line, Series{Kind: Marker, Role: Accent, X: line.X, Y: line.Y})
	f.Shows = "How much wider all the chains are together than each is alone, for the sampled parameter on which they agree least."
	f.Good = "Falling below the dashed line, where R-hat is 1.01."
	f.Says = fmt.Sprintf("R-hat is now %s.", text.Digits(latest, 4))
	return f
}
