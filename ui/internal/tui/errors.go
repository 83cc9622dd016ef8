package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// An errorsSpace compares the error models of a simulation.
type errorsSpace struct {
	desk
	// asked is what the user last chose, and shown what the screen has the result of.
	asked, shown fitRequest
	sample       *residual.Sample
	comparison   *residual.Comparison
	// fitted holds each model at its peak. The charts hold them as the user has moved them.
	fitted []figure.Examined
	charts figure.Errors
	window int
	took   time.Duration

	surfaces                       []*residual.Surface
	validating, mapping, windowing job
	adjustments
}

// A fitRequest is a bias form and a period. An empty period is the whole record.
type fitRequest struct {
	bias     residual.Bias
	from, to string
}

func newErrorsSpace(d desk) workspace {
	return &errorsSpace{desk: d, asked: fitRequest{bias: cmp.Or(d.config.Bias, residual.None)}, window: 10}
}

func (w *errorsSpace) start() tea.Cmd {
	asked, record, sample, seed, window := w.asked, w.record, w.sample, w.config.Seed, w.window
	if sample != nil {
		record = w.charts.Record
	}
	if asked.from != w.shown.from || asked.to != w.shown.to {
		sample = nil
	}
	label := "fitting"
	if asked.bias == residual.Auto {
		label = "trying every bias form"
	}
	return w.work.start(w.ctx, label, func(ctx context.Context, _ func(int64, int64)) outcome {
		began := time.Now()
		c, err := compare(ctx, record, sample, asked, seed, window)
		took := time.Since(began)
		return func() tea.Cmd {
			switch {
			case err == nil:
				w.took = took
				return w.adopt(asked, c)
			case w.sample == nil:
				w.problem = err
			default:
				w.asked, w.notice = w.shown, "Not refitted: "+err.Error()+"."
			}
			return nil
		}
	})
}

// compared is a comparison, ready to draw.
type compared struct {
	whole      *data.Record
	sample     *residual.Sample
	comparison *residual.Comparison
	models     []figure.Examined
	cloud      *figure.Cloud
}

func compare(ctx context.Context, record *data.Record, sample *residual.Sample, asked fitRequest, seed uint64, window int) (c compared, err error) {
	if c.whole, err = record.Paired(); err != nil {
		return c, err
	}
	if c.sample = sample; sample == nil {
		period, err := data.ParsePeriod(asked.from, asked.to)
		if err == nil {
			record, err = c.whole.Within(period)
		}
		if err == nil {
			c.sample, err = residual.NewSample(record, seed)
		}
		if err != nil {
			return c, err
		}
	}
	if c.comparison, err = c.sample.Compare(ctx, residual.Options{Bias: asked.bias}); err != nil {
		return c, err
	}
	c.models = make([]figure.Examined, len(c.comparison.Fits))
	var group sync.WaitGroup
	group.Go(func() { c.cloud = figure.NewCloud(c.sample, window) })
	for i, fit := range c.comparison.Fits {
		group.Go(func() { c.models[i] = figure.Examine(c.sample, fit) })
	}
	group.Wait()
	return c, nil
}

func (w *errorsSpace) adopt(asked fitRequest, c compared) tea.Cmd {
	var before figure.Examined
	if w.sample == nil {
		w.charts.Record, w.charts.Span, w.view.Flows = c.whole, figure.OpeningSpan(c.whole), figure.SuitedScale(c.whole.Observed.Values)
		if w.view.Selected = slices.Index(residual.Families(), w.config.Model); w.view.Selected < 0 {
			w.view.Selected = c.comparison.Best
		}
	} else if c.sample != w.sample {
		before = w.charts.Models[w.view.Selected]
	}
	w.shown, w.sample, w.comparison, w.fitted = asked, c.sample, c.comparison, c.models
	w.charts.Models, w.charts.Cloud, w.surfaces = slices.Clone(c.models), c.cloud, make([]*residual.Surface, len(c.models))
	w.adjusting.stop()
	w.adjustments = adjustments{moved: make([]bool, len(c.models)), paths: make([][][]float64, len(c.models))}
	commands := []tea.Cmd{w.validate(), w.mapSurface(), w.setWindow(w.window)}
	if before.Predictor != nil && before.Model.Bias == c.models[w.view.Selected].Model.Bias {
		commands = append(commands, w.refitFrom(before.Model, "")) // shows the way from the old period's fit to the new one
	}
	return tea.Batch(commands...)
}

// validate fills in the cross-validated scores behind the others.
func (w *errorsSpace) validate() tea.Cmd {
	sample, bias := w.sample, w.shown.bias
	if w.validating.stop(); bias == residual.Auto {
		return nil
	}
	return w.validating.start(w.ctx, "cross-validating", func(ctx context.Context, _ func(int64, int64)) outcome {
		comparison, err := sample.Compare(ctx, residual.Options{Bias: bias, CrossValidate: true})
		return func() tea.Cmd {
			if err == nil {
				w.comparison = comparison
			}
			return nil
		}
	})
}

func (w *errorsSpace) mapSurface() tea.Cmd {
	index, sample := w.view.Selected, w.sample
	fit := w.fitted[index]
	if w.mapping.stop(); w.surfaces[index] != nil || fit.Err != nil {
		return nil
	}
	return w.mapping.start(w.ctx, "", func(ctx context.Context, _ func(int64, int64)) outcome {
		surface, err := sample.Surface(ctx, fit.Model.Family, fit.Model.Bias)
		return func() tea.Cmd {
			if err == nil {
				w.surfaces[index] = surface
			}
			return nil
		}
	})
}

func (w *errorsSpace) setWindow(window int) tea.Cmd {
	sample := w.sample
	w.window = window
	if w.windowing.stop(); w.charts.Cloud.Window == min(window, sample.Len()) {
		return nil
	}
	return w.windowing.start(w.ctx, "", func(context.Context, func(int64, int64)) outcome {
		cloud := figure.NewCloud(sample, window)
		return func() tea.Cmd { w.charts.Cloud = cloud; return nil }
	})
}

// fits returns the models as they stand, with the latest scores and warnings of those that the user has not moved.
func (w *errorsSpace) fits() []residual.Fit {
	fits := slices.Clone(w.comparison.Fits)
	for i, moved := range w.moved {
		if moved {
			fits[i] = w.charts.Models[i].Fit
		}
	}
	return fits
}

func (w *errorsSpace) describe() scene {
	sc := scene{about: []string{summary.Columns(w.record)}, noun: "model", busy: cmp.Or(w.work.status(), w.adjusting.status())}
	if w.sample == nil {
		return sc
	}
	fits, selected := w.fits(), w.view.Selected
	first, last := w.sample.Rows()
	sc.about = []string{summary.Dates(w.sample.Record, first, last), summary.Columns(w.sample.Record), summary.Steps(w.record, w.sample.Len())}
	for i, fit := range fits {
		sc.choices = append(sc.choices, summary.Starred(string(fit.Model.Family), i == w.comparison.Best))
	}
	sc.choose = func(int) tea.Cmd { return w.mapSurface() }
	sc.knobs = w.knobs()
	sc.note = cmp.Or(w.loss(), w.validating.status(), fmt.Sprintf("fitted in %s ms", text.Count(int(w.took.Milliseconds()+1))))

	charts := w.charts
	charts.View, charts.Surface, charts.Path = w.view, w.surfaces[selected], w.paths[selected]
	sc.charts, sc.table, sc.verdict = charts.Charts(), summary.Scores(w.comparison, fits), summary.FitVerdict(w.sample, w.comparison)
	// The record's warnings and the selected model's come before the others'.
	sc.warnings = summary.FitWarnings(w.sample, w.comparison, slices.Concat(fits[selected:], fits[:selected]))

	sc.actions = slices.Concat(w.adjustActions(), w.requestActions(), w.viewActions("model", 50, 80, 90, 95), spanActions(&w.charts.Span))
	sc.hints = []key.Binding{keyNudge, keyRefit, keyCompare, keyPick, keyBias}
	sc.wideHints = append(slices.Clone(timeHints), keyPeriod)
	if w.shown.from != "" {
		sc.hints = slices.Insert(sc.hints, 0, keyWhole)
	}
	sc.point = func(x float64) {
		if span := &w.charts.Span; w.record.Times == nil {
			*span = span.MoveCursor(int(x-0.5) - span.Cursor)
		} else {
			pointAt(span, w.record.Times, int64(x))
		}
	}
	sc.command = w.chartCommand
	return sc
}

func (w *errorsSpace) requestActions() []action {
	windows := []int{5, 10, 20, 50, 100, 200, 500}
	return []action{
		starts(keyPeriod, "refit on the period in view", func() tea.Cmd {
			if w.record.Times == nil {
				w.notice = "The record has no dates, so it has no periods."
				return nil
			}
			w.asked.from, w.asked.to = spanDates(w.record.Step, w.record.Times, w.charts.Span)
			return w.start()
		}),
		starts(keyWhole, "refit on the whole record", func() tea.Cmd {
			w.asked.from, w.asked.to = "", ""
			return w.start()
		}),
		steps(keyBias, "next bias form", func(by int) tea.Cmd {
			w.asked.bias = cycle(append(residual.Biases(), residual.Auto), w.asked.bias, by)
			w.notice = "Bias " + string(w.asked.bias) + ": " + biasMeanings[w.asked.bias]
			return w.start()
		}),
		steps(keyWindow, "wider, narrower spread window", func(by int) tea.Cmd {
			return w.setWindow(windows[max(0, min(slices.Index(windows, w.window)+by, len(windows)-1))])
		}),
	}
}

var biasMeanings = map[residual.Bias]string{
	residual.None:     "the simulation is taken as unbiased, as in the paper.",
	residual.Linear:   "the mean has an offset and a slope.",
	residual.Seasonal: "the mean also follows the time of year.",
	residual.Flexible: "it also bends at high flows and allows for timing errors.",
	residual.Auto:     "each model takes the form that is best on held-out years.",
}

// fitCommand returns the arguments that give the models as they stand.
func (w *errorsSpace) fitCommand() []string {
	input := w.input
	if w.shown.from != "" {
		input.From, input.To = w.shown.from, w.shown.to
	}
	args := withSeed(append([]string{"fit"}, input.arguments()...), w.config.Seed)
	if w.shown.bias != residual.None {
		args = append(args, "--bias", string(w.shown.bias))
	}
	for i, m := range w.charts.Models {
		for k, p := range m.Model.Parameters {
			if w.moved[i] && (w.fitted[i].Err != nil || p != w.fitted[i].Model.Parameters[k]) {
				args = append(args, "--set", fmt.Sprintf("%s:%s=%s", m.Model.Family, p.Name, text.Exact(p.Value)))
			}
		}
	}
	return args
}

func (w *errorsSpace) chartCommand() []string {
	args := append(w.fitCommand(), w.viewFlags(string(w.fitted[w.view.Selected].Model.Family))...)
	if w.comparison.Folds > 0 && w.shown.bias != residual.Auto {
		args = append(args, "--cv")
	}
	if w.record.Times != nil && w.charts.Charts()[w.focus].Wide {
		from, to := spanDates(w.record.Step, w.record.Times, w.charts.Span)
		args = append(args, "--view", from+","+to)
	}
	return withInt(args, "--window", w.window, 10)
}
