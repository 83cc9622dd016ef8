package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/ar1"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/output"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
)

var droughtSpans = []int{1, 3, 5}

func ar1Command(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:        "ar1 FILE",
		Short:      "Sample the Box-Cox AR(1) posterior of an annual series",
		SuggestFor: []string{"drought", "droughts", "years"},
		Long: `Sample the posterior of a Box-Cox AR(1) model of annual values (Thyer et al. 2002),
and show what its uncertainty adds to drought risk. A daily or monthly record is summed into years.`,
		Example: `  flowfit ar1 --sample nile --plot
  flowfit ar1 daily.csv --year-start 10 --aggregate mean
  flowfit ar1 annual.csv --replicates 1000 --length 100 -o synthetic.csv`,
	}, 1, 1, (*invocation).runAR1)
	in.years.Aggregate = sums[0]
	in.yearFlags(sums)
	in.ar1Flags()
	in.intChoiceFlag(&in.drought, "drought", droughtSpans, "years of the drought in the verdict and its chart")
	in.intFlag(&in.replicates, "replicates", 1, 1_000_000, "write this many synthetic series to the file named by -o")
	in.intFlag(&in.length, "length", 1, 100_000, "years in each of them (default: the horizon)")
	set := in.command.Flags()
	set.BoolVar(&in.known, "known", false, "keep their parameters at the mode, without uncertainty")
	in.outFlag("text", "write the replicates to this CSV `file`; without --replicates, the results")
	set.StringVar(&in.draws, "draws", "", "write the posterior draws to this CSV `file`")
	set.BoolVar(&in.plain, "plain", false, "sample mu and sigma instead, to show the chains stall")
	in.seedFlag()
	in.readFlags(true)
	in.chartFlags(figure.Years{}.Charts(), ar1.Names(), nil)
	return in.command
}

func (in *invocation) runAR1(ctx context.Context, paths []string) error {
	const mostValues = 100_000_000
	if in.length = cmp.Or(in.length, in.horizon); in.replicates > mostValues/in.length {
		return usageError("--replicates times --length must be at most 100 million")
	}
	if in.replicates > 0 && in.out == "" {
		return usageError("--replicates needs -o FILE, or -o - for standard output")
	}
	record, err := in.load(ctx, paths)
	if err != nil {
		return err
	}
	result, err := in.sampleYears(ctx, record)
	if err != nil {
		return about(record, err)
	}
	if in.draws != "" {
		if err := in.write(ctx, in.draws, func(w io.Writer) error { return writeDraws(w, result) }); err != nil {
			return err
		}
	}
	if in.replicates == 0 {
		return in.present(ctx, in.out, in.ar1Findings(record, result))
	}
	in.outFormat = "csv"
	if err := in.write(ctx, in.out, func(w io.Writer) error { return in.writeReplicates(w, result) }); err != nil || in.out == "-" {
		in.warn(summary.YearsWarnings(record, result))
		return err
	}
	return in.present(ctx, "", in.ar1Findings(record, result))
}

func (in *invocation) sampleYears(ctx context.Context, record *data.Record) (*ar1.Result, error) {
	annual, err := record.Years(in.yearOptions(sums))
	if err != nil {
		return nil, err
	}
	meter := in.newMeter("sampling, round")
	defer meter.clear()
	return ar1.Analyse(ctx, annual, ar1.Options{Shift: in.shift, Horizon: in.horizon, Plain: in.plain, Seed: in.seed},
		func(round int) { meter.show(int64(round), 0) })
}

func (in *invocation) ar1Findings(record *data.Record, r *ar1.Result) findings {
	drought := slices.Index(droughtSpans, in.drought)
	f := findings{
		heading: record.Name + ": " + summary.Annual(record, r.Annual), verdict: summary.YearsVerdict(r, drought), warnings: summary.YearsWarnings(record, r),
		tables: []text.Table{summary.Statistics(r), summary.Posterior(r), summary.Sampling(r), summary.Droughts(r)},
		charts: func() ([]figure.Chart, error) {
			return figure.NewYears(r, in.chartView(ar1.Names(), ar1.Phi, figure.Linear), drought).Charts(), nil
		},
	}
	f.json = asJSON(func() ar1JSON { return newAR1JSON(r, f) })
	return f
}

func writeDraws(w io.Writer, r *ar1.Result) error {
	table := output.NewCSV(w).Text("chain").Text(ar1.Names()...)
	for i := 0; table.End() && i < r.Draws; i++ {
		parameters, chain := r.Draw(i)
		table.Text(strconv.Itoa(chain + 1)).Numbers(parameters[:]...)
	}
	return table.Flush()
}

func (in *invocation) writeReplicates(w io.Writer, r *ar1.Result) error {
	table := output.NewCSV(w).Text("replicate", "year", "value")
	replicate, clipped := 0, 0
	writing := table.End()
	for values, over := range r.Replicates(in.replicates, in.length, in.known) {
		replicate, clipped = replicate+1, clipped+over
		for year, value := range values {
			writing = table.Text(strconv.Itoa(replicate), strconv.Itoa(year+1)).Numbers(value).End()
		}
		if !writing {
			break
		}
	}
	if clipped > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%d of the values written were clipped at ten times the highest year.", clipped))
	}
	return table.Flush()
}

type ar1JSON struct {
	Converged      bool                  `json:"converged"`
	Warnings       list[string]          `json:"warnings"`
	Verdict        string                `json:"verdict"`
	N              int                   `json:"n"`
	Draws          int                   `json:"draws"`
	Acceptance     number                `json:"acceptance"`
	PPhiNegative   number                `json:"p_phi_negative"`
	PLambdaAbove1  number                `json:"p_lambda_above_1"`
	TruncatedShare number                `json:"truncated_share"`
	BoxTiao        momentsJSON           `json:"box_tiao_lambda"`
	Sample         statisticsJSON        `json:"sample"`
	Horizon        int                   `json:"horizon"`
	Drought        object[droughtJSON]   `json:"drought"`
	Parameters     object[posteriorJSON] `json:"parameters"`
}

type momentsJSON struct {
	Mean number `json:"mean"`
	SD   number `json:"sd"`
}

type statisticsJSON struct {
	momentsJSON
	Skew     number `json:"skew"`
	Kurtosis number `json:"kurtosis"`
	Lag1     number `json:"lag1"`
}

type spreadJSON struct {
	Median number `json:"median"`
	Q05    number `json:"q05"`
	Q95    number `json:"q95"`
}

type droughtJSON struct {
	Uncertain spreadJSON `json:"uncertain"`
	Known     spreadJSON `json:"known"`
}

type posteriorJSON struct {
	spreadJSON
	momentsJSON
	RHat number `json:"r_hat"`
	ESS  number `json:"ess"`
}

func newSpreadJSON(s ar1.Spread) spreadJSON {
	return spreadJSON{number(s.Median), number(s.Q05), number(s.Q95)}
}

func newAR1JSON(r *ar1.Result, f findings) ar1JSON {
	s := r.Statistics
	doc := ar1JSON{
		Converged: r.Converged, Warnings: f.warnings, Verdict: f.verdict, N: len(r.Annual.Values), Draws: r.Draws, Acceptance: number(r.Acceptance),
		PPhiNegative: number(r.PPhiNegative), PLambdaAbove1: number(r.PLambdaAbove1), TruncatedShare: number(r.TruncatedShare),
		BoxTiao: momentsJSON{number(r.BoxTiao.Mean), number(r.BoxTiao.SD)}, Horizon: r.Options.Horizon,
		Sample: statisticsJSON{momentsJSON{number(s.Mean), number(s.SD)}, number(s.Skew), number(s.Kurtosis), number(s.Lag1)},
	}
	for _, d := range r.Drought {
		doc.Drought.set(strconv.Itoa(d.Years), droughtJSON{newSpreadJSON(d.Uncertain), newSpreadJSON(d.Known)})
	}
	for _, p := range r.Parameters {
		doc.Parameters.set(p.Name, posteriorJSON{newSpreadJSON(p.Spread), momentsJSON{number(p.Mean), number(p.SD)}, number(p.RHat), number(p.ESS)})
	}
	return doc
}
