package tui

import (
	"context"
	"math"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// adjustments are what the user has done to the fitted error models.
type adjustments struct {
	// moved marks the models that are off their peak, and paths holds each one's last search.
	moved []bool
	paths [][][]float64
	// nudges wait to be applied, so that keys pressed during a slow one are not lost.
	nudges    []nudge
	adjusting job
	// replay is the refit being shown, or nil.
	replay *replay
}

type nudge struct {
	model     int
	parameter string
	by        int
}

// A replay shows some of an optimiser's real steps, one frame each.
type replay struct {
	model  int
	search *residual.Search
	steps  []int
	held   bool
}

const (
	replayFrames = 12
	frameTime    = 110 * time.Millisecond
)

func (w *errorsSpace) knobs() (knobs []knob) {
	index := w.view.Selected
	for _, p := range w.freeParameters() {
		knobs = append(knobs, knob{text.Symbol(p.Name), text.Number(p.Value), func(by int) tea.Cmd {
			w.nudges = append(w.nudges, nudge{index, p.Name, by})
			return w.applyNudges()
		}})
	}
	return knobs
}

func (w *errorsSpace) freeParameters() []residual.Parameter {
	return slices.DeleteFunc(slices.Clone(w.charts.Models[w.view.Selected].Model.Parameters), func(p residual.Parameter) bool { return p.Fixed })
}

// loss says how much likelihood the selected model has lost by being moved.
func (w *errorsSpace) loss() string {
	index := w.view.Selected
	if !w.moved[index] {
		return ""
	}
	lost := w.fitted[index].Scores.LogLikelihood - w.charts.Models[index].Scores.LogLikelihood
	if lost < -0.05 { // BC-MG and the flexible form are not at the peak of this likelihood
		return "log-likelihood gained " + text.Fixed(-lost, 1)
	}
	return "log-likelihood lost " + text.Fixed(lost, 1)
}

func (w *errorsSpace) applyNudges() tea.Cmd {
	sample, nudges, models := w.sample, slices.Clone(w.nudges), slices.Clone(w.charts.Models)
	w.replay = nil
	return w.adjusting.start(w.ctx, "", func(ctx context.Context, _ func(int64, int64)) outcome {
		var err error
		changed := make([]bool, len(models))
		for _, n := range nudges {
			if err == nil {
				models[n.model].Model, err = sample.Nudge(models[n.model].Model, n.parameter, n.by)
				changed[n.model] = true
			}
		}
		for i := range models {
			if changed[i] && err == nil && ctx.Err() == nil {
				models[i] = figure.Examine(sample, sample.Evaluate(models[i].Model))
				err = models[i].Err
			}
		}
		return func() tea.Cmd {
			if w.nudges = nil; err != nil {
				w.notice = "Not moved: " + err.Error() + "."
				return nil
			}
			for i := range models {
				if changed[i] {
					w.charts.Models[i], w.moved[i], w.paths[i] = models[i], true, nil
				}
			}
			return nil
		}
	})
}

func (w *errorsSpace) adjustActions() []action {
	current := w.charts.Models[w.view.Selected]
	if current.Err != nil {
		return nil
	}
	actions := []action{
		starts(keyRefit, "refit all, step by step", func() tea.Cmd { return w.refitFrom(current.Model, "") }),
		starts(keyHold, "hold it and refit the others", func() tea.Cmd { return w.refitFrom(current.Model, w.freeParameters()[w.knob].Name) }),
	}
	if r := w.replay; r != nil {
		actions = append(actions, starts(renamed(keyBack, "esc", "skip"), "skip to the refit's end", func() tea.Cmd {
			r.steps = r.steps[len(r.steps)-1:]
			return w.showFrame(r, 0)
		}))
	}
	return actions
}

// refitFrom climbs from a model, with the nudges that are still waiting, and replays the way.
func (w *errorsSpace) refitFrom(start residual.Model, hold string) tea.Cmd {
	index, sample := w.view.Selected, w.sample
	nudges := slices.DeleteFunc(w.nudges, func(n nudge) bool { return n.model != index })
	if atPeak := !w.moved[index] && len(nudges) == 0 && start.Scale == w.fitted[index].Model.Scale; atPeak && hold == "" {
		// A climb from the top would show nothing, so it starts well down the slope.
		nudges = []nudge{{index, start.Parameters[0].Name, 14}}
		if len(w.freeParameters()) > 2 && start.Family != residual.BoxCox1 {
			nudges = append(nudges, nudge{index, start.Parameters[1].Name, 18})
		}
	}
	w.nudges, w.replay = nil, nil
	return w.adjusting.start(w.ctx, "searching", func(ctx context.Context, _ func(int64, int64)) outcome {
		for _, n := range nudges {
			start, _ = sample.Nudge(start, n.parameter, n.by) // A nudge that fails leaves the model as it was.
		}
		search, err := sample.Refit(ctx, start, hold)
		return func() tea.Cmd {
			if err != nil {
				w.notice = "Not refitted: " + err.Error() + "."
				return nil
			}
			// The early steps are the long ones, so the frames are spaced ever wider.
			r := &replay{model: index, search: search, held: hold != ""}
			for frame := range replayFrames {
				r.steps = append(r.steps, int(math.Round(math.Pow(float64(len(search.Path)), float64(frame)/(replayFrames-1))))-1)
			}
			r.steps = slices.Compact(r.steps)
			return w.showFrame(r, 0)
		}
	})
}

func (w *errorsSpace) showFrame(r *replay, delay time.Duration) tea.Cmd {
	sample, step, due := w.sample, r.steps[0], time.Now().Add(delay)
	w.replay = r
	return w.adjusting.start(w.ctx, "refitting (esc skips)", func(ctx context.Context, _ func(int64, int64)) outcome {
		model := figure.Examine(sample, r.search.Fit(step))
		waitUntil(ctx, due)
		return func() tea.Cmd {
			if w.paths[r.model] = r.search.Path[:step+1]; model.Err == nil {
				w.charts.Models[r.model], w.moved[r.model] = model, true
			}
			if r.steps = r.steps[1:]; len(r.steps) > 0 {
				return w.showFrame(r, frameTime)
			}
			if w.replay = nil; !r.held {
				w.charts.Models[r.model], w.moved[r.model] = w.fitted[r.model], false
			}
			return nil
		}
	})
}
