package summary

import (
	"fmt"
	"slices"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/ar1"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Annual describes an annual series.
func Annual(r *data.Record, a *data.Annual) string {
	return Join(r.Observed.Column, a.Method, fmt.Sprintf("%d to %d", a.Years[0], a.Years[len(a.Years)-1]), text.Plural(len(a.Years), "year"))
}

// YearsWarnings gathers the warnings, with the sampler's first, since a run that did not converge must say so first.
func YearsWarnings(record *data.Record, r *ar1.Result) []string {
	var peaks []string
	if record.Peaks {
		peaks = []string{"These are annual peaks, not totals, so their lowest sums say nothing of drought."}
	}
	return slices.Concat(r.Warnings, peaks, record.Warnings, r.Annual.Warnings, record.Notes)
}

// Statistics is the paper's table 2.
func Statistics(r *ar1.Result) text.Table {
	s := r.Statistics
	t := text.Table{Title: "Sample", Header: []string{"years", "mean", "SD", "skew", "kurtosis", "lag-1"}}
	t.Add(text.Count(len(r.Annual.Values)), text.Digits(s.Mean, 5), text.Digits(s.SD, 4), text.Fixed(s.Skew, 2), text.Fixed(s.Kurtosis, 2), text.Fixed(s.Lag1, 2))
	return t
}

// Posterior is the table of the parameters.
func Posterior(r *ar1.Result) text.Table {
	t := text.Table{Title: "Posterior", Header: []string{"parameter", "median", "5%", "95%", "R-hat", "ESS", "mean", "SD"}}
	for _, p := range r.Parameters {
		t.Add(p.Name, text.Number(p.Median), text.Number(p.Q05), text.Number(p.Q95), text.Fixed(p.RHat, 3), text.Fixed(p.ESS, 0), text.Number(p.Mean), text.Number(p.SD))
	}
	return t
}

// Sampling is the table of how the run went, and of what it says of λ and φ.
func Sampling(r *ar1.Result) text.Table {
	t := text.Table{Title: "Diagnostics", Left: 2}
	t.Add("converged", map[bool]string{true: "yes", false: "NO"}[r.Converged])
	t.Add("draws", fmt.Sprintf("%s kept, from 10 chains; %d rounds in all", text.Count(r.Draws), len(r.History)))
	t.Add("acceptance", text.Chance(r.Acceptance))
	t.Add("P(φ < 0)", text.Chance(r.PPhiNegative))
	t.Add("P(λ > 1)", text.Chance(r.PLambdaAbove1))
	t.Add("truncated share", text.Chance(r.TruncatedShare))
	t.Add("Box and Tiao's λ", fmt.Sprintf("%s ± %s", text.Number(r.BoxTiao.Mean), text.Digits(r.BoxTiao.SD, 2)))
	t.Add("predictive check", text.Percent(r.Check.Inside)+" of the years inside their 90% limits")
	return t
}

// Droughts is the table of the lowest totals within the horizon.
func Droughts(r *ar1.Result) text.Table {
	t := text.Table{Title: fmt.Sprintf("Lowest total in %d years", r.Options.Horizon), Header: []string{"span", "parameters", "5%", "median", "95%"}, Left: 2}
	for _, d := range r.Drought {
		t.Add(text.Plural(d.Years, "year"), "known", text.Number(d.Known.Q05), text.Number(d.Known.Median), text.Number(d.Known.Q95))
		t.Add("", "uncertain", text.Number(d.Uncertain.Q05), text.Number(d.Uncertain.Median), text.Number(d.Uncertain.Q95))
	}
	return t
}

// YearsVerdict says whether a transformation is needed, whether years persist, and what uncertainty adds to one drought's risk.
func YearsVerdict(r *ar1.Result, drought int) string {
	if r.Done && !r.Converged {
		verdict := fmt.Sprintf("The chains did not converge: they accept %s of their jumps, and R-hat is %s, so trust none of this.",
			text.Chance(r.Acceptance), text.Fixed(r.History[len(r.History)-1].RHat, 2))
		if r.Options.Plain {
			verdict += " In μ and σ the posterior is a curved ridge that normal jumps fall off."
		}
		return verdict
	}
	lambda, d := r.Parameters[ar1.Lambda], r.Drought[drought]
	needed := "A transformation is needed"
	if lambda.Q05 <= 1 && 1 <= lambda.Q95 {
		needed = "A transformation is not clearly needed"
	}
	persist := "years may be independent"
	if r.PPhiNegative < 0.01 {
		persist = "years persist"
	} else if r.PPhiNegative < 0.1 {
		persist = "years probably persist"
	} else if r.PPhiNegative > 0.9 {
		persist = "wet and dry years probably alternate"
	}
	threshold := "a total below " + text.Number(d.Known.Q05)
	if d.Known.Q05 == 0 {
		threshold = "no flow at all"
	}
	return fmt.Sprintf("%s (λ %s to %s); %s (chance of φ < 0: %s); uncertainty turns a %s risk of a %d-year drought (%s within %d years) into %s.",
		needed, text.Fixed(lambda.Q05, 2), text.Fixed(lambda.Q95, 2), persist, text.Chance(r.PPhiNegative),
		text.Chance(d.KnownRisk), d.Years, threshold, r.Options.Horizon, text.Chance(d.Risk))
}
