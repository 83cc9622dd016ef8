package cli

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/report"
)

// flags holds what the commands' flags set. Each command offers those that it uses.
type flags struct {
	read             data.Options
	from, to, sample string
	seed             uint64

	json, plot, ascii bool
	theme             string
	// out, save, draws and figure are files to write.
	out, save, draws, figure string
	// outFormat is what out will hold: text, unless --json is given, or else csv or html.
	outFormat string

	chart, selected, axes string
	overlay               bool
	level                 int
	// view is the period that a hydrograph shows, if viewSet.
	view    data.Period
	viewSet bool

	model    residual.Family
	bias     residual.Bias
	cv       bool
	window   int
	settings []setting

	quantiles  []float64
	replicates int

	forecast     forecast.Options
	calibrateTo  string
	likelihood   string
	side         string
	lead, season int
	issue        string

	years                    data.YearOptions
	shift                    float64
	horizon, length, drought int
	plain, known             bool

	periods       []float64
	value, lambda float64
}

func defaultFlags() flags {
	return flags{
		seed: 1, theme: "auto", level: 90, bias: residual.None, window: 10, quantiles: []float64{0.05, 0.5, 0.95},
		forecast: forecast.Options{Seasons: 36, MinCases: 300}, likelihood: "paper", side: "verification",
		years: data.YearOptions{StartMonth: 1}, horizon: 50, drought: 3,
		periods: []float64{2, 5, 10, 25, 50, 100, 200, 500}, lambda: math.NaN(),
	}
}

func (in *invocation) readFlags(withSample bool) {
	set := in.command.Flags()
	set.StringVar(&in.read.Observed, "obs", "", "the observed `column`, by name or by number from 1")
	set.StringVar(&in.read.Simulated, "sim", "", "the simulated or forecast `column`, or none")
	set.StringVar(&in.read.Date, "date", "", "the `column` of dates, or none")
	set.StringVar(&in.from, "from", "", "the first `date` to use: 2010, 2010-12 or 2010-12-31")
	set.StringVar(&in.to, "to", "", "the last `date` to use")
	set.StringVar(&in.read.Sheet, "sheet", "", "the `sheet` of a workbook, by name or by number from 1")
	set.StringVar(&in.read.DateFormat, "date-format", "", "dmy, mdy, ymd, serial, or a `layout` such as DD/MM/YYYY")
	choiceFlag(in, &in.read.DecimalMark, "decimal", []string{"point", "comma"}, "the decimal mark")
	choiceFlag(in, &in.read.LeadUnit, "lead-unit", []string{"minute", "hour", "day", "week", "month"}, "what the leads of forecasts count")
	set.StringSliceVar(&in.read.Missing, "missing", nil, "more `values` that mean missing, separated by commas")
	if withSample {
		choiceFlag(in, &in.sample, "sample", data.Samples(), "a built-in record")
	}
}

func (in *invocation) seedFlag() {
	in.command.Flags().Uint64Var(&in.seed, "seed", in.seed, "the random seed")
}

func (in *invocation) outFlag(format, usage string) {
	in.outFormat = format
	in.command.Flags().StringVarP(&in.out, "output", "o", "", usage)
}

func (in *invocation) jsonFlag() {
	in.command.Flags().BoolVar(&in.json, "json", false, "print one JSON object")
}

func (in *invocation) lookFlags() {
	in.command.Flags().BoolVar(&in.ascii, "ascii", false, "draw in plain ASCII, without braille")
	choiceFlag(in, &in.theme, "theme", []string{"auto", "dark", "light"}, "the terminal's background")
}

// chartFlags adds the flags that draw the explorer's charts without it.
func (in *invocation) chartFlags(charts []figure.Chart, selectable []string, levels []int) {
	set := in.command.Flags()
	in.jsonFlag()
	set.BoolVar(&in.plot, "plot", false, "draw the charts below the tables")
	in.command.MarkFlagsMutuallyExclusive("json", "plot")
	in.lookFlags()
	var ids []string
	for _, chart := range charts {
		ids = append(ids, chart.ID)
	}
	choiceFlag(in, &in.chart, "chart", ids, "the one chart for --plot or --figure")
	in.checkedFlag("figure", "file", "", "save that chart as .svg or .png, or its numbers as .csv", func(path string) error {
		in.figure = path
		_, err := report.FormatOf(path)
		return err
	})
	choiceFlag(in, &in.selected, "select", selectable, "what the charts show")
	if levels == nil {
		return
	}
	set.BoolVar(&in.overlay, "overlay", false, "draw the others too")
	choiceFlag(in, &in.axes, "axes", figure.FlowScales, "the scale of flows")
	if len(levels) > 1 {
		in.intChoiceFlag(&in.level, "level", levels, "the percentage that a band holds")
		in.checkedFlag("view", "from,to", "", "the dates that the hydrograph shows", func(value string) (err error) {
			from, to, _ := strings.Cut(value, ",")
			in.view, err = data.ParsePeriod(from, to)
			in.viewSet = true
			return err
		})
	}
}

// chartView returns the view that the flags ask for, among things of these names.
func (in *invocation) chartView(names []string, usual int, scale figure.Scale) figure.View {
	view := figure.View{Selected: usual, Overlay: in.overlay, Level: in.level, Flows: scale}
	if chosen := slices.Index(figure.FlowScales, in.axes); chosen >= 0 {
		view.Flows = figure.Scale(chosen)
	}
	if chosen := slices.Index(names, in.selected); chosen >= 0 {
		view.Selected = chosen
	}
	return view
}

func (in *invocation) biasFlag() {
	choiceFlag(in, &in.bias, "bias", append(residual.Biases(), residual.Auto), "the form of the mean")
}

func (in *invocation) fitFlags() {
	choiceFlag(in, &in.model, "model", residual.Families(), "fit only this model")
	in.biasFlag()
	in.command.Flags().BoolVar(&in.cv, "cv", false, "also score on held-out blocks of years, and choose by that")
	in.seedFlag()
}

func (in *invocation) forecastFlags() {
	in.checkedFlag("calibrate-to", "date", "", "the end of calibration (default: before the last 30% of issue times)", func(date string) (err error) {
		in.calibrateTo = date
		in.forecast.Calibration, err = data.ParsePeriod("", date)
		return err
	})
	in.intChoiceFlag(&in.forecast.Seasons, "seasons", []int{36, 12, 1}, "periods of the year, each calibrated apart")
	in.intFlag(&in.forecast.MinCases, "min-cases", 10, 20_000_000, "cases that a period gathers from its neighbours")
	choiceFlag(in, &in.likelihood, "likelihood", []string{"paper", "full"}, "full lets the forecast depend on the initial flow too")
}

func (in *invocation) forecastOptions() forecast.Options {
	options := in.forecast
	options.FullLikelihood = in.likelihood == "full"
	return options
}

var (
	sums   = []data.Aggregate{data.Sum, data.Mean}
	maxima = []data.Aggregate{data.Max, data.DailyMax, data.MonthlyMax}
)

func (in *invocation) yearFlags(aggregates []data.Aggregate) {
	in.intFlag(&in.years.StartMonth, "year-start", 1, 12, "the month in which a year starts")
	choiceFlag(in, &in.years.Aggregate, "aggregate", aggregates, "how steps make a year")
	in.numberFlag("min-complete", "1", bound{"above 0 and at most 1", func(x float64) bool { return x > 0 && x <= 1 }},
		"the share of its steps that a year needs", func(x float64) { in.years.MinComplete = x })
}

// yearOptions returns the options for an analysis that allows these aggregates, the first by default.
func (in *invocation) yearOptions(aggregates []data.Aggregate) data.YearOptions {
	options := in.years
	if !slices.Contains(aggregates, options.Aggregate) {
		options.Aggregate = aggregates[0]
	}
	return options
}

var anyNumber = bound{"a number", func(x float64) bool { return math.Abs(x) < 1e100 }}

func (in *invocation) ar1Flags() {
	in.numberFlag("shift", "", anyNumber, "add this to every year, to lift any that are zero or less", func(x float64) { in.shift = x })
	in.intFlag(&in.horizon, "horizon", 5, 10_000, "years over which drought risk is taken")
}

func (in *invocation) quantileFlag() {
	in.listFlag(&in.quantiles, "quantiles", bound{"above 0 and below 1", func(p float64) bool { return p > 0 && p < 1 }}, "the quantiles to write")
}

func (in *invocation) quantileNames() (names []string) {
	for _, p := range in.quantiles {
		names = append(names, "q"+strconv.FormatFloat(p, 'f', -1, 64))
	}
	return names
}
