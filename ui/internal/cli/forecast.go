package cli

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/output"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

func forecastCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:   "forecast FILE [FILE]",
		Short: "Turn forecasts into probabilistic forecasts",
		Long: `Calibrate and verify Bayesian processors for each lead (Xu et al. 2019).
The file has a row for each issue time and lead, or a column for each lead.
The table, the charts and -o use the best processor, or the one named by --select.
For today's forecast, add its rows to the past ones, with the outcomes empty: -o writes its quantiles too.

CRPS is the error of the whole distribution, and RMSE that of its median. PCI is the share of outcomes inside
the interval, ARIL its relative width, PUCI their ratio, and AREQ the misfit of the outcomes' distribution.`,
		Example: `  flowfit forecast hindcasts.csv
  flowfit forecast gauge.csv hindcasts.csv --calibrate-to 2019 --seasons 12
  flowfit forecast hindcasts.csv --quantiles 0.1,0.5,0.9 -o quantiles.csv`,
	}, 1, 2, (*invocation).runForecast)
	in.forecastFlags()
	in.outFlag("csv", "write quantiles for every issue time and lead to this CSV `file`")
	in.quantileFlag()
	choiceFlag(in, &in.side, "side", []string{"verification", "calibration"}, "the scores in the table and the charts")
	in.readFlags(true)
	in.chartFlags(figure.Forecast{}.Charts(), text.Names(forecast.Methods()), []int{90, 70, 50})
	in.intFlag(&in.lead, "lead", 1, 1_000_000, "the lead that the charts show")
	in.intFlag(&in.season, "season", 1, 36, "the period of the year in the marginal chart, from 1")
	in.command.Flags().StringVar(&in.issue, "issue", "", "the issue `time` in the fan chart")
	in.seedFlag()
	// Nothing here is random. The flag is accepted so that a script can pass it to every command.
	in.command.Flags().Lookup("seed").Hidden = true
	return in.command
}

func (in *invocation) runForecast(ctx context.Context, paths []string) error {
	record, err := in.load(ctx, paths)
	if err != nil {
		return err
	}
	result, err := in.analyseForecasts(ctx, record)
	if err != nil {
		return about(record, err)
	}
	if in.out != "" {
		err := in.write(ctx, in.out, func(w io.Writer) error { return in.writeQuantiles(w, result) })
		if err != nil || in.out == "-" {
			in.warn(summary.ForecastWarnings(result))
			return err
		}
	}
	return in.present(ctx, "", in.forecastFindings(result))
}

func (in *invocation) analyseForecasts(ctx context.Context, record *data.Record) (*forecast.Result, error) {
	meter, options := in.newMeter("calibrating"), in.forecastOptions()
	defer meter.clear()
	options.Progress = meter.show
	return forecast.Analyse(ctx, record, options)
}

func (in *invocation) forecastView(r *forecast.Result) figure.View {
	_, best := r.Skills()
	return in.chartView(text.Names(forecast.Methods()), best, figure.Root)
}

func (in *invocation) forecastFindings(r *forecast.Result) findings {
	view := in.forecastView(r)
	f := findings{
		heading: r.Record.Name + ": " + summary.Calibration(r), verdict: summary.ForecastVerdict(r), warnings: summary.ForecastWarnings(r),
		tables: []text.Table{summary.Skills(r), summary.ByLead(r, view.Selected, in.side == "calibration", in.level)},
		charts: func() ([]figure.Chart, error) { return in.forecastCharts(r, view) },
	}
	f.json = asJSON(func() forecastJSON { return newForecastJSON(r, f) })
	return f
}

func (in *invocation) forecastCharts(r *forecast.Result, view figure.View) ([]figure.Chart, error) {
	c := figure.NewForecast(r, view)
	if c.Calibration = in.side == "calibration"; in.lead > 0 {
		if c.Lead = slices.IndexFunc(r.Leads, func(l *forecast.Lead) bool { return l.Steps == in.lead }); c.Lead < 0 {
			return nil, usageError(fmt.Sprintf("--lead: the file has no lead %d", in.lead))
		}
	}
	c.ShowLargestFlood()
	if in.viewSet {
		c.Span = figure.SpanOf(r.Issues, in.view)
	}
	if in.season > 0 {
		c.Period = min(in.season, r.Options.Seasons) - 1
	}
	if in.issue != "" {
		period, err := data.ParsePeriod(in.issue, in.issue)
		first, last := period.Bounds()
		if c.Span.Cursor, _ = slices.BinarySearch(r.Issues, first); err != nil || c.Span.Cursor == len(r.Issues) || r.Issues[c.Span.Cursor] > last {
			return nil, usageError("--issue: no forecast was issued at " + in.issue)
		}
	}
	c.Span.HideCursor = true
	return c.Charts(), nil
}

func (in *invocation) writeQuantiles(w io.Writer, r *forecast.Result) error {
	method, step := in.forecastView(r).Selected, r.Record.Step
	table := output.NewCSV(w).Text("issue_time", "lead", "valid_time", "model", "initial", "obs", "forecast").Text(in.quantileNames()...)
	table.End()
	for j, issue := range r.Issues {
		for _, lead := range r.Leads {
			if math.IsNaN(lead.Raw[j]) {
				continue
			}
			p := lead.Processors[method]
			table.Text(step.Format(issue), strconv.Itoa(lead.Steps), step.Format(step.Add(issue, lead.Steps)), string(p.Method))
			table.Numbers(r.Initial[j], lead.Observed[j], lead.Raw[j])
			prediction, ok := p.Predict(j)
			for _, probability := range in.quantiles {
				if ok {
					table.Numbers(prediction.Quantile(probability))
				} else {
					table.Text("")
				}
			}
			table.End()
		}
	}
	return table.Flush()
}

type forecastJSON struct {
	Step        string                `json:"step"`
	CalibrateTo string                `json:"calibrate_to"`
	Seasons     int                   `json:"seasons"`
	InitialAge  int                   `json:"initial_age"`
	Best        forecast.Method       `json:"best"`
	Verdict     string                `json:"verdict"`
	Models      object[processorJSON] `json:"models"`
	Warnings    list[string]          `json:"warnings"`
}

type processorJSON struct {
	OverRaw         number           `json:"crps_over_raw"`
	OverPersistence number           `json:"crps_over_persistence"`
	Leads           object[leadJSON] `json:"leads"`
}

type leadJSON struct {
	Error        string    `json:"error,omitempty"`
	Calibration  *sideJSON `json:"calibration"`
	Verification *sideJSON `json:"verification"`
	AREQ         number    `json:"areq"`
	PeriodWidth  int       `json:"period_width"`
}

type sideJSON struct {
	N              int                  `json:"n"`
	RMSE           number               `json:"rmse"`
	RMSERaw        number               `json:"rmse_raw"`
	CRPS           number               `json:"crps"`
	MAERaw         number               `json:"mae_raw"`
	MAEPersistence number               `json:"mae_persistence"`
	Intervals      object[intervalJSON] `json:"intervals"`
}

type intervalJSON struct {
	PCI  number `json:"pci"`
	ARIL number `json:"aril"`
	PUCI number `json:"puci"`
}

func newSideJSON(s forecast.Scores) *sideJSON {
	side := &sideJSON{s.N, number(s.RMSE), number(s.RMSERaw), number(s.CRPS), number(s.MAERaw), number(s.MAEPersistence), nil}
	for _, i := range s.Intervals {
		side.Intervals.set(strconv.Itoa(i.Percent), intervalJSON{number(i.PCI), number(i.ARIL), number(i.PUCI)})
	}
	return side
}

func newForecastJSON(r *forecast.Result, f findings) forecastJSON {
	skills, best := r.Skills()
	doc := forecastJSON{r.Record.Step.String(), summary.LastCalibrated(r), r.Options.Seasons, r.InitialAge, skills[best].Method, f.verdict, nil, f.warnings}
	for m, skill := range skills {
		model := processorJSON{OverRaw: number(skill.OverRaw), OverPersistence: number(skill.OverPersistence)}
		for _, lead := range r.Leads {
			p := lead.Processors[m]
			entry := leadJSON{Error: errorText(p.Err), AREQ: number(math.NaN()), PeriodWidth: lead.Width}
			if p.Err == nil {
				entry.Calibration, entry.Verification, entry.AREQ = newSideJSON(p.Calibration), newSideJSON(p.Verification), number(p.AREQ)
			}
			model.Leads.set(strconv.Itoa(lead.Steps), entry)
		}
		doc.Models.set(string(skill.Method), model)
	}
	return doc
}
