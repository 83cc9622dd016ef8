package columns

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/flowfit/flowfit/data/internal/cells"
)

// A timing reads the time of a row from one or more of its columns.
type timing struct {
	columns []int
	// format describes how the time is written, where the reader alone settles that.
	format string
	read   func(cells.Row) (cells.Date, bool)
}

const (
	// bookkeepingWords name dates that are not those of the values.
	bookkeepingWords vocabulary = "modified created updated retrieved downloaded exported"
	serialFormat                = "spreadsheet serial"
)

// findTiming returns how the rows are timed, or nil if they are not.
func (l *layout) findTiming(options Options) (*timing, error) {
	if strings.EqualFold(options.Date, "none") {
		return nil, nil
	}
	order, err := dateOrder(options.DateFormat)
	if err != nil {
		return nil, err
	}
	if options.Date != "" {
		column, err := find(l.names, options.Date, "--date")
		if err != nil {
			return nil, err
		}
		if t := l.fromParts(); t != nil && t.columns[0] == column {
			return t, nil
		}
		if t := l.fromColumn(column, order, true); t != nil {
			return t, nil
		}
		return nil, fmt.Errorf("line %d: %q in column %s is not a date; give its layout with --date-format",
			l.body[0].Line, cells.Excerpt(l.body[0].Cell(column)), l.names[column].Text)
	}
	if issue := l.namedTiming(order, func(n Name) bool {
		return n.has(issueWords) && !n.has("start") && !n.has(validWords) && !n.has(leadWords)
	}); issue != nil {
		return issue, nil
	}
	if l.anchor >= 0 && l.names[l.anchor].has(bookkeepingWords) {
		if t := l.namedTiming(order, func(n Name) bool { return n.has(dateWords) && !n.has(bookkeepingWords) }); t != nil {
			return t, nil
		}
	}
	if l.anchor >= 0 {
		return l.fromColumn(l.anchor, order, false), nil
	}
	if t := l.fromParts(); t != nil && len(t.columns) > 1 {
		return t, nil
	}
	for column, name := range l.names {
		if named := name.has(dateWords) && name.Role == NoRole || name.is(yearWords+" "+dayWords+" "+monthWords); named || column <= 1 && name.Kind > Value {
			if t := l.fromColumn(column, order, named || order == "serial"); t != nil {
				return t, nil
			}
		}
	}
	return l.fromParts(), nil
}

// namedTiming returns the timing of the first column of dates whose name passes a test.
func (l *layout) namedTiming(order string, wanted func(Name) bool) *timing {
	for column, name := range l.names {
		if wanted(name) {
			if t := l.fromColumn(column, order, name.has(dateWords)); t != nil {
				return t
			}
		}
	}
	return nil
}

// most reports whether nearly all of a column's cells in the head pass a test.
func (l *layout) most(column int, test func(cell string) bool) bool {
	failed := 0
	for _, row := range l.body {
		if !test(row.Cell(column)) {
			if failed++; 10*failed > len(l.body) {
				return false
			}
		}
	}
	return true
}

func between(lo, hi float64, whole bool) func(string) bool {
	return func(cell string) bool {
		value, form := cells.Number(cell)
		return form != cells.NotNumber && value >= lo && value <= hi && (!whole || value == math.Trunc(value))
	}
}

// fromColumn reads a single column. Plain numbers count as times only where the name says so, or where they can only be years.
func (l *layout) fromColumn(column int, order string, named bool) *timing {
	given := order != "" && order != "serial"
	if !given {
		order = "ymd"
	}
	compact := func(cell string) (cells.Date, bool) { return cells.ParseCompact(cell, order) }
	number := func(lo, hi float64, date func(float64) cells.Date) func(string) (cells.Date, bool) {
		return func(cell string) (cells.Date, bool) {
			value, form := cells.Number(cell)
			return date(max(lo, min(value, hi))), form != cells.NotNumber && value >= lo && value <= hi
		}
	}
	t := &timing{columns: []int{column}}
	var parse func(string) (cells.Date, bool)
	switch {
	case l.most(column, cells.IsDate):
		parse = cells.ParseDate
	case given && l.most(column, func(cell string) bool { _, ok := shortCompact(cell); return ok }) && !l.most(column, func(cell string) bool { _, ok := compact(cell); return ok && between(1800, 2100, true)(cell[:4]) }):
		parse, t.format = shortCompact, "digits without separators"
	case l.most(column, func(cell string) bool { _, ok := compact(cell); return ok }):
		parse, t.format = compact, "digits without separators"
	case l.names[column].is(yearWords) && l.most(column, between(0, 9999, false)),
		l.most(column, between(1500, 2200, false)) && l.steps(column, 1) && (named || l.counts(column)):
		parse, t.format = number(0, 9999, decimalYear), "year"
	case named && l.most(column, func(cell string) bool { _, ok := yearAndDay(cell); return ok }):
		parse, t.format = yearAndDay, "year and day of the year"
	case named && !given && l.most(column, between(10_000, 80_000, false)) && (l.steps(column, 400) || l.repeats(column)) && !strings.HasPrefix(l.body[0].Cell(column), "0"):
		parse, t.format = number(1, 3e6, func(v float64) cells.Date { return cells.DateAt(cells.SerialTime(v)) }), serialFormat
	case named && l.most(column, between(1e8, 5e9, true)):
		parse, t.format = number(-1e10, 1e10, func(v float64) cells.Date { return cells.DateAt(int64(v)) }), "seconds since 1970"
	case named && l.most(column, between(1e11, 5e12, true)):
		parse, t.format = number(-1e13, 1e13, func(v float64) cells.Date { return cells.DateAt(int64(v / 1000)) }), "milliseconds since 1970"
	case column == l.anchor:
		parse = cells.ParseDate
	default:
		return nil
	}
	t.read = func(row cells.Row) (cells.Date, bool) { return parse(row.Cell(column)) }
	l.addTimeOfDay(t)
	return t
}

// repeats reports whether a column starts with the same cell twice, as the issue times of forecasts do.
func (l *layout) repeats(column int) bool {
	return len(l.body) > 1 && l.body[0].Cell(column) == l.body[1].Cell(column)
}

// shortCompact reads six digits as three fields, in the order that --date-format gives.
func shortCompact(cell string) (cells.Date, bool) {
	if len(cell) != 6 {
		return cells.Date{}, false
	}
	return cells.ParseDate(cell[:2] + "-" + cell[2:4] + "-" + cell[4:])
}

// yearAndDay reads YYYYDDD.
func yearAndDay(cell string) (cells.Date, bool) {
	value, _ := wholeNumber(cell, 2_500_366)
	year, day := value/1000, value%1000
	return cells.DateAt(civil(year, 1, day)), year >= 1600 && day >= 1 && day <= 366
}

// steps reports whether most of a column's values differ from the one before, by no more than limit.
func (l *layout) steps(column int, limit float64) bool {
	previous, small := math.NaN(), 0
	for _, row := range l.body {
		value, _ := cells.Number(row.Cell(column))
		if step := math.Abs(value - previous); step > 0 && step <= limit {
			small++
		}
		previous = value
	}
	return 2*small >= len(l.body)
}

// decimalYear reads 1990, or 1990.0833 as R writes a monthly series.
func decimalYear(value float64) cells.Date {
	year, fraction := math.Modf(value)
	return cells.DateOf(int(year), min(12, 1+int(fraction*12+0.1)), 1, 0)
}

// fromParts reads year, month and day columns, by their names or, with no header, by their ranges.
func (l *layout) fromParts() *timing {
	year, month, day, dayOfYear := l.named(yearWords), l.named(monthWords), l.named(dayWords), l.named(dayOfYearWords)
	// A calendar year, not a water year beside it, goes with a month.
	if plain := slices.IndexFunc(l.names, func(n Name) bool { return n.is(yearWords) && !n.has("water* wy hydro*") }); plain >= 0 {
		year = plain
	}
	if l.header.Line == 0 {
		year, month, day = l.unnamedParts()
	}
	if year < 0 || !l.most(year, between(0, 9999, true)) {
		return nil
	}
	if month >= 0 && !l.most(month, func(cell string) bool { return monthNumber(cell) > 0 }) {
		month = -1 // "mm" may be a unit
	}
	if month < 0 && dayOfYear < 0 {
		dayOfYear = day
	}
	t := &timing{columns: []int{year}, format: "year"}
	switch {
	case month >= 0 && day >= 0:
		t.columns, t.format, dayOfYear = []int{year, month, day}, "year, month and day columns", -1
	case dayOfYear >= 0:
		t.columns, t.format, month, day = []int{year, dayOfYear}, "year and day-of-year columns", -1, dayOfYear
	case month >= 0:
		t.columns, t.format = []int{year, month}, "year and month columns"
	}
	// Years from 1 count a synthetic series; others of two digits lack their century.
	short := l.most(year, between(0, 99, true)) && l.body[0].Cell(year) != "1"
	t.read = func(row cells.Row) (cells.Date, bool) {
		y, ok := wholeNumber(row.Cell(year), 9999)
		m, d, dayOK := 1, 1, true
		if month >= 0 {
			m = monthNumber(row.Cell(month))
		}
		if day >= 0 {
			d, dayOK = wholeNumber(row.Cell(day), 366)
		}
		if dayOfYear >= 0 {
			return cells.DateAt(civil(y, 1, 1) + int64(d-1)*secondsPerDay), ok && dayOK && d > 0
		}
		date := cells.DateOf(y, m, d, 0)
		if month >= 0 && short {
			date.Shape = cells.ShortYear
		}
		return date, ok && dayOK && m > 0
	}
	if day >= 0 {
		l.addTimeOfDay(t)
	}
	return t
}

func wholeNumber(cell string, limit float64) (int, bool) {
	value, form := cells.Number(cell)
	if form == cells.NotNumber || value < 0 || value > limit || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}

func monthNumber(cell string) int {
	if month, ok := wholeNumber(cell, 12); ok {
		return month
	}
	return cells.Month(strings.ToLower(strings.TrimSuffix(cell, ".")))
}

// unnamedParts finds year, month and day side by side, in that order or its reverse, or a year and a month.
func (l *layout) unnamedParts() (year, month, day int) {
	isMonth := func(column int) bool { return l.most(column, between(1, 12, true)) }
	isDay := func(column int) bool { return l.most(column, between(1, 31, true)) }
	for year := range min(5, len(l.names)-2) {
		switch {
		case !l.most(year, between(1600, 2500, true)):
		case year >= 2 && isMonth(year-1) && isDay(year-2):
			return year, year - 1, year - 2
		case year+3 < len(l.names) && isMonth(year+1) && isDay(year+2):
			return year, year + 1, year + 2
		case isMonth(year+1) && l.steps(year+1, 1):
			return year, year + 1, -1
		}
	}
	if last := len(l.names) - 2; last >= 2 && l.most(last, between(1600, 2500, true)) && isMonth(last-1) && isDay(last-2) {
		return last, last - 1, last - 2
	}
	return -1, -1, -1
}

// addTimeOfDay extends a timing with any clock, hour, minute and zone columns.
func (l *layout) addTimeOfDay(t *timing) {
	add := func(column int, apply func(date *cells.Date, cell string) bool) {
		read := t.read
		t.columns = append(t.columns, column)
		t.read = func(row cells.Row) (cells.Date, bool) {
			date, ok := read(row)
			return date, ok && apply(&date, row.Cell(column))
		}
	}
	count := func(limit float64, seconds int) func(*cells.Date, string) bool {
		return func(date *cells.Date, cell string) bool {
			value, ok := wholeNumber(cell, limit)
			date.Seconds += int32(value * seconds)
			return ok
		}
	}
	next, hasHour := slices.Max(t.columns)+1, false
	for column, name := range l.names {
		beside := column >= next-2 && column <= next+1
		switch {
		case slices.Contains(t.columns, column) || name.has(leadWords):
		case !hasHour && beside && l.most(column, func(cell string) bool { _, ok := cells.ParseClock(cell); return ok }):
			hasHour = true
			add(column, func(date *cells.Date, cell string) bool {
				clock, ok := cells.ParseClock(cell)
				if ok {
					date.Seconds, date.Zone = clock.Seconds, clock.Zone
				}
				return ok || !startsWithDigit(cell)
			})
		case !hasHour && name.is(hourWords) && l.most(column, between(0, 24, true)),
			!hasHour && l.header.Line == 0 && column == next && column+1 < len(l.names) && l.most(column, between(0, 24, true)) && l.steps(column, 12):
			hasHour = true
			add(column, count(24, 3600))
		case !hasHour && beside && name.is(hourWords+" time hhmm") && l.most(column, between(0, 2400, true)) && l.most(column, func(cell string) bool { return strings.HasSuffix(cell, "0") || strings.HasSuffix(cell, "5") }):
			hasHour = true
			add(column, func(date *cells.Date, cell string) bool {
				value, ok := wholeNumber(cell, 2400)
				date.Seconds += int32(value/100*3600 + value%100*60)
				return ok
			})
		case hasHour && name.is(minuteWords+" mm") && l.most(column, between(0, 59, true)) && column == slices.Max(t.columns)+1:
			add(column, count(59, 60))
		case name.has(zoneWords):
			add(column, func(date *cells.Date, cell string) bool {
				date.Zone, _ = cells.ParseZone(cell)
				return true
			})
		}
	}
}
