package summary

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// Calibration describes how the processors were calibrated.
func Calibration(r *forecast.Result) string {
	likelihood := ""
	if r.Options.FullLikelihood {
		likelihood = "full likelihood"
	}
	return Join(Columns(r.Record), "calibrated to "+LastCalibrated(r), text.Plural(r.Options.Seasons, "period")+" a year", likelihood)
}

// LastCalibrated returns the last step of calibration, as --calibrate-to takes it.
func LastCalibrated(r *forecast.Result) string {
	unit := r.Record.Step.Seconds
	if unit == 0 || unit > 86400 {
		unit = 86400
	}
	return r.Record.Step.Format(r.Split + 1 - unit)
}

// ForecastWarnings gathers the warnings of the record and of the analysis.
func ForecastWarnings(r *forecast.Result) []string {
	return slices.Concat(r.Record.Warnings, r.Warnings, r.Record.Notes)
}

// ForecastVerdict says which processor to use, and up to which lead it helps.
func ForecastVerdict(r *forecast.Result) string {
	skills, best := r.Skills()
	s := skills[best]
	if s.Leads == 0 {
		return "No processor can be recommended: verification has no cases, or none in which the flow changes."
	}
	ratios := fmt.Sprintf("its verification CRPS averages %s and %s of their errors", text.Fixed(s.OverRaw, 2), text.Fixed(s.OverPersistence, 2))
	if len(s.Beats) == 0 {
		for _, other := range skills {
			if len(other.Beats) > 0 {
				return fmt.Sprintf("Processing hardly helps: the best processor, %s, beats both the raw forecast and persistence at no lead, and %s only at %s.", s.Method, other.Method, leadList(other.Beats))
			}
		}
		return fmt.Sprintf("Processing does not help: no processor beats both the raw forecast and persistence at any lead. The best is %s; %s.", s.Method, ratios)
	}
	where := "at " + leadList(s.Beats)
	switch last, n := s.Beats[len(s.Beats)-1], len(s.Beats); {
	case n == len(r.Leads):
		where = fmt.Sprintf("at every lead, up to %d", last)
	case n == s.Leads:
		where += ", all that could be verified"
	case r.Leads[n-1].Steps == last:
		where = fmt.Sprintf("up to lead %d, and no further", last)
	}
	if faults := forecastFaults(r, best, s.Beats); len(faults) > 0 {
		ratios += ". But " + text.List(faults)
	}
	return fmt.Sprintf("Use %s: it beats the raw forecast and persistence %s; %s.", s.Method, where, ratios)
}

// forecastFaults lists what a good CRPS can hide at some leads.
func forecastFaults(r *forecast.Result, method int, leads []int) (faults []string) {
	cases, cover, overRaw := math.MaxInt, 1.0, 0.0
	for _, lead := range r.Leads {
		if v := lead.Processors[method].Verification; slices.Contains(leads, lead.Steps) {
			cases, cover, overRaw = min(cases, v.N), min(cover, v.Intervals[0].PCI), max(overRaw, v.RMSE/v.RMSERaw)
		}
	}
	if cases < 30 {
		return []string{"that rests on as few as " + text.Plural(cases, "case")}
	}
	if cover < 0.8 {
		faults = append(faults, "its 90% interval covers as little as "+text.Percent(cover))
	}
	if overRaw > 1.15 {
		faults = append(faults, fmt.Sprintf("it can miss floods: its median has up to %.1f× the raw forecast's RMSE", overRaw))
	}
	return faults
}

// leadList writes leads as in "leads 1–3 and 7".
func leadList(leads []int) string {
	var runs []string
	for start, i := 0, 1; i <= len(leads); i++ {
		if i < len(leads) && leads[i] == leads[i-1]+1 {
			continue
		}
		run := strconv.Itoa(leads[start])
		if i-1 > start {
			run += "–" + strconv.Itoa(leads[i-1])
		}
		runs, start = append(runs, run), i
	}
	if len(leads) == 1 {
		return "lead " + runs[0]
	}
	return "leads " + text.List(runs)
}

// Skills is the table that compares the processors over all leads.
func Skills(r *forecast.Result) text.Table {
	t := text.Table{Title: "Verification CRPS, averaged over the leads", Header: []string{"processor", "over raw", "over persistence", "beats both at"}}
	skills, best := r.Skills()
	for i, s := range skills {
		t.Add(Starred(string(s.Method), i == best), text.Fixed(s.OverRaw, 2), text.Fixed(s.OverPersistence, 2), fmt.Sprintf("%d of %d leads", len(s.Beats), s.Leads))
	}
	return t
}

// Interval returns the scores of the interval that holds a percentage, or else of the widest.
func Interval(s forecast.Scores, level int) forecast.Interval {
	return s.Intervals[max(0, slices.IndexFunc(s.Intervals[:], func(i forecast.Interval) bool { return i.Percent == level }))]
}

// ByLead is the table of one processor's scores at each lead, with those of one interval.
func ByLead(r *forecast.Result, method int, calibration bool, level int) text.Table {
	side := map[bool]string{true: "calibration", false: "verification"}[calibration]
	t := text.Table{
		Title:  fmt.Sprintf("%s in %s, with the %d%% interval", forecast.Methods()[method], side, level),
		Header: []string{"lead", "n", "CRPS", "raw MAE", "persist.", "RMSE", "raw RMSE", "PCI", "ARIL", "PUCI", "AREQ"},
	}
	for _, lead := range r.Leads {
		p := lead.Processors[method]
		if p.Err != nil {
			t.Add(strconv.Itoa(lead.Steps), "left out; see the warnings")
			continue
		}
		s := p.Verification
		if calibration {
			s = p.Calibration
		}
		interval := Interval(s, level)
		t.Add(strconv.Itoa(lead.Steps), text.Count(s.N), text.Number(s.CRPS), text.Number(s.MAERaw), text.Number(s.MAEPersistence), text.Number(s.RMSE),
			text.Number(s.RMSERaw), text.Percent(interval.PCI), text.Number(interval.ARIL), text.Number(interval.PUCI), text.Digits(p.AREQ, 2))
	}
	return t
}
