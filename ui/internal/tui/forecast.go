package tui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// A forecastSpace compares the Bayesian processors, lead by lead.
type forecastSpace struct {
	desk
	options forecast.Options
	charts  figure.Forecast
}

func newForecastSpace(d desk) workspace { return &forecastSpace{desk: d, options: d.config.Forecast} }

func (w *forecastSpace) start() tea.Cmd {
	record, options := w.record, w.options
	return w.work.start(w.ctx, "calibrating", func(ctx context.Context, report func(done, total int64)) outcome {
		options.Progress = report
		result, err := forecast.Analyse(ctx, record, options)
		return func() tea.Cmd {
			switch {
			case err != nil && w.charts.Result == nil:
				w.problem = err
			case err != nil:
				w.options, w.notice = w.charts.Result.Options, "Not recalibrated: "+err.Error()+"."
			case w.charts.Result == nil:
				_, w.view.Selected = result.Skills()
				w.charts, w.problem = figure.NewForecast(result, w.view), nil
			default:
				w.charts.Result, w.charts.Period = result, result.PeriodOf(result.Issues[w.charts.Span.Cursor])
			}
			return nil
		}
	})
}

func (w *forecastSpace) cancel() {
	w.work.stop()
	if w.charts.Result == nil {
		w.problem = fmt.Errorf("the calibration was cancelled; press %s to start it again", keyRefit.Help().Key)
	} else {
		w.options, w.notice = w.charts.Result.Options, "The calibration was cancelled."
	}
}

func (w *forecastSpace) stepLead(by int) {
	w.charts.Lead = wrap(w.charts.Lead, by, len(w.charts.Result.Leads))
}

func (w *forecastSpace) stepSeasons(by int) tea.Cmd {
	w.options.Seasons = cycle([]int{36, 12, 1}, w.options.Seasons, by)
	return w.start()
}

func (w *forecastSpace) switchLikelihood() tea.Cmd {
	w.options.FullLikelihood = !w.options.FullLikelihood
	return w.start()
}

func (w *forecastSpace) switchSide() {
	w.charts.Calibration = !w.charts.Calibration
	w.charts.ShowLargestFlood()
}

func (w *forecastSpace) describe() scene {
	sc := scene{about: []string{summary.Columns(w.record)}, noun: "processor", busy: w.work.status()}
	if w.work.running() {
		sc.actions = []action{does(renamed(keyBack, "esc", "cancel"), "cancel the calibration", w.cancel)}
	}
	r := w.charts.Result
	if r == nil {
		sc.actions = append(sc.actions, starts(keyRefit, "calibrate again", func() tea.Cmd { w.problem = nil; return w.start() }))
		return sc
	}
	charts := w.charts
	charts.View = w.view
	lead := r.Leads[charts.Lead]
	_, best := r.Skills()
	for i, method := range forecast.Methods() {
		sc.choices = append(sc.choices, summary.Starred(string(method), i == best))
	}
	sc.about, sc.note = []string{"calibrated to " + summary.LastCalibrated(r), summary.Columns(w.record)}, charts.Side()
	sc.knobs = []knob{
		{"lead", strconv.Itoa(lead.Steps), instantly(w.stepLead)},
		{"periods", strconv.Itoa(w.options.Seasons), w.stepSeasons},
		{"likelihood", map[bool]string{true: "full", false: "paper"}[w.options.FullLikelihood], func(int) tea.Cmd { return w.switchLikelihood() }},
		{"QQ of", r.PeriodName(charts.Period), instantly(func(by int) { w.charts.Period = wrap(w.charts.Period, by, r.Options.Seasons) })},
	}
	sc.charts, sc.table, sc.verdict, sc.warnings = charts.Charts(), leadTable(charts, sc.choices), summary.ForecastVerdict(r), summary.ForecastWarnings(r)
	sc.actions = slices.Concat(sc.actions, []action{
		steps(keyLead, "next, previous lead", instantly(w.stepLead)),
		steps(keySeasons, "36, 12 or 1 periods a year", w.stepSeasons),
		starts(keyLikelihood, "paper's or full likelihood", w.switchLikelihood),
		does(keySide, "calibration or verification", w.switchSide),
	}, w.viewActions("processor", 90, 70, 50), spanActions(&w.charts.Span))
	sc.hints, sc.wideHints = []key.Binding{keyLead, keyCompare, renamed(keyCursor, ", .", "issue"), keyLevel, keySide, keySeasons}, timeHints[:2]
	sc.point = func(x float64) { pointAt(&w.charts.Span, r.Issues, r.Record.Step.Add(int64(x), -lead.Steps)) }
	sc.command = func() []string { return w.command(sc.charts[w.focus].ID) }
	return sc
}

func leadTable(charts figure.Forecast, names []string) text.Table {
	lead := charts.Result.Leads[charts.Lead]
	t := text.Table{Header: []string{fmt.Sprint("lead ", lead.Steps), "CRPS", "raw", "persist.", "RMSE", "raw", fmt.Sprint("PCI ", charts.Level), "ARIL", "PUCI"}}
	for i, p := range lead.Processors {
		if p.Err != nil {
			t.Add(names[i], "left out")
			continue
		}
		s, interval := charts.Scores(p), charts.Interval(p)
		t.Add(names[i], text.Number(s.CRPS), text.Number(s.MAERaw), text.Number(s.MAEPersistence), text.Number(s.RMSE),
			text.Number(s.RMSERaw), text.Percent(interval.PCI), text.Number(interval.ARIL), text.Number(interval.PUCI))
	}
	return t
}

func (w *forecastSpace) command(chart string) []string {
	c, r := w.charts, w.charts.Result
	args := slices.Concat([]string{"forecast"}, w.input.arguments(), w.viewFlags(string(forecast.Methods()[w.view.Selected])))
	args = withInt(withInt(args, "--seasons", r.Options.Seasons, 36), "--min-cases", r.Options.MinCases, 300)
	if w.config.CalibrateTo != "" {
		args = append(args, "--calibrate-to", w.config.CalibrateTo)
	}
	if r.Options.FullLikelihood {
		args = append(args, "--likelihood", "full")
	}
	if c.Calibration {
		args = append(args, "--side", c.Side())
	}
	args = append(args, "--lead", strconv.Itoa(r.Leads[c.Lead].Steps))
	switch from, to := spanDates(r.Record.Step, r.Issues, c.Span); chart {
	case "hydrograph":
		return append(args, "--view", from+","+to)
	case "fan":
		return append(args, "--issue", r.Record.Step.Format(r.Issues[c.Span.Cursor]))
	case "marginal":
		return append(args, "--season", strconv.Itoa(c.Period+1))
	}
	return args
}
