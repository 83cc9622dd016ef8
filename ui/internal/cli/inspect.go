package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/summary"
)

func inspectCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:   "inspect FILE [FILE]",
		Short: "Say how a file was read",
		Long:  "Say how a file was read: its encoding, layout, dates and columns, and what its series hold.",
		Example: `  flowfit inspect gauge.txt
  flowfit inspect run.xlsx --sheet Results --obs 3 --sim Qsim
  flowfit inspect observed.csv simulated.csv --json`,
	}, 1, 2, (*invocation).inspect)
	in.readFlags(true)
	in.jsonFlag()
	in.outFlag("text", "write to this `file`")
	return in.command
}

func (in *invocation) inspect(ctx context.Context, paths []string) error {
	record, err := in.load(ctx, paths)
	if err != nil {
		return err
	}
	warnings := summary.RecordWarnings(record)
	if _, err := record.Paired(); err != nil {
		warnings = append(warnings, "For `fit`, "+err.Error()+".")
	}
	return in.present(ctx, in.out, findings{
		tables: summary.Reading(record), warnings: warnings,
		json: asJSON(func() inspectJSON { return newInspectJSON(record, warnings) }),
	})
}

type inspectJSON struct {
	Files     list[fileJSON] `json:"files"`
	Step      string         `json:"step"`
	Observed  *seriesJSON    `json:"observed"`
	Simulated *seriesJSON    `json:"simulated"`
	Leads     list[int]      `json:"leads"`
	Warnings  list[string]   `json:"warnings"`
}

type fileJSON struct {
	Name        string       `json:"name"`
	Format      string       `json:"format"`
	Sheet       optional     `json:"sheet"`
	Encoding    string       `json:"encoding"`
	Separator   string       `json:"separator"`
	DecimalMark string       `json:"decimal_mark"`
	HeaderLine  *int         `json:"header_line"`
	Rows        int          `json:"rows"`
	DateFormat  string       `json:"date_format"`
	Columns     []columnJSON `json:"columns"`
}

type columnJSON struct {
	Name string   `json:"name"`
	Unit optional `json:"unit"`
	Use  optional `json:"use"`
}

type seriesJSON struct {
	Column  string   `json:"column"`
	Unit    optional `json:"unit"`
	Count   int      `json:"count"`
	Missing int      `json:"missing"`
	Zeros   int      `json:"zeros"`
	Mean    number   `json:"mean"`
	Max     number   `json:"max"`
	First   optional `json:"first"`
	Last    optional `json:"last"`
}

func newInspectJSON(r *data.Record, warnings []string) inspectJSON {
	doc := inspectJSON{Step: r.Step.String(), Observed: newSeriesJSON(r, r.Observed), Simulated: newSeriesJSON(r, r.Simulated), Warnings: warnings}
	if r.Forecasts != nil {
		doc.Leads = r.Forecasts.Leads
	}
	for _, f := range r.Files {
		file := fileJSON{f.Name, f.Format, optional(f.Sheet), f.Encoding, f.Separator, f.DecimalMark, nil, f.Rows, f.DateFormat, nil}
		if f.HeaderLine > 0 {
			file.HeaderLine = &f.HeaderLine
		}
		for _, c := range f.Columns {
			file.Columns = append(file.Columns, columnJSON{c.Name, optional(c.Unit), optional(c.Use)})
		}
		doc.Files = append(doc.Files, file)
	}
	return doc
}

func newSeriesJSON(r *data.Record, series data.Series) *seriesJSON {
	if series.Values == nil {
		return nil
	}
	s := r.Summarise(series)
	doc := &seriesJSON{series.Column, optional(series.Unit), s.Count, s.Missing, s.Zeros, number(s.Mean), number(s.Max), "", ""}
	if s.Count > 0 && r.Times != nil {
		doc.First, doc.Last = optional(r.Step.Format(r.Times[s.First])), optional(r.Step.Format(r.Times[s.Last]))
	}
	return doc
}
