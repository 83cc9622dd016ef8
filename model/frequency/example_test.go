package frequency_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/frequency"
)

func Example() {
	record, err := data.Sample("peaks")
	if err != nil {
		log.Fatal(err)
	}
	maxima, err := record.Years(data.YearOptions{Aggregate: data.Max})
	if err != nil {
		log.Fatal(err)
	}
	result, err := frequency.Analyse(context.Background(), maxima, frequency.Options{Periods: []float64{100}})
	if err != nil {
		log.Fatal(err)
	}
	for m, method := range frequency.Methods()[:2] {
		fmt.Printf("%s: %.0f m3/s\n", method, result.Levels[m][0].Value)
	}
	// Output:
	// power: 665 m3/s
	// gumbel: 557 m3/s
}
