package tui

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/frequency"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// An extremesSpace compares the methods for T-year extremes, and lets λ slide.
type extremesSpace struct {
	desk
	years  data.YearOptions
	charts figure.Extremes
	// estimate is the one that λ last jumped to.
	estimate, cursor int
}

func newExtremesSpace(d desk) workspace {
	d.view.Flows = figure.Linear
	d.focus = slices.IndexFunc(figure.Extremes{}.Charts(), func(c figure.Chart) bool { return c.Wide })
	return &extremesSpace{desk: d, years: d.config.Maxima, cursor: slices.Index(figure.CurvePeriods, 100)}
}

func (w *extremesSpace) start() tea.Cmd {
	record, years, seed := w.record, w.years, w.config.Seed
	return w.work.start(w.ctx, "resampling", func(ctx context.Context, _ func(int64, int64)) outcome {
		var result *frequency.Result
		var charts figure.Extremes
		annual, err := record.Years(years)
		if err == nil {
			result, err = frequency.Analyse(ctx, annual, frequency.Options{Seed: seed})
		}
		if err == nil {
			charts, err = figure.NewExtremes(ctx, result, figure.View{})
		}
		return func() tea.Cmd {
			w.charts, w.problem, w.estimate = charts, err, 0
			return nil
		}
	})
}

func (w *extremesSpace) slide(by int) {
	const stops = 20 // in each unit of λ
	w.charts.Lambda = max(-5, min(math.Round(w.charts.Lambda*stops+float64(by))/stops, 5))
}

func (w *extremesSpace) jump(by int) {
	estimates := summary.Estimates(w.charts.Result.Lambdas)
	if estimates[w.estimate].Lambda == w.charts.Lambda || !(math.Abs(estimates[w.estimate].Lambda) <= 5) {
		w.estimate = wrap(w.estimate, by, len(estimates))
	}
	if e := estimates[w.estimate]; math.Abs(e.Lambda) <= 5 {
		w.charts.Lambda = e.Lambda
	} else {
		w.notice = fmt.Sprintf("There is no %s λ between -5 and 5.", e.Name)
	}
}

func (w *extremesSpace) describe() scene {
	sc := scene{about: []string{w.record.Observed.Column}, noun: "method", busy: w.work.status()}
	sc.knobs = w.yearKnobs(&w.years, []data.Aggregate{data.Max, data.DailyMax, data.MonthlyMax}, w.start)
	r := w.charts.Result
	if r == nil {
		return sc
	}
	charts := w.charts
	charts.View, charts.Cursor = w.view, w.cursor
	sc.about, sc.choices = annualAbout(w.record, r.Annual), text.Names(frequency.Methods())
	lambda := text.Fixed(charts.Lambda, 3)
	if e := summary.Estimates(r.Lambdas)[w.estimate]; e.Lambda == charts.Lambda {
		lambda += " (" + e.Name + ")"
	}
	sc.knobs = slices.Insert(sc.knobs, 0, knob{"λ", lambda, instantly(w.slide)})
	sc.table = text.Table{Header: []string{"method", fmt.Sprintf("%g-year", figure.CurvePeriods[w.cursor]), "lower 5%", "upper 95%"}}
	for m, name := range sc.choices {
		l := charts.AtCursor(m)
		sc.table.Add(name, text.Number(l.Value), text.Number(l.Lower), text.Number(l.Upper))
	}
	sc.charts, sc.verdict, sc.warnings = charts.Charts(), summary.ExtremesVerdict(r, w.view.Selected), summary.ExtremesWarnings(w.record, r)
	sc.actions = append([]action{
		steps(keyJump, "jump to the next λ estimate", instantly(w.jump)),
		steps(keyCursor, "move the cursor on the curve", instantly(func(by int) { w.cursor = max(0, min(w.cursor+by, len(figure.CurvePeriods)-1)) })),
	}, w.viewActions("method")...)
	sc.hints, sc.wideHints = []key.Binding{renamed(keyNudge, "+-", "slide λ"), keyJump, keyCompare}, []key.Binding{keyCursor}
	sc.point = func(period float64) {
		place, _ := slices.BinarySearch(figure.CurvePeriods, period/1.1)
		w.cursor = min(place, len(figure.CurvePeriods)-1)
	}
	sc.command = w.command
	return sc
}

func (w *extremesSpace) command() []string {
	args := slices.Concat([]string{"frequency"}, w.input.arguments(), yearFlags(w.years, data.Max), w.viewFlags(string(frequency.Methods()[w.view.Selected])))
	if w.charts.Lambda != w.charts.Result.Lambdas.ThreePoint.B[0] {
		args = append(args, "--lambda", text.Exact(w.charts.Lambda))
	}
	return withSeed(args, w.config.Seed)
}
