package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// A Span is the rows that a hydrograph shows, from First up to but not including End, and the row under its cursor.
type Span struct {
	First, End, Cursor int
	// Rows is the length of the whole series.
	Rows int
	// HideCursor leaves the cursor off a figure that will not move.
	HideCursor bool
}

const fewestRows = 4

func (s Span) settled() Span {
	length := min(s.Rows, max(fewestRows, s.End-s.First))
	s.First = max(0, min(s.First, s.Rows-length))
	s.End = s.First + length
	s.Cursor = max(s.First, min(s.Cursor, s.End-1))
	return s
}

// Pan moves the span, and the cursor with it, by quarters of its length.
func (s Span) Pan(quarters int) Span {
	by := quarters * max(1, (s.End-s.First)/4)
	s.First, s.End, s.Cursor = s.First+by, s.End+by, s.Cursor+by
	return s.settled()
}

// Zoom multiplies the span's length, and keeps the cursor where it is on the screen.
func (s Span) Zoom(factor float64) Span {
	length := max(fewestRows, int(math.Ceil(float64(s.End-s.First)*factor)))
	s.First = s.Cursor - (s.Cursor-s.First)*length/max(1, s.End-s.First)
	s.End = s.First + length
	return s.settled()
}

// MoveCursor moves the cursor by some rows, and the span if it must follow.
func (s Span) MoveCursor(rows int) Span {
	s.Cursor = max(0, min(s.Cursor+rows, s.Rows-1))
	by := min(0, s.Cursor-s.First) + max(0, s.Cursor-s.End+1)
	s.First, s.End = s.First+by, s.End+by
	return s.settled()
}

// SpanOf returns the span of the rising times that lie in a period.
func SpanOf(times []int64, period data.Period) Span {
	from, to := period.Bounds()
	first, _ := slices.BinarySearch(times, from)
	end, _ := slices.BinarySearch(times, min(to, math.MaxInt64-1)+1)
	return Span{First: first, End: end, Cursor: (first + end) / 2, Rows: len(times)}.settled()
}

// A timeline is what a hydrograph draws.
type timeline struct {
	// time is nil for rows without dates.
	time func(row int) int64
	step data.Step
	// gap reports whether lines must break between two rows.
	gap                 func(from, to int) bool
	observed, simulated []float64
	// quantiles returns a model's quantile function for a row, or nil.
	quantiles func(model, row int) func(p float64) float64
	names     []string
	unit      string
	knee      float64
	// simulation is what the simulated series is called.
	simulation string
}

// mostRows is how many rows a hydrograph draws before it thins them.
const mostRows = 4000

// rowsToDraw returns the span's rows or, if they are many, those of the lowest and highest flows in each short run, so that no flood vanishes.
// A break in the line is −1.
func (t timeline) rowsToDraw(span Span) (rows []int) {
	run := 1
	if span.End-span.First > mostRows {
		run = (span.End - span.First) / (mostRows / 4)
	}
	for start := span.First; start < span.End; start += run {
		if start > span.First && t.gap(start-1, start) {
			rows = append(rows, -1)
		}
		kept := [4]int{start, start, start, start}
		for k, series := range [2][]float64{t.observed, t.simulated} {
			lo, hi := math.Inf(1), math.Inf(-1)
			for i, v := range series[start:min(start+run, span.End)] {
				if v < lo {
					kept[2*k], lo = start+i, v
				}
				if v > hi {
					kept[2*k+1], hi = start+i, v
				}
			}
		}
		slices.Sort(kept[:])
		rows = append(rows, slices.Compact(kept[:])...)
	}
	return rows
}

func (t timeline) x(row int) float64 {
	if t.time == nil {
		return float64(row + 1)
	}
	return float64(t.time(row))
}

func (t timeline) draw(view View, span Span) Figure {
	rows := t.rowsToDraw(span)
	column := func(value func(row int) float64) []float64 {
		return apply(rows, func(row int) float64 {
			if row < 0 {
				return math.NaN()
			}
			return value(row)
		})
	}
	x, observed := column(t.x), column(func(row int) float64 { return t.observed[row] })
	_, top := extent(observed, column(func(row int) float64 { return t.simulated[row] }))
	f := Figure{
		X: Axis{Label: "date", Scale: Time, Min: t.x(span.First), Max: max(t.x(span.End-1), t.x(span.First)+1), Whole: t.step.Length() >= 86400},
		Y: view.flows(text.WithUnit("flow", t.unit), 0, 1.5*top, t.knee),
	}
	if t.time == nil {
		f.X.Label, f.X.Scale, f.X.Whole = "row", Linear, true
	}
	if !span.HideCursor {
		f.add(cursor(t.x(span.Cursor)))
		f.Readout = t.readout(view, span.Cursor)
	}
	lowerTail, upperTail := view.tails()
	for _, m := range view.shown(len(t.names)) {
		var lower, median, upper []float64
		for _, row := range rows {
			quantile := func(float64) float64 { return math.NaN() }
			if row >= 0 {
				if q := t.quantiles(m, row); q != nil {
					quantile = q
				}
			}
			upper = append(upper, quantile(upperTail))
			if m == view.Selected {
				lower, median = append(lower, quantile(lowerTail)), append(median, quantile(0.5))
			}
		}
		if m != view.Selected {
			f.add(view.model(m, t.names[m]+" top", Line, x, upper))
			continue
		}
		band := Series{Name: fmt.Sprintf("%d%% band", view.Level), Kind: Band, Role: ModelRole(m), X: x, Y: lower, Upper: upper}
		f.Series = slices.Insert(f.Series, 0, band)
		f.add(Series{Name: "median", Kind: Line, Role: ModelRole(m), X: x, Y: median})
		f.Says = coverInView(observed, lower, upper, view.Level, len(rows) < span.End-span.First)
	}
	f.add(Series{Name: "observed", Kind: Points, Role: Ink, X: x, Y: observed})
	return f
}

func coverInView(observed, lower, upper []float64, level int, thinned bool) string {
	var steps, above, below int
	for i, y := range observed {
		if math.IsNaN(y + lower[i]) {
			continue
		}
		if steps++; y > upper[i] {
			above++
		} else if y < lower[i] {
			below++
		}
	}
	if thinned {
		return "So long a view keeps only the highest and lowest flows of each short run; zoom in to count the misses."
	}
	return fmt.Sprintf("Of the %s observations in view, %s lie above the %d%% band and %s below it.", text.Count(steps), text.Count(above), level, text.Count(below))
}

func (t timeline) readout(view View, row int) string {
	when := fmt.Sprintf("row %d", row+1)
	if t.time != nil {
		when = t.step.Format(t.time(row))
	}
	readout := fmt.Sprintf("%s  obs %s  %s %s", when, text.Number(t.observed[row]), t.simulation, text.Number(t.simulated[row]))
	if quantile := t.quantiles(view.Selected, row); quantile != nil {
		lower, upper := view.tails()
		readout += fmt.Sprintf("  band %s–%s", text.Number(quantile(lower)), text.Number(quantile(upper)))
	}
	return readout
}
