package cli

import (
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/output"
	"github.com/flowfit/flowfit/ui/internal/text"
)

func batchCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:   "batch FILE...",
		Short: "Fit many catchments, and count which model wins",
		Long: `Run "fit" on each file, on all cores, and write a CSV row for each file and model.
A file that fails gets a row with its error, the rest go on, and the exit code is 1.`,
		Example: "  flowfit batch basins/*.txt -o scores.csv\n  flowfit batch basins/*.txt --to 2010 --bias auto -o scores.csv",
	}, 1, math.MaxInt, (*invocation).batch)
	in.outFlag("csv", "write the rows to this `file`")
	in.fitFlags()
	in.readFlags(false)
	return in.command
}

// A catchment is what is kept of one file's fit, so that memory does not grow with the number of files.
type catchment struct {
	file       string
	n, zeros   int
	comparison *residual.Comparison
	warnings   []string
	err        error
}

func (in *invocation) fitCatchment(ctx context.Context, path string) catchment {
	c := catchment{file: data.Printable(path)}
	record, err := data.Read(ctx, in.read, in.source(path))
	if c.err = err; err != nil {
		return c
	}
	var sample *residual.Sample
	if sample, c.comparison, c.err = in.compare(ctx, record); c.err == nil {
		c.n, c.zeros, c.warnings = sample.Len(), sample.Zeros(), slices.Concat(sample.Record.Warnings, sample.Warnings, c.comparison.Warnings, record.Notes)
	}
	return c
}

// fitAll starts as many fits as there are cores, and returns their results in the files' order.
func (in *invocation) fitAll(ctx context.Context, paths []string) <-chan chan catchment {
	results := make(chan chan catchment, runtime.GOMAXPROCS(0))
	go func() {
		defer close(results)
		for _, path := range paths {
			result := make(chan catchment, 1)
			select {
			case results <- result:
				go func() { result <- in.fitCatchment(ctx, path) }()
			case <-ctx.Done():
				return
			}
		}
	}()
	return results
}

func (in *invocation) batch(ctx context.Context, paths []string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	meter, families := in.newMeter("fitting"), residual.Families()
	wins, done, failed := make([]int, len(families)), 0, 0
	err := in.write(ctx, in.out, func(w io.Writer) error {
		table := output.NewCSV(w).Text("file", "model", "bias", "best", "n", "zeros").Text(batchParameters...).Text(batchScores...).Text("warnings", "error")
		writing := table.End()
		for result := range in.fitAll(ctx, paths) {
			c := <-result
			if !writing || ctx.Err() != nil {
				break
			}
			if writing, done = c.write(table), done+1; c.err != nil {
				failed++
			} else {
				wins[slices.Index(families, c.comparison.Fits[c.comparison.Best].Model.Family)]++
			}
			if _, onScreen := terminalOf(in.Out); in.out != "" || !onScreen {
				meter.show(int64(done), int64(len(paths)))
			}
		}
		return table.Flush()
	})
	if meter.clear(); err != nil || ctx.Err() != nil {
		return err
	}
	tally := text.Table{Header: []string{"model", "best in", "share"}}
	for i, family := range families {
		tally.Add(string(family), text.Plural(wins[i], "file"), text.Percent(float64(wins[i])/float64(done-failed)))
	}
	beside := in.Err // standard output may be the CSV
	if in.out != "" && in.out != "-" {
		beside = in.Out
	}
	if _, err := fmt.Fprintln(beside, strings.Join(tally.Lines(0), "\n")); err != nil || failed == 0 {
		return err
	}
	return fmt.Errorf("%d of %d files could not be fitted; the error column says why", failed, len(paths))
}

var (
	batchParameters = []string{"a", "b", "lambda", "epsilon", "lambda_obs", "lambda_sim", "intercept", "offset", "slope", "sigma"}
	batchScores     = []string{"log_likelihood", "aic", "crps", "coverage", "coverage_high", "reliability", "cv_crps"}
)

func (c catchment) write(table *output.CSV) (writing bool) {
	blanks := make([]string, len(batchParameters)+len(batchScores))
	if c.err != nil {
		return table.Text(c.file, "", "", "", "", "").Text(blanks...).Text("", c.err.Error()).End()
	}
	for i, fit := range c.comparison.Fits {
		table.Text(c.file, string(fit.Model.Family), string(fit.Model.Bias), strconv.FormatBool(i == c.comparison.Best), strconv.Itoa(c.n), strconv.Itoa(c.zeros))
		if fit.Err != nil {
			table.Text(blanks...)
		} else {
			writeFit(table, fit)
		}
		writing = table.Text(strings.Join(slices.Concat(c.warnings, fit.Warnings), " "), errorText(fit.Err)).End()
	}
	return writing
}

func writeFit(table *output.CSV, fit residual.Fit) {
	for _, name := range batchParameters {
		value := math.NaN()
		if i := slices.IndexFunc(fit.Model.Parameters, func(p residual.Parameter) bool { return p.Name == name }); i >= 0 {
			value = fit.Model.Parameters[i].Value
		}
		table.Numbers(value)
	}
	s, heldOut := fit.Scores, math.NaN()
	if fit.CrossValidated != nil {
		heldOut = fit.CrossValidated.CRPS
	}
	table.Numbers(s.LogLikelihood, s.AIC, s.CRPS, s.Coverage, s.CoverageHigh, s.Reliability, heldOut)
}
