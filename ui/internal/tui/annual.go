package tui

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// yearKnobs are the settings that form years from a finer record. An annual record has none.
func (d *desk) yearKnobs(options *data.YearOptions, aggregates []data.Aggregate, restart func() tea.Cmd) []knob {
	if d.record.IsAnnual() {
		return nil
	}
	return []knob{
		{"year starts", time.Month(options.StartMonth).String()[:3], func(by int) tea.Cmd {
			options.StartMonth = 1 + wrap(options.StartMonth-1, by, 12)
			return restart()
		}},
		{"years by", string(options.Aggregate), func(by int) tea.Cmd {
			options.Aggregate = cycle(aggregates, options.Aggregate, by)
			return restart()
		}},
		{"complete", text.Percent(completeness(*options)), func(by int) tea.Cmd {
			shares := []float64{0.5, 0.75, 0.9, 0.95, 1}
			place, _ := slices.BinarySearch(shares, completeness(*options))
			options.MinComplete = shares[max(0, min(place+by, len(shares)-1))]
			return restart()
		}},
	}
}

func completeness(options data.YearOptions) float64 {
	if options.MinComplete == 0 {
		return 1
	}
	return options.MinComplete
}

// yearFlags returns the flags that form the same years.
func yearFlags(options data.YearOptions, usual data.Aggregate) []string {
	flags := withInt(nil, "--year-start", options.StartMonth, 1)
	if options.Aggregate != usual {
		flags = append(flags, "--aggregate", string(options.Aggregate))
	}
	if completeness(options) < 1 {
		flags = append(flags, "--min-complete", text.Exact(options.MinComplete))
	}
	return flags
}

func annualAbout(record *data.Record, a *data.Annual) []string {
	return []string{fmt.Sprintf("%d–%d", a.Years[0], a.Years[len(a.Years)-1]), text.Plural(len(a.Years), "year"), a.Method, record.Observed.Column}
}
