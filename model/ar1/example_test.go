package ar1_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/ar1"
)

func Example() {
	record, err := data.Sample("nile")
	if err != nil {
		log.Fatal(err)
	}
	annual, err := record.Years(data.YearOptions{Aggregate: data.Sum})
	if err != nil {
		log.Fatal(err)
	}
	result, err := ar1.Analyse(context.Background(), annual, ar1.Options{Seed: 1}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("converged: %v; φ is about %.1f\n", result.Converged, result.Parameters[ar1.Phi].Median)
	// Output: converged: true; φ is about 0.5
}
