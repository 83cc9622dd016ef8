package summary

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/frequency"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// NotBulletin17C is said beside every frequency analysis.
const NotBulletin17C = "This is not a Bulletin 17C analysis: it has no regional skew, historic periods or low-outlier test."

// ExtremesWarnings gathers the warnings of the record and of the analysis.
func ExtremesWarnings(record *data.Record, r *frequency.Result) []string {
	return slices.Concat(r.Annual.Warnings, r.Warnings, record.Warnings, record.Notes, []string{NotBulletin17C})
}

// Level writes a level and its limits.
func Level(l frequency.Level) string {
	if math.IsNaN(l.Value) {
		return "no level"
	}
	return fmt.Sprintf("%s (%s to %s)", text.Number(l.Value), text.Number(l.Lower), text.Number(l.Upper))
}

// Design returns the index of the period that verdicts speak of: 100 years, or else the longest.
func Design(r *frequency.Result) int {
	if i := slices.Index(r.Periods, 100); i >= 0 {
		return i
	}
	return len(r.Periods) - 1
}

// ExtremesVerdict gives one method's design level with its limits, and how far the methods disagree.
func ExtremesVerdict(r *frequency.Result, method int) string {
	l, name := r.Levels[method][Design(r)], frequency.Methods()[method]
	unit := ""
	if r.Annual.Unit != "" && !math.IsInf(l.Value, 0) {
		unit = " " + r.Annual.Unit
	}
	verdict := fmt.Sprintf("By %s the %g-year level is %s%s (90%% limits %s to %s). ", name, l.Period, text.Number(l.Value), unit, text.Number(l.Lower), text.Number(l.Upper))
	if math.IsNaN(l.Value) {
		verdict = fmt.Sprintf("%s gives no %g-year level. ", name, l.Period)
	}
	return verdict + Disagreement(r)
}

// Disagreement says how far apart the methods' design levels lie.
func Disagreement(r *frequency.Result) string {
	design, lowest, highest := Design(r), 0, 0
	value := func(method int) float64 { return r.Levels[method][design].Value }
	for m := range r.Levels {
		if value(m) < value(lowest) || math.IsNaN(value(lowest)) {
			lowest = m
		}
		if value(m) > value(highest) || math.IsNaN(value(highest)) {
			highest = m
		}
	}
	sentence := fmt.Sprintf("The methods run from %s (%s) to %s (%s)",
		text.Number(value(lowest)), frequency.Methods()[lowest], text.Number(value(highest)), frequency.Methods()[highest])
	if gap := value(highest)/value(lowest) - 1; gap < 100 {
		sentence += ", " + text.Percent(gap) + " apart"
	}
	return sentence + "."
}

// Normality gives the result of the chi-square test.
func Normality(test frequency.ChiSquare) string {
	outcome := "does not reject"
	if test.Rejects() {
		outcome = "rejects"
	}
	return fmt.Sprintf("The chi-square test %s normality at the 5%% level (%s on %d d.f., p = %s).",
		outcome, text.Number(test.Statistic), test.DegreesOfFreedom, text.Digits(test.P, 2))
}

// An Estimate is one way to find λ, and what it finds.
type Estimate struct {
	Name   string
	Lambda float64
}

// Estimates lists the five estimates of λ.
func Estimates(l frequency.Lambdas) []Estimate {
	return []Estimate{{"3-point", l.ThreePoint.B[0]}, {"5-point", l.FivePoint.B[0]}, {"11-point", l.ElevenPoint.B[0]}, {"iterative", l.Iterative}, {"likelihood", l.Likelihood}}
}

func lambdaText(lambda float64) string {
	if math.IsNaN(lambda) {
		return "none"
	}
	return text.Fixed(lambda, 4)
}

// Lambdas is the paper's table 2, with the other two estimates below it.
func Lambdas(r *frequency.Result) text.Table {
	t := text.Table{Title: "λ, and its regression on skew: λ = B0 + B1·skew + B2·skew²", Header: []string{"estimate", "λ", "B1", "B2", "R²"}}
	regressions := []frequency.Quadratic{r.Lambdas.ThreePoint, r.Lambdas.FivePoint, r.Lambdas.ElevenPoint}
	for i, e := range Estimates(r.Lambdas) {
		row := []string{e.Name, lambdaText(e.Lambda), "", "", ""}
		if i < len(regressions) {
			row[2], row[3], row[4] = text.Fixed(regressions[i].B[1], 4), text.Fixed(regressions[i].B[2], 4), text.Fixed(regressions[i].R2, 6)
		}
		t.Add(row...)
	}
	return t
}

// Sweep is the paper's table 1.
func Sweep(r *frequency.Result) text.Table {
	t := text.Table{Title: "Sweep of λ", Header: []string{"λ", "mean", "SD", "skew", "kurt.", "CV"}}
	for _, row := range r.Sweep.Rows {
		t.Add(fmt.Sprintf("%4.1f", row.Lambda), text.Digits(row.Mean, 4), text.Number(row.SD), text.Fixed(row.Skew, 3), text.Fixed(row.Kurtosis, 2), text.Digits(row.CV, 2))
	}
	return t
}

func methodTable(r *frequency.Result, title string, cell func(frequency.Level) string) text.Table {
	t := text.Table{Title: text.WithUnit(title, r.Annual.Unit), Header: []string{"T"}}
	for _, method := range frequency.Methods() {
		t.Header = append(t.Header, string(method))
	}
	for i, period := range r.Periods {
		row := []string{fmt.Sprintf("%g", period)}
		for _, levels := range r.Levels {
			row = append(row, cell(levels[i]))
		}
		t.Add(row...)
	}
	return t
}

// ReturnLevels is the table of each method's level at each period.
func ReturnLevels(r *frequency.Result) text.Table {
	return methodTable(r, "Return levels", func(l frequency.Level) string { return text.Number(l.Value) })
}

// Limits is the table of those levels' limits.
func Limits(r *frequency.Result) text.Table {
	return methodTable(r, "90% bootstrap limits", func(l frequency.Level) string { return text.Number(l.Lower) + "–" + text.Number(l.Upper) })
}

// ValuePeriods is the table of the return period that each method gives a value.
func ValuePeriods(r *frequency.Result, value float64) text.Table {
	t := text.Table{Title: "Return period of " + text.Exact(value), Header: []string{"method", "years"}}
	for m, curve := range r.Curves {
		years := curve.Period(value)
		period := text.Number(years)
		if math.IsInf(years, 1) {
			period = "over a billion"
		}
		t.Add(string(frequency.Methods()[m]), period)
	}
	return t
}

// Stations is the paper's tables 3 to 5: a row for each station, of its λ and of its design levels.
func Stations(names []string, results []*frequency.Result) []text.Table {
	design := Design(results[0])
	lambdas := text.Table{Title: "λ", Header: []string{"station", "years"}}
	levels := text.Table{Title: fmt.Sprintf("%g-year level", results[0].Periods[design]), Header: []string{"station", "years"}}
	for _, e := range Estimates(frequency.Lambdas{}) {
		lambdas.Header = append(lambdas.Header, e.Name)
	}
	for _, method := range frequency.Methods() {
		levels.Header = append(levels.Header, string(method))
	}
	for i, r := range results {
		start := []string{names[i], text.Count(len(r.Annual.Values))}
		lambdaRow, levelRow := slices.Clone(start), start
		for _, e := range Estimates(r.Lambdas) {
			lambdaRow = append(lambdaRow, lambdaText(e.Lambda))
		}
		for _, method := range r.Levels {
			levelRow = append(levelRow, text.Number(method[design].Value))
		}
		lambdas.Add(lambdaRow...)
		levels.Add(levelRow...)
	}
	return []text.Table{lambdas, levels}
}
