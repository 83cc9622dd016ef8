package summary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Sample describes what the error models were fitted on.
func Sample(s *residual.Sample) string {
	first, last := s.Rows()
	zeros := ""
	if s.Zeros() > 0 {
		zeros = text.Count(s.Zeros()) + " with zero flow"
	}
	return Join(Columns(s.Record), Dates(s.Record, first, last), Steps(s.Record, s.Len()), zeros)
}

// FitWarnings gathers the warnings of the record, the comparison and every fit.
func FitWarnings(s *residual.Sample, c *residual.Comparison, fits []residual.Fit) []string {
	warnings := slices.Concat(s.Record.Warnings, s.Warnings, c.Warnings)
	for _, fit := range fits {
		if warnings = append(warnings, fit.Warnings...); fit.Err != nil {
			warnings = append(warnings, fmt.Sprintf("%s cannot be fitted: %v.", fit.Model.Family, fit.Err))
		}
	}
	return append(warnings, s.Record.Notes...)
}

// Scores is the table of the fits' scores, with a star on the comparison's best.
// From "held out" on, the columns are those of held-out years where a fit has them, as in the verdict.
func Scores(c *residual.Comparison, fits []residual.Fit) text.Table {
	t := text.Table{Header: []string{"model", "bias", "AIC", "CRPS", "held out", "90% cover", "high flows", "reliability"}, Left: 2}
	for i, fit := range fits {
		name := Starred(string(fit.Model.Family), i == c.Best)
		if fit.Err != nil {
			t.Add(name, string(fit.Model.Bias), "cannot be fitted")
			continue
		}
		s, heldOut := fit.Deciding(), "–"
		if fit.CrossValidated != nil {
			heldOut = text.Digits(fit.CrossValidated.CRPS, 4)
		}
		t.Add(name, string(fit.Model.Bias), text.Fixed(fit.Scores.AIC, 0), text.Digits(fit.Scores.CRPS, 4), heldOut,
			text.Percent(s.Coverage), text.Percent(s.CoverageHigh), text.Fixed(s.Reliability, 2))
	}
	if c.Folds == 0 {
		dropColumn(&t, 4)
	}
	if !slices.ContainsFunc(fits, func(fit residual.Fit) bool { return fit.Model.Bias != residual.None }) {
		dropColumn(&t, 1)
		t.Left = 1
	}
	const room = 73 // what the explorer has for it at 140 columns
	if text.Width(t.Lines(0)[0]) > room {
		copy(t.Header[len(t.Header)-3:], []string{"cover", "at high", "reliab."})
	}
	return t
}

func dropColumn(t *text.Table, column int) {
	t.Header = slices.Delete(t.Header, column, column+1)
	for i, row := range t.Rows {
		if column < len(row) {
			t.Rows[i] = slices.Delete(row, column, column+1)
		}
	}
}

// Starred marks the best of several names.
func Starred(name string, best bool) string {
	if best {
		return name + " ★"
	}
	return name
}

// Parameters is the table of the fits' parameters.
func Parameters(fits []residual.Fit) text.Table {
	t := text.Table{Title: "Parameters", Left: 2}
	for _, fit := range fits {
		if fit.Err != nil {
			continue
		}
		var parts []string
		for _, p := range fit.Model.Parameters {
			parts = append(parts, p.Name+"="+strings.ReplaceAll(text.Digits(p.Value, 4), ",", ""))
		}
		for i, line := range text.Wrap(strings.Join(parts, " "), 68) {
			t.Add(map[bool]string{true: string(fit.Model.Family)}[i == 0], line)
		}
	}
	return t
}

// Candidates is the table of the cross-validated CRPS of each bias form that was tried.
func Candidates(c *residual.Comparison) text.Table {
	t := text.Table{Title: fmt.Sprintf("CRPS on held-out years (%d blocks), by bias form", c.Folds), Header: []string{"model"}}
	for _, bias := range residual.Biases() {
		t.Header = append(t.Header, string(bias))
	}
	for _, fit := range c.Fits {
		row := append([]string{string(fit.Model.Family)}, slices.Repeat([]string{"–"}, len(residual.Biases()))...)
		for _, candidate := range c.Candidates {
			if candidate.Family == fit.Model.Family {
				row[1+slices.Index(residual.Biases(), candidate.Bias)] = text.Digits(candidate.CRPS, 4)
			}
		}
		t.Add(row...)
	}
	return t
}

// FitVerdict says which error model to trust, and why.
func FitVerdict(s *residual.Sample, c *residual.Comparison) string {
	best := c.Fits[c.Best]
	scores, name := best.Deciding(), string(best.Model.Family)
	if best.Model.Bias != residual.None {
		name += fmt.Sprintf(" (%s bias)", best.Model.Bias)
	}
	if s.Record.Simulated.Column == data.PreviousStep {
		name += " around the previous step's flow"
	}
	cover, allowance, basis := scores.Coverage, "", ""
	if 50*s.Zeros() > s.Len() {
		cover, allowance = scores.CoveragePIT, ", allowing for zeros" // zeros inflate the plain cover
	}
	if best.CrossValidated != nil {
		basis = "on held-out years "
	}
	band := fmt.Sprintf("its 90%% band covers %s%s (%s at high flows)", text.Percent(cover), allowance, text.Percent(scores.CoverageHigh))
	reason := basis + "it has the lowest CRPS"
	if len(c.Fits) == 1 {
		reason = basis + "its CRPS is " + text.Number(scores.CRPS)
	}
	if len(c.Close) > 0 {
		var others []string
		for _, i := range c.Close {
			others = append(others, string(c.Fits[i].Model.Family))
		}
		reason += " (too close to call against " + text.List(others) + ")"
	}
	fault := ""
	switch {
	case best.LooksAhead:
		fault = "it leans on the next step's simulation, which must not have been updated with observations"
	case scores.FailsHigh:
		fault = fmt.Sprintf("its 90%% band covers only %s of high flows", text.Percent(scores.CoverageHigh))
	case cover < 0.8:
		fault = fmt.Sprintf("its 90%% band covers only %s%s", text.Percent(cover), allowance)
	case scores.Capped > 0:
		fault = "its band hits the cap in floods"
	case len(c.Fits) == 1:
		return fmt.Sprintf("%s: %s, and %s.", name, reason, band)
	default:
		return fmt.Sprintf("Trust %s: %s, and %s%s.", name, reason, band, misleadingAIC(c))
	}
	return fmt.Sprintf("Use %s with care: %s, but %s%s.", name, reason, fault, misleadingAIC(c))
}

// misleadingAIC tells of a model that wins AIC with a clearly worse CRPS, as in the paper's second case.
func misleadingAIC(c *residual.Comparison) string {
	winner := c.Fits[c.Best]
	for _, fit := range c.Fits {
		if fit.Err == nil && fit.Scores.AIC < winner.Scores.AIC {
			winner = fit
		}
	}
	if ratio := winner.Deciding().CRPS / c.Fits[c.Best].Deciding().CRPS; ratio > 1.15 {
		return fmt.Sprintf("; %s wins AIC with %.1f× the CRPS", winner.Model.Family, ratio)
	}
	return ""
}
