package tui

import (
	"context"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/ui/internal/text"
)

// A job is a place for work that runs off the event loop. Starting it again cancels the work before, whose answer is dropped.
type job struct {
	cancel context.CancelFunc
	// label says what is being done, and is empty when nothing is.
	label    string
	progress *progress
}

// A progress belongs to one piece of work, and so tells its answer from a stale one.
type progress struct{ done, total atomic.Int64 }

func (p *progress) report(done, total int64) {
	p.done.Store(done)
	p.total.Store(total)
}

// An outcome applies a job's answer. It runs on the event loop.
type outcome func() tea.Cmd

type answerMsg struct {
	job      *job
	progress *progress
	apply    outcome
}

// A task must not touch the shell or a workspace; only its outcome may.
type task func(ctx context.Context, report func(done, total int64)) outcome

func (j *job) start(parent context.Context, label string, work task) tea.Cmd {
	j.stop()
	ctx, cancel := context.WithCancel(parent)
	current := &progress{}
	*j = job{cancel, label, current}
	return func() tea.Msg { return answerMsg{j, current, work(ctx, current.report)} }
}

func (j *job) stop() {
	if j.cancel != nil {
		j.cancel()
	}
	*j = job{}
}

func (j *job) running() bool { return j.cancel != nil }

func (m answerMsg) deliver() tea.Cmd {
	if m.job.progress != m.progress {
		return nil
	}
	m.job.stop()
	return m.apply()
}

// status describes the work in hand, or is empty.
func (j *job) status() string {
	if j.label == "" {
		return ""
	}
	if done := j.progress.done.Load(); done > 0 {
		return j.label + "… " + text.Progress(done, j.progress.total.Load())
	}
	return j.label + "…"
}

// after does something once a delay has passed, unless the job is stopped or started again.
func (j *job) after(parent context.Context, delay time.Duration, apply outcome) tea.Cmd {
	return j.start(parent, "", func(ctx context.Context, _ func(int64, int64)) outcome {
		waitUntil(ctx, time.Now().Add(delay))
		return apply
	})
}

func waitUntil(ctx context.Context, deadline time.Time) {
	select {
	case <-time.After(time.Until(deadline)):
	case <-ctx.Done():
	}
}
