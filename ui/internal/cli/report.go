package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/report"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

func reportCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:     "report FILE [FILE] -o OUT.html",
		Short:   "Write every analysis that suits a file as one web page",
		Example: "  flowfit report run.csv -o run.html\n  flowfit report run.csv --bias auto --year-start 10 -o run.html",
	}, 1, 2, (*invocation).report)
	in.outFlag("html", "the page's `file`")
	in.fitFlags()
	in.forecastFlags()
	in.yearFlags(slices.Concat(sums, maxima))
	in.ar1Flags()
	in.readFlags(true)
	return in.command
}

// An analysis is one section of the page.
type analysis struct {
	name string
	run  func() (findings, error)
}

func (in *invocation) analyses(ctx context.Context, record *data.Record) []analysis {
	return []analysis{
		{"Error models", func() (findings, error) {
			if record.Simulated.Values == nil && record.IsAnnual() && record.Times != nil {
				return findings{}, errors.New("it needs a simulation beside the observations")
			}
			validated := *in
			validated.cv = in.cv || record.Times != nil
			sample, comparison, err := validated.compare(ctx, record)
			if err != nil {
				return findings{}, err
			}
			return in.fitFindings(ctx, sample, comparison), nil
		}},
		{"Forecasts", func() (findings, error) {
			if record.Forecasts == nil {
				return findings{}, errors.New("it needs forecasts with issue times and leads")
			}
			result, err := in.analyseForecasts(ctx, record)
			if err != nil {
				return findings{}, err
			}
			return in.forecastFindings(result), nil
		}},
		{"Annual series", func() (findings, error) {
			if record.Peaks || record.Times == nil && record.Simulated.Values != nil {
				return findings{}, errors.New("it needs annual totals, or a dated record to form them from")
			}
			result, err := in.sampleYears(ctx, record)
			if err != nil {
				return findings{}, err
			}
			return in.ar1Findings(record, result), nil
		}},
		{"Extremes", func() (findings, error) {
			if record.Times == nil && record.Simulated.Values != nil {
				return findings{}, errors.New("it needs annual maxima, or a dated record to take them from")
			}
			result, err := in.analyseMaxima(ctx, record)
			if err != nil {
				return findings{}, err
			}
			return in.frequencyFindings(ctx, record, result), nil
		}},
	}
}

func (in *invocation) report(ctx context.Context, paths []string) error {
	if in.out == "" {
		return usageError("report needs -o OUT.html, or -o - for standard output")
	}
	record, err := in.load(ctx, paths)
	if err != nil {
		return err
	}
	in.overlay = true
	page := report.Page{Title: record.Name, Version: in.command.Root().Version, Reading: summary.Reading(record), Warnings: summary.RecordWarnings(record)}
	var reasons []string
	for _, analysis := range in.analyses(ctx, record) {
		section := report.Section{Name: analysis.name}
		f, err := analysis.run()
		if err == nil {
			section.Charts, err = f.charts()
		}
		if err != nil {
			section.Skipped, reasons = text.Sentence(err.Error()), append(reasons, analysis.name+": "+err.Error())
		}
		section.About, section.Verdict, section.Tables = f.heading, f.verdict, f.tables
		section.Warnings = slices.DeleteFunc(f.warnings, func(warning string) bool { return slices.Contains(page.Warnings, warning) })
		page.Sections = append(page.Sections, section)
	}
	if len(reasons) == len(page.Sections) {
		return about(record, errors.New("no analysis suits it. "+strings.Join(reasons, ". ")))
	}
	in.warn(page.Warnings)
	return in.write(ctx, in.out, page.Write)
}
