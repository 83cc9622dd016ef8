package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/output"
)

func predictCommand(streams Streams) *cobra.Command {
	in := newInvocation(streams, &cobra.Command{
		Use:   "predict MODEL.json FILE [FILE]",
		Short: "Put a saved model's band on a simulation",
		Long: `Apply a model from "flowfit fit --save" to a simulation, and write its quantiles as CSV.
Observations are repeated if the file has them, and never inform a prediction,
except in a model of observations alone, which takes each step's flow as the next one's simulation.`,
		Example: `  flowfit predict model.json scenario.csv -o bands.csv
  flowfit predict model.json scenario.csv --quantiles 0.1,0.5,0.9
  flowfit predict model.json scenario.csv --replicates 100 -o ensemble.csv`,
	}, 2, 3, (*invocation).predict)
	in.quantileFlag()
	in.intFlag(&in.replicates, "replicates", 1, 10_000, "also write this many autocorrelated series, as columns r1, r2, …")
	in.seedFlag()
	in.outFlag("csv", "write to this `file`")
	in.readFlags(true)
	return in.command
}

func loadModel(path string) (residual.Saved, error) {
	file, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return residual.Saved{}, fmt.Errorf("%s: %w", path, pathErr.Err)
	}
	defer file.Close()
	saved, err := residual.Load(file)
	if err != nil {
		return saved, fmt.Errorf("%s: %w", path, err)
	}
	return saved, nil
}

// loadSimulation reads the whole record, since a prediction may use the steps on either side of the period asked for.
func (in *invocation) loadSimulation(ctx context.Context, paths []string, on residual.Provenance) (*data.Record, error) {
	whole := *in
	whole.read.Period, whole.read.SimulationOnly = data.Period{}, on.Simulated != data.PreviousStep
	if !whole.read.SimulationOnly && whole.read.Simulated == "" {
		whole.read.Simulated = "none"
	}
	// The column that the model was fitted on is the one meant, if the file has it. A stream can be read only once here.
	if whole.read.Simulated == "" && !slices.Contains(paths, "-") {
		named := whole
		named.read.Simulated = on.Simulated
		if record, err := named.load(ctx, paths); err == nil && record.Simulated.Column == on.Simulated {
			return record.Paired()
		}
	}
	record, err := whole.load(ctx, paths)
	if err != nil {
		return nil, err
	}
	return record.Paired()
}

func (in *invocation) predict(ctx context.Context, paths []string) error {
	saved, err := loadModel(paths[0])
	if err != nil && len(paths) > 1 && filepath.Ext(paths[len(paths)-1]) == ".json" {
		return fmt.Errorf("%w; the model comes first, then the simulation", err)
	}
	if err != nil {
		return err
	}
	record, err := in.loadSimulation(ctx, paths[1:], saved.FittedOn)
	if err != nil {
		return err
	}
	part, err := record.Within(in.read.Period)
	if err != nil {
		return about(record, err)
	}
	warnings, err := saved.Check(part)
	if err != nil {
		return about(record, err)
	}
	predictor, err := saved.Predictor()
	if err != nil {
		return err
	}
	first := 0
	if record.Times != nil {
		first, _ = slices.BinarySearch(record.Times, part.Times[0])
	}
	p := prediction{in, predictor, record, first, first + part.Len(), saved.Cap, 0}
	if err := in.write(ctx, in.out, p.write); err != nil {
		return err
	}
	if p.capped > 0 {
		warnings = append(warnings, fmt.Sprintf("The cap, ten times the highest flow that was fitted, binds on %d steps.", p.capped))
	}
	in.warn(slices.Concat(warnings, record.Warnings, record.Notes))
	return nil
}

// A prediction writes some rows of a record.
type prediction struct {
	*invocation
	predictor  *residual.Predictor
	record     *data.Record
	first, end int
	cap        float64
	capped     int
}

func (p *prediction) write(w io.Writer) error {
	table := output.NewCSV(w).Text("date", "obs", "sim").Text(p.quantileNames()...)
	for i := range p.replicates {
		table.Text("r" + strconv.Itoa(i+1))
	}
	table.End()
	r, quantiles := p.record, make([]float64, len(p.quantiles))
	for row, replicates := range p.predictor.Replicates(r, p.replicates, p.seed) {
		if row < p.first {
			continue
		}
		date, observed, simulated := "", math.NaN(), r.Simulated.Values[row]
		if r.Times != nil {
			date = r.Step.Format(r.Times[row])
		}
		if r.Observed.Values != nil {
			observed = r.Observed.Values[row]
		}
		at := p.predictor.At(r, row)
		for i, probability := range p.quantiles {
			if quantiles[i] = simulated; !math.IsNaN(simulated) {
				quantiles[i] = at.Quantile(probability)
			}
		}
		if slices.Contains(quantiles, p.cap) || slices.Contains(replicates, p.cap) {
			p.capped++
		}
		if !table.Text(date).Numbers(observed, simulated).Numbers(quantiles...).Numbers(replicates...).End() || row+1 == p.end {
			break
		}
	}
	return table.Flush()
}
