package tui

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/ar1"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// A yearsSpace runs the chains of the Box-Cox AR(1) model before the user's eyes.
type yearsSpace struct {
	desk
	years   data.YearOptions
	options ar1.Options
	// run belongs to the job while that is running.
	run             *ar1.Run
	charts          figure.Years
	drought         int
	paused, hurried bool
}

// roundTime slows the rounds enough to be watched.
const roundTime = 300 * time.Millisecond

func newYearsSpace(d desk) workspace {
	d.view.Selected = ar1.Phi
	c := d.config
	return &yearsSpace{desk: d, years: c.Totals, options: ar1.Options{Shift: c.Shift, Horizon: c.Horizon, Seed: c.Seed}, drought: 1}
}

func (w *yearsSpace) start() tea.Cmd {
	w.run, w.paused, w.hurried = nil, false, false
	return w.advance(0)
}

func (w *yearsSpace) advance(delay time.Duration) tea.Cmd {
	run, record, years, options, due := w.run, w.record, w.years, w.options, time.Now().Add(delay)
	return w.work.start(w.ctx, "sampling", func(ctx context.Context, _ func(int64, int64)) outcome {
		var err error
		if run == nil {
			var annual *data.Annual
			if annual, err = record.Years(years); err == nil {
				run, err = ar1.Start(annual, options)
			}
		}
		if err == nil {
			err = run.Advance(ctx)
		}
		if err != nil {
			return func() tea.Cmd { w.problem, w.charts = err, figure.Years{}; return nil }
		}
		charts := figure.NewYears(run.Result(), figure.View{}, 0)
		waitUntil(ctx, due)
		return func() tea.Cmd {
			w.run, w.charts, w.problem = run, charts, nil
			return w.resume()
		}
	})
}

// resume starts the next round, if one is wanted.
func (w *yearsSpace) resume() tea.Cmd {
	switch {
	case w.paused || w.work.running() || w.run == nil || w.run.Done():
		return nil
	case w.hurried:
		return w.advance(0)
	}
	return w.advance(roundTime)
}

func (w *yearsSpace) describe() scene {
	sc := scene{about: []string{w.record.Observed.Column}, noun: "parameter", busy: w.work.status()}
	sc.knobs = w.yearKnobs(&w.years, []data.Aggregate{data.Sum, data.Mean}, w.start)
	r := w.charts.Result
	if r == nil {
		return sc
	}
	charts := w.charts
	charts.View, charts.Drought = w.view, w.drought
	sc.about = annualAbout(w.record, r.Annual)
	sc.knobs = append([]knob{
		{"drought", fmt.Sprint(r.Drought[w.drought].Years, " yr"), instantly(func(by int) { w.drought = wrap(w.drought, by, len(r.Drought)) })},
		{"in", fmt.Sprint(w.options.Horizon, " yr"), func(by int) tea.Cmd {
			w.options.Horizon = cycle([]int{10, 20, 50, 100, 200}, w.options.Horizon, by)
			return w.start()
		}},
	}, sc.knobs...)
	sc.table = summary.Posterior(r)
	sc.table.Header = sc.table.Header[:6]
	for i, p := range r.Parameters {
		sc.choices = append(sc.choices, text.Symbol(p.Name))
		sc.table.Rows[i] = append([]string{sc.choices[i]}, sc.table.Rows[i][1:6]...)
	}
	sc.charts, sc.verdict, sc.warnings = charts.Charts(), summary.YearsVerdict(r, w.drought), summary.YearsWarnings(w.record, r)
	if sc.note = w.status(r); w.run != nil {
		sc.busy = ""
	}
	if !r.Done {
		sc.verdict = "The chains are still running, so the figures will change."
	}
	sc.actions, sc.command = w.actions(), w.command
	sc.hints = []key.Binding{keyPause, renamed(keyRefit, "r", "restart"), keyPlain, keyReseed, keyNudge}
	return sc
}

func (w *yearsSpace) status(r *ar1.Result) string {
	round := len(r.History)
	status := fmt.Sprintf("round %d", round)
	switch {
	case r.Converged:
		status = fmt.Sprintf("converged in %d rounds", round)
	case r.Done:
		status = "NOT CONVERGED"
	case w.paused:
		status += ", paused"
	case r.History[round-1].Tuning:
		status += ", tuning"
	}
	if r.Options.Plain {
		status = "plain μ, σ: " + status
	}
	return status
}

func (w *yearsSpace) actions() []action {
	actions := []action{
		starts(keyPause, "pause or resume the chains", func() tea.Cmd { w.paused = !w.paused; return w.resume() }),
		starts(renamed(keyRefit, "r", "restart"), "run the chains again", w.start),
		starts(keyReseed, "run them with another seed", func() tea.Cmd {
			w.options.Seed++
			w.notice = fmt.Sprintf("The seed is now %d.", w.options.Seed)
			return w.start()
		}),
		starts(keyPlain, "sample plain μ, σ: they stall", func() tea.Cmd {
			if w.options.Plain = !w.options.Plain; w.options.Plain {
				w.view.Selected, w.notice = ar1.Mu, "Sampling the plain μ and σ: watch the ridge, and the chains stall on it."
			} else {
				w.view.Selected, w.notice = ar1.My, "Sampling the paper's m_y and s_y."
			}
			return w.start()
		}),
	}
	if w.work.running() && !w.hurried {
		actions = append(actions, does(renamed(keyBack, "esc", "skip"), "run at full speed", func() { w.hurried = true }))
	}
	return actions
}

func (w *yearsSpace) command() []string {
	r := w.charts.Result
	args := slices.Concat([]string{"ar1"}, w.input.arguments(), yearFlags(w.years, data.Sum), []string{"--select", ar1.Names()[w.view.Selected]})
	args = withInt(withInt(withSeed(args, r.Options.Seed), "--horizon", r.Options.Horizon, 50), "--drought", r.Drought[w.drought].Years, 3)
	if r.Options.Shift != 0 {
		args = append(args, "--shift", text.Exact(r.Options.Shift))
	}
	if r.Options.Plain {
		args = append(args, "--plain")
	}
	return args
}
