package columns

import (
	"slices"
	"strconv"
	"strings"
)

// findValidTiming returns the valid time of a forecast, in a table whose rows are timed by their issue.
func (t *Table) findValidTiming() *timing {
	l := t.layout
	if t.time == nil {
		return nil
	}
	order, _ := dateOrder(t.options.DateFormat)
	first := l.names[t.time.columns[0]]
	isIssue := first.has(issueWords) && !first.has("start") && !first.has(validWords)
	return l.namedTiming(order, func(n Name) bool {
		return n.Text != first.Text && n.has(validWords+" "+dateWords) && !n.has(leadWords) && (isIssue || n.has("valid* target"))
	})
}

func (t *Table) isLead(n Name) bool {
	numbered := strings.ContainsAny(n.Text, "0123456789")
	return !numbered && (n.has(leadWords) && n.Kind != Flow || n.has("forecast fcst") && n.has("hour* day* step* period") || n.Text == "step" && t.repeatsTimes())
}

func (t *Table) repeatsTimes() bool {
	body := t.layout.body
	return t.time != nil && len(body) > 1 && body[0].Cell(t.time.columns[0]) == body[1].Cell(t.time.columns[0])
}

// LeadColumn returns the column that gives each row's lead, or nil.
func (t *Table) LeadColumn() *Column {
	for _, c := range t.Columns {
		if t.time != nil && !c.IsTime && c.Numbers > 0 && t.isLead(c.Name) {
			return c
		}
	}
	return nil
}

// HasValidTimes reports whether each row has a valid time as well as an issue time.
func (t *Table) HasValidTimes() bool { return t.valid != nil }

// ValidTimes returns the valid time of each row.
func (t *Table) ValidTimes() (Times, error) { return t.resolve(t.valid, t.dates[1]) }

// TimeName reports whether the name of the rows' time calls it the issue time, or the valid time.
func (t *Table) TimeName() (issue, valid bool) {
	name := t.Columns[t.time.columns[0]]
	return name.has(issueWords) && !name.has(validWords), name.has(validWords)
}

// LeadUnit returns "minute", "hour", "day", "week" or "month" if a lead's name gives one.
func (n Name) LeadUnit() string {
	n.words = append(splitWords(n.Unit), n.words...)
	for _, unit := range []struct {
		name  string
		words vocabulary
	}{{"minute", "min mins minute*"}, {"hour", "hour* hr hrs fhr fhour"}, {"day", "day* d"}, {"week", "week*"}, {"month", "month*"}} {
		if n.has(unit.words) {
			return unit.name
		}
	}
	// An h after the number is hours; one before it is the horizon.
	if i := slices.Index(n.words, "h"); i >= 0 && (n.Unit == "h" || i == len(n.words)-1) {
		return "hour"
	}
	return ""
}

// A LeadSeries is a column that holds the forecasts of one lead.
type LeadSeries struct {
	*Column
	Lead int
}

// LeadSeries returns the columns of a table that has one for each lead, such as lead_1, lead_2 or fcst_6h, fcst_12h.
// Where there are several such families, it returns the first, or the one that holds the column named.
func (t *Table) LeadSeries(named string) []LeadSeries {
	const familyWords = leadWords + " fcst* forecast* fc f day* d hour* hr h t step week* month*"
	var families [][]LeadSeries
	var patterns []string
	for _, c := range t.Columns {
		last := len(c.words) - 1
		for last >= 0 && !startsWithDigit(c.words[last]) {
			last--
		}
		if t.time == nil || c.IsTime || last < 0 || c.Role == Observed || !c.has(familyWords) || c.has("member* ens* mem") {
			continue
		}
		lead, err := strconv.Atoi(c.words[last])
		if err != nil || lead > 10_000 {
			continue
		}
		pattern := strings.Join(slices.Concat(c.words[:last], []string{"#"}, c.words[last+1:]), " ")
		if !slices.Contains(patterns, pattern) {
			patterns, families = append(patterns, pattern), append(families, nil)
		}
		family := &families[slices.Index(patterns, pattern)]
		*family = append(*family, LeadSeries{c, lead})
	}
	for _, family := range families {
		if len(family) > 1 && (named == "" || slices.ContainsFunc(family, func(s LeadSeries) bool { return strings.EqualFold(s.Text, named) })) {
			return family
		}
	}
	return nil
}
