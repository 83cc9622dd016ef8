package tui

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
)

// Input is where a record comes from, and how it is read.
type Input struct {
	Paths   []string
	Sources []data.Source
	Sample  string
	Options data.Options
	// From and To are the Options' Period as it was written.
	From, To string
}

// arguments returns the part of a command line that reads the same record.
func (in Input) arguments() []string {
	args := slices.Clone(in.Paths)
	for i, path := range args {
		if path != "-" && strings.HasPrefix(path, "-") {
			args[i] = "./" + path
		}
	}
	o := in.Options
	for _, flag := range [][2]string{
		{"--sample", in.Sample}, {"--obs", o.Observed}, {"--sim", o.Simulated}, {"--date", o.Date}, {"--sheet", o.Sheet}, {"--date-format", o.DateFormat},
		{"--decimal", o.DecimalMark}, {"--lead-unit", o.LeadUnit}, {"--missing", strings.Join(o.Missing, ",")}, {"--from", in.From}, {"--to", in.To},
	} {
		if flag[1] != "" {
			args = append(args, flag[:]...)
		}
	}
	return args
}

func (s *shell) openFirst() tea.Cmd {
	if input := s.config.Input; len(input.Sources) > 0 || input.Sample != "" {
		s.fallbacks = []int{}
		return s.load(input)
	}
	return s.show(errorsTab)
}

// showSample takes a few milliseconds, so it needs no job.
func (s *shell) showSample(tab int, name string) tea.Cmd {
	record, err := data.Sample(name)
	if err != nil {
		s.giveUp(err)
		return nil
	}
	return s.place(tab, Input{Sample: name}, record)
}

// load reads a record behind the one on the screen, which stays if the reading fails.
func (s *shell) load(input Input) tea.Cmd {
	return s.loading.start(s.ctx, "reading", func(ctx context.Context, report func(done, total int64)) outcome {
		record, err := input.read(ctx, report)
		if err == nil && suitedTabs(record)[0] == errorsTab {
			_, err = record.Paired()
		}
		return func() tea.Cmd {
			if err != nil {
				s.failedToLoad(input, err)
				return nil
			}
			return s.adopt(input, record)
		}
	})
}

func (in Input) read(ctx context.Context, report func(done, total int64)) (*data.Record, error) {
	if in.Sample == "" {
		in.Options.Progress = report
		return data.Read(ctx, in.Options, in.Sources...)
	}
	record, err := data.Sample(in.Sample)
	if err != nil {
		return nil, err
	}
	return record.Within(in.Options.Period)
}

// suitedTabs returns the workspaces that a record is meant for, the likeliest first.
func suitedTabs(record *data.Record) []int {
	switch annual := record.Times != nil && record.IsAnnual(); {
	case record.Forecasts != nil:
		return []int{forecastTab}
	case record.Peaks:
		return []int{extremesTab}
	case annual && record.Simulated.Values != nil:
		return []int{errorsTab, yearsTab}
	case annual:
		return []int{yearsTab, extremesTab}
	}
	return []int{errorsTab}
}

func (s *shell) adopt(input Input, record *data.Record) tea.Cmd {
	for tab, space := range s.spaces {
		if s.spaces[tab] = nil; space != nil {
			space.base().close()
		}
	}
	suited := suitedTabs(record)
	if s.fallbacks != nil {
		s.fallbacks = suited[1:]
	}
	if input.Sample == "" {
		s.file, s.input = record, input
	}
	return s.place(suited[0], input, record)
}

// checkFirstResult ends the program with the reason if the file that it was started on suits no workspace.
func (s *shell) checkFirstResult() tea.Cmd {
	if s.fallbacks == nil || s.space() == nil {
		return nil
	}
	switch d := s.space().base(); {
	case d.problem != nil && len(s.fallbacks) > 0:
		next := s.fallbacks[0]
		s.fallbacks = s.fallbacks[1:]
		return s.place(next, d.input, d.record)
	case d.problem != nil:
		s.giveUp(errors.New(d.record.Name + ": " + s.spaces[suitedTabs(d.record)[0]].base().problem.Error()))
	case len(s.space().describe().charts) > 0:
		s.fallbacks = nil
	}
	return nil
}

func (s *shell) giveUp(err error) {
	s.fatal = err
	s.leave(tea.Quit)
}

func (s *shell) cancelLoading() tea.Cmd {
	if s.loading.stop(); s.space() == nil {
		s.giveUp(context.Canceled)
	} else {
		s.space().base().notice = "The reading was cancelled."
	}
	return nil
}

func (s *shell) failedToLoad(input Input, err error) {
	var cancel func()
	if s.space() == nil {
		cancel = func() { s.giveUp(err) }
	}
	ambiguity, ambiguous := errors.AsType[*data.AmbiguityError](err)
	switch {
	case ambiguous:
		s.fallbacks = nil
		s.ask(input, ambiguity, cancel)
	case cancel != nil:
		cancel()
	default:
		s.complain("The file could not be read", err)
	}
}
