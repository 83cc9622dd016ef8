package cli

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/frequency"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

func frequencyCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:        "frequency FILE...",
		Short:      "Estimate T-year floods and rainfall",
		SuggestFor: []string{"flood", "floods", "extremes"},
		Long: `Estimate return levels by power transformation (Rasheed et al. 1983), Gumbel, log-Pearson III,
SMEMAX and GEV. Each file is a station, with annual peaks or a finer record.`,
		Example: `  flowfit frequency peaks.txt --plot
  flowfit frequency daily.csv --year-start 10 --periods 10,100,1000 --value 850
  flowfit frequency rain/*.csv --aggregate monthly-max`,
	}, 1, math.MaxInt, (*invocation).runFrequency)
	in.listFlag(&in.periods, "periods", bound{"above 1 and at most a million", func(t float64) bool { return t > 1 && t <= 1e6 }}, "the return periods, in years")
	in.numberFlag("value", "", bound{"above 0", func(x float64) bool { return x > 0 && x < 1e100 }}, "also give the return period of this value", func(x float64) { in.value = x })
	in.years.Aggregate = maxima[0]
	in.yearFlags(maxima)
	in.seedFlag()
	in.outFlag("text", "write to this `file`")
	in.readFlags(true)
	in.chartFlags(figure.Extremes{}.Charts(), text.Names(frequency.Methods()), []int{90})
	in.numberFlag("lambda", "", bound{"from -5 to 5", func(x float64) bool { return math.Abs(x) <= 5 }}, "the power that the charts show", func(x float64) { in.lambda = x })
	return in.command
}

func (in *invocation) analyseMaxima(ctx context.Context, record *data.Record) (*frequency.Result, error) {
	annual, err := record.Years(in.yearOptions(maxima))
	if err != nil {
		return nil, err
	}
	return frequency.Analyse(ctx, annual, frequency.Options{Periods: in.periods, Seed: in.seed})
}

func (in *invocation) station(ctx context.Context, paths []string) (*data.Record, *frequency.Result, error) {
	record, err := in.load(ctx, paths)
	if err != nil {
		return nil, nil, err
	}
	result, err := in.analyseMaxima(ctx, record)
	return record, result, about(record, err)
}

func (in *invocation) runFrequency(ctx context.Context, paths []string) error {
	if len(paths) > 1 {
		return in.compareStations(ctx, paths)
	}
	record, result, err := in.station(ctx, paths)
	if err != nil {
		return err
	}
	return in.present(ctx, in.out, in.frequencyFindings(ctx, record, result))
}

func (in *invocation) methodView() figure.View {
	return in.chartView(text.Names(frequency.Methods()), 0, figure.Linear)
}

func (in *invocation) frequencyFindings(ctx context.Context, record *data.Record, r *frequency.Result) findings {
	view := in.methodView()
	f := findings{
		heading: record.Name + ": " + summary.Annual(record, r.Annual), verdict: summary.ExtremesVerdict(r, view.Selected), warnings: summary.ExtremesWarnings(record, r),
		tables: []text.Table{summary.ReturnLevels(r), summary.Limits(r), summary.Lambdas(r)},
	}
	if lambda := r.Lambdas.ThreePoint.B[0]; math.Abs(lambda) <= 5 {
		f.tables = append(f.tables, text.Table{Title: summary.Normality(r.Transform(lambda).Normality)})
	}
	if in.value > 0 {
		f.tables = append(f.tables, summary.ValuePeriods(r, in.value))
	}
	f.json = asJSON(func() stationJSON { return in.newStationJSON("", record, r) })
	f.charts = func() ([]figure.Chart, error) {
		charts, err := figure.NewExtremes(ctx, r, view)
		if !math.IsNaN(in.lambda) {
			charts.Lambda = in.lambda
		}
		return charts.Charts(), err
	}
	return f
}

// compareStations gives a row to each station that can be analysed, and fails at the end if any could not.
func (in *invocation) compareStations(ctx context.Context, paths []string) error {
	if in.plot || in.figure != "" {
		return usageError("charts need a single station")
	}
	var doc stationsJSON
	var names []string
	var results []*frequency.Result
	var values []text.Table
	for _, path := range paths {
		record, result, err := in.station(ctx, []string{path})
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			doc.Warnings = append(doc.Warnings, "Left out: "+err.Error()+".")
			continue
		}
		station := in.newStationJSON(data.Printable(path), record, result)
		for _, warning := range station.Warnings[:len(station.Warnings)-1] {
			doc.Warnings = append(doc.Warnings, record.Name+": "+warning)
		}
		if in.value > 0 {
			values = append(values, summary.ValuePeriods(result, in.value))
			values[len(values)-1].Title += " at " + record.Name
		}
		doc.Stations, names, results = append(doc.Stations, station), append(names, record.Name), append(results, result)
	}
	doc.Warnings = append(doc.Warnings, summary.NotBulletin17C)
	f := findings{warnings: doc.Warnings, json: asJSON(func() stationsJSON { return doc })}
	if len(results) > 0 {
		f.tables = append(summary.Stations(names, results), values...)
	}
	if err := in.present(ctx, in.out, f); err != nil || len(results) == len(paths) {
		return err
	}
	return fmt.Errorf("%d of %d stations could not be analysed", len(paths)-len(results), len(paths))
}

type stationsJSON struct {
	Stations list[stationJSON] `json:"stations"`
	Warnings list[string]      `json:"warnings"`
}

type stationJSON struct {
	File         string                    `json:"file,omitempty"`
	N            int                       `json:"n"`
	Zeros        int                       `json:"zeros"`
	Verdict      string                    `json:"verdict"`
	Lambda       lambdasJSON               `json:"lambda"`
	Regressions  regressionsJSON           `json:"regressions"`
	ChiSquare    *chiSquareJSON            `json:"chi_square"`
	ReturnLevels object[object[levelJSON]] `json:"return_levels"`
	ValuePeriods object[number]            `json:"return_period_of_value,omitempty"`
	Sweep        []sweepJSON               `json:"sweep"`
	Warnings     list[string]              `json:"warnings"`
}

type lambdasJSON struct {
	ThreePoint  number `json:"three_point"`
	FivePoint   number `json:"five_point"`
	ElevenPoint number `json:"eleven_point"`
	Iterative   number `json:"iterative"`
	Likelihood  number `json:"likelihood"`
}

type regressionsJSON struct {
	ThreePoint       quadraticJSON `json:"three_point"`
	FivePoint        quadraticJSON `json:"five_point"`
	ElevenPoint      quadraticJSON `json:"eleven_point"`
	SkewOnLambda     quadraticJSON `json:"skew_on_lambda"`
	KurtosisOnLambda quadraticJSON `json:"kurtosis_on_lambda"`
	KurtosisOnSkew   quadraticJSON `json:"kurtosis_on_skew"`
}

type quadraticJSON struct {
	B0 number `json:"b0"`
	B1 number `json:"b1"`
	B2 number `json:"b2"`
	R2 number `json:"r2"`
}

type chiSquareJSON struct {
	Statistic        number `json:"statistic"`
	DegreesOfFreedom int    `json:"df"`
	P                number `json:"p"`
}

type levelJSON struct {
	Value number `json:"value"`
	Lower number `json:"lower"`
	Upper number `json:"upper"`
}

type sweepJSON struct {
	Lambda number `json:"lambda"`
	momentsJSON
	Skew     number `json:"skew"`
	Kurtosis number `json:"kurtosis"`
	CV       number `json:"cv"`
}

func (in *invocation) newStationJSON(file string, record *data.Record, r *frequency.Result) stationJSON {
	quadratic := func(q frequency.Quadratic) quadraticJSON {
		return quadraticJSON{number(q.B[0]), number(q.B[1]), number(q.B[2]), number(q.R2)}
	}
	l, s := r.Lambdas, r.Sweep
	doc := stationJSON{
		File: file, N: len(r.Annual.Values), Zeros: r.Zeros, Verdict: summary.ExtremesVerdict(r, in.methodView().Selected), Warnings: summary.ExtremesWarnings(record, r),
		Lambda: lambdasJSON{number(l.ThreePoint.B[0]), number(l.FivePoint.B[0]), number(l.ElevenPoint.B[0]), number(l.Iterative), number(l.Likelihood)},
		Regressions: regressionsJSON{quadratic(l.ThreePoint), quadratic(l.FivePoint), quadratic(l.ElevenPoint),
			quadratic(s.SkewOnLambda), quadratic(s.KurtosisOnLambda), quadratic(s.KurtosisOnSkew)},
	}
	if lambda := l.ThreePoint.B[0]; math.Abs(lambda) <= 5 {
		test := r.Transform(lambda).Normality
		doc.ChiSquare = &chiSquareJSON{number(test.Statistic), test.DegreesOfFreedom, number(test.P)}
	}
	for m, method := range frequency.Methods() {
		var levels object[levelJSON]
		for _, level := range r.Levels[m] {
			levels.set(strconv.FormatFloat(level.Period, 'f', -1, 64), levelJSON{number(level.Value), number(level.Lower), number(level.Upper)})
		}
		if doc.ReturnLevels.set(string(method), levels); in.value > 0 {
			doc.ValuePeriods.set(string(method), number(r.Curves[m].Period(in.value)))
		}
	}
	for _, row := range s.Rows {
		doc.Sweep = append(doc.Sweep, sweepJSON{number(row.Lambda), momentsJSON{number(row.Mean), number(row.SD)}, number(row.Skew), number(row.Kurtosis), number(row.CV)})
	}
	return doc
}
