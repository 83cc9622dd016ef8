package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

func fitCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:   "fit FILE [FILE]",
		Short: "Fit and compare the four error models",
		Long: `Fit log-sinh, one- and two-parameter Box-Cox and BC-MG to the errors of a simulation,
and say which gives the band to trust (Wang et al. 2012).`,
		Example: `  flowfit fit run.csv
  flowfit fit gauge.txt model.csv --to 2010 --plot
  flowfit fit run.csv --bias auto --save model.json
  flowfit fit --sample creek --overlay --chart spread --figure spread.svg`,
	}, 1, 2, (*invocation).fit)
	in.fitFlags()
	in.command.Flags().StringVar(&in.save, "save", "", "save the best model to this `file`, for predict")
	in.outFlag("text", "write to this `file`")
	in.readFlags(true)
	in.chartFlags(figure.Errors{}.Charts(), text.Names(residual.Families()), []int{50, 80, 90, 95})
	in.intFlag(&in.window, "window", 2, 100_000, "steps in the moving window of the spread chart")
	in.checkedFlag("set", "model:name=x", "", "change a fitted parameter before scoring, as in log-sinh:b=0.2; repeatable", in.addSetting)
	return in.command
}

// A setting is a parameter's value, given on the command line.
type setting struct {
	family residual.Family
	name   string
	value  float64
}

func (in *invocation) addSetting(given string) error {
	family, rest, _ := strings.Cut(given, ":")
	name, written, _ := strings.Cut(rest, "=")
	value, err := anyNumber.parse(written)
	if err != nil || !slices.Contains(residual.Families(), residual.Family(family)) {
		return errors.New("it must be a model, a parameter and a number, as in log-sinh:b=0.2")
	}
	in.settings = append(in.settings, setting{residual.Family(family), name, value})
	return nil
}

func (in *invocation) compare(ctx context.Context, record *data.Record) (*residual.Sample, *residual.Comparison, error) {
	sample, err := residual.NewSample(record, in.seed)
	if err != nil {
		return nil, nil, err
	}
	options := residual.Options{Bias: in.bias, CrossValidate: in.cv}
	if in.model != "" {
		options.Families = []residual.Family{in.model}
	}
	comparison, err := sample.Compare(ctx, options)
	return sample, comparison, err
}

func (in *invocation) fit(ctx context.Context, paths []string) error {
	record, err := in.load(ctx, paths)
	if err != nil {
		return err
	}
	sample, comparison, err := in.compare(ctx, record)
	if err != nil {
		return about(record, err)
	}
	if err := in.applySettings(sample, comparison); err != nil {
		return err
	}
	if in.save != "" {
		if err := in.write(ctx, in.save, sample.Save(comparison.Fits[comparison.Best].Model).Write); err != nil {
			return err
		}
	}
	return in.present(ctx, in.out, in.fitFindings(ctx, sample, comparison))
}

func (in *invocation) applySettings(sample *residual.Sample, c *residual.Comparison) error {
	for i, fit := range c.Fits {
		model, changed := fit.Model, false
		for _, s := range in.settings {
			if s.family != model.Family || fit.Err != nil {
				continue
			}
			var err error
			if model, err = sample.Set(model, s.name, s.value); err != nil {
				return usageError("--set: " + err.Error())
			}
			changed = true
		}
		if changed {
			c.Fits[i] = sample.Evaluate(model)
			unranked := ""
			if c.Folds > 0 {
				unranked = ", so its scores are of the years fitted, and it is not ranked against held-out ones"
			}
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s has the parameters given by --set, not the fitted ones%s.", model.Family, unranked))
		}
	}
	return c.Rank()
}

func (in *invocation) fitFindings(ctx context.Context, sample *residual.Sample, c *residual.Comparison) findings {
	f := findings{
		heading: sample.Record.Name + ": " + summary.Sample(sample), verdict: summary.FitVerdict(sample, c),
		tables: []text.Table{summary.Scores(c, c.Fits), summary.Parameters(c.Fits)}, warnings: summary.FitWarnings(sample, c, c.Fits),
	}
	if c.Candidates != nil {
		f.tables = append(f.tables, summary.Candidates(c))
	}
	f.json = asJSON(func() fitJSON { return newFitJSON(sample, c, f) })
	f.charts = func() ([]figure.Chart, error) {
		var names []string
		for _, fit := range c.Fits {
			names = append(names, string(fit.Model.Family))
		}
		charts, err := figure.NewErrors(ctx, sample, c.Fits, in.chartView(names, c.Best, figure.SuitedScale(sample.Record.Observed.Values)), in.window)
		if in.viewSet && sample.Record.Times != nil {
			charts.Span = figure.SpanOf(sample.Record.Times, in.view)
			charts.Span.HideCursor = true
		}
		return charts.Charts(), err
	}
	return f
}

type fitJSON struct {
	N        int               `json:"n"`
	Zeros    int               `json:"zeros"`
	Best     residual.Family   `json:"best"`
	Verdict  string            `json:"verdict"`
	Models   object[modelJSON] `json:"models"`
	Warnings list[string]      `json:"warnings"`
}

type modelJSON struct {
	Error      string         `json:"error,omitempty"`
	Bias       residual.Bias  `json:"bias"`
	Parameters object[number] `json:"parameters,omitempty"`
	Marginals  *marginalsJSON `json:"marginals,omitempty"`
	*fittedJSON
	CrossValidated *scoresJSON    `json:"cv,omitempty"`
	Candidates     object[number] `json:"cv_crps_by_bias,omitempty"`
}

type marginalsJSON struct {
	Observed  string `json:"observed"`
	Simulated string `json:"simulated"`
}

type fittedJSON struct {
	LogLikelihood number `json:"log_likelihood"`
	AIC           number `json:"aic"`
	scoresJSON
	Lag1 number `json:"lag1"`
}

type scoresJSON struct {
	CRPS         number `json:"crps"`
	Coverage     number `json:"coverage"`
	CoverageHigh number `json:"coverage_high"`
	CoveragePIT  number `json:"coverage_pit"`
	Reliability  number `json:"reliability"`
}

func newScoresJSON(s residual.Scores) scoresJSON {
	return scoresJSON{number(s.CRPS), number(s.Coverage), number(s.CoverageHigh), number(s.CoveragePIT), number(s.Reliability)}
}

func newFitJSON(sample *residual.Sample, c *residual.Comparison, f findings) fitJSON {
	doc := fitJSON{N: sample.Len(), Zeros: sample.Zeros(), Best: c.Fits[c.Best].Model.Family, Verdict: f.verdict, Warnings: f.warnings}
	for _, fit := range c.Fits {
		model := modelJSON{Error: errorText(fit.Err), Bias: fit.Model.Bias}
		for _, p := range fit.Model.Parameters {
			model.Parameters.set(p.Name, number(p.Value))
		}
		if m := fit.Model.Marginals; m != nil {
			model.Marginals = &marginalsJSON{string(m.Observed.Marginal), string(m.Simulated.Marginal)}
		}
		if s := fit.Scores; fit.Err == nil {
			model.fittedJSON = &fittedJSON{number(s.LogLikelihood), number(s.AIC), newScoresJSON(s), number(fit.Model.Lag1)}
		}
		if fit.CrossValidated != nil {
			model.CrossValidated = new(newScoresJSON(*fit.CrossValidated))
		}
		for _, candidate := range c.Candidates {
			if candidate.Family == fit.Model.Family {
				model.Candidates.set(string(candidate.Bias), number(candidate.CRPS))
			}
		}
		doc.Models.set(string(fit.Model.Family), model)
	}
	return doc
}
