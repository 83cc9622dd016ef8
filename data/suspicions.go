package data

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// suspicions returns warnings about values that were read correctly but are probably wrong.
func suspicions(r *Record) (warnings []string) {
	for _, check := range []func(*Record) string{runOfZeros, unlikeUnits, unlikeMeans, ninesAtTop} {
		if sentence := check(r); sentence != "" {
			warnings = append(warnings, sentence)
		}
	}
	return warnings
}

// runOfZeros finds a gap that was filled with zeros: one long run in a river that otherwise hardly dries.
func runOfZeros(r *Record) string {
	var zeros, flowing, run, start, longest, first, last int
	for i, v := range r.Observed.Values {
		switch {
		case v > 0:
			flowing, run = flowing+1, 0
		case v == 0:
			if zeros, run = zeros+1, run+1; run == 1 {
				start = i
			}
			if run > longest {
				longest, first, last = run, start, i
			}
		}
	}
	long := longest >= 30 || longest >= 6 && r.Step.Months > 0
	if !long || 10*longest < 9*zeros || 2*flowing < longest {
		return ""
	}
	span := fmt.Sprintf("row %d to row %d", first+1, last+1)
	if r.Times != nil {
		span = r.Step.Format(r.Times[first]) + " to " + r.Step.Format(r.Times[last])
	}
	return fmt.Sprintf("The observations are zero from %s (%d steps) in a river that otherwise hardly dries; if that is a gap, leave it out with --from, --to or --missing 0.", span, longest)
}

func unlikeUnits(r *Record) string {
	if r.Observed.UnitDiffers(r.Simulated.Unit) {
		return fmt.Sprintf("The observations are in %s and the simulation in %s; convert one if those are different units.", r.Observed.Unit, r.Simulated.Unit)
	}
	return ""
}

// unlikeMeans finds series that are probably in different units.
func unlikeMeans(r *Record) string {
	if r.Observed.Values == nil {
		return ""
	}
	var observed, simulated float64
	for i, s := range r.Simulated.Values {
		if y := r.Observed.Values[i]; !math.IsNaN(y + s) {
			observed, simulated = observed+y, simulated+s
		}
	}
	ratio := simulated / observed
	if !(observed > 0 && simulated > 0) || ratio < 3 && ratio > 1.0/3 {
		return ""
	}
	hint := ""
	for _, known := range []struct {
		factor float64
		units  string
	}{{25.4, "inches and mm"}, {35.31, "m3/s and cfs"}, {86.4, "m3/s and ML/day"}, {1000, "m3/s and l/s"}, {86400, "m3/s and m3/day"}} {
		if math.Abs(math.Abs(math.Log(ratio))-math.Log(known.factor)) < 0.16 {
			hint = ", such as " + known.units
		}
	}
	return fmt.Sprintf("The simulation's mean is %.3g times the observations'; they may be in different units%s.", ratio, hint)
}

// ninesAtTop finds a positive missing-value code, which could also be a real flow and so is not removed.
func ninesAtTop(r *Record) string {
	var top, next float64
	for _, v := range r.Observed.Values {
		if v > top {
			top, next = v, top
		} else if v < top && v > next {
			next = v
		}
	}
	written := strconv.FormatFloat(top, 'f', -1, 64)
	if top < 99 || top < 2*next || strings.Trim(written, "9.") != "" {
		return ""
	}
	return fmt.Sprintf("The highest observation, %s, looks like a missing-value code; if it is one, say --missing %[1]s.", written)
}
