package columns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/flowfit/flowfit/data/internal/cells"
)

func (l *layout) isTimeHeading(row cells.Row) bool {
	return parseName(row.Cell(max(0, l.anchor))).has(dateWords + " " + dayWords + " " + monthWords + " " + yearWords)
}

// couldBeHeader reports whether a row has about a cell for each column, and text over most columns of numbers.
func (l *layout) couldBeHeader(row cells.Row, spaced bool) bool {
	if slices.ContainsFunc(row.Cells, cells.IsDate) || strings.HasSuffix(row.Cell(0), ":") || len(row.Cells) < len(l.numeric)-1 || spaced && len(row.Cells) > 2*len(l.numeric) {
		return false
	}
	filled := len(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" }))
	numbers, columns := l.numbersIn(row)
	if filled < min(2, len(l.numeric)) || 2*filled < columns {
		return filled == 1 && len(l.numeric) <= 2 && l.onlyIndexBeside(row)
	}
	return 2*numbers < max(columns, 1) || l.isTimeHeading(row) || l.anchor >= 0 && row.Cell(l.anchor) == ""
}

// onlyIndexBeside reports whether a lone heading stands over the second of two columns, as pandas and R write a series.
func (l *layout) onlyIndexBeside(row cells.Row) bool {
	return len(row.Cells) == 2 && row.Cells[0] == "" || len(row.Cells) == 1 && parseName(row.Cells[0]).Kind == Flow
}

var (
	// fieldFormat is a cell of the row that follows a USGS header, such as 14n.
	fieldFormat = regexp.MustCompile(`^\d*[sdn]$`)
	unitCell    = regexp.MustCompile(`(?i)^([(\[].*|.*[/³²°%].*|units?|einheit|-+|\d*[sdn]|mm|cm|m|ft|cfs|cms|cumecs?|ml|gl|m3|m3s(-1)?|m3 s-1|deg.?c?|[ymdh:./ -]{6,})$`)
	unitNote    = regexp.MustCompile(`(?i)\b(?:units?(?: of measure)?|einheit)\b[:;,=\s]+(\S+)`)
)

// findHeader returns the column headings and units from the rows above the data.
func (l *layout) findHeader(above []cells.Row, spaced bool) (headings, units []string) {
	var candidates []cells.Row
	for _, row := range slices.Backward(above[max(0, len(above)-4):]) {
		if row.Comment && len(candidates) > 0 {
			break
		}
		if isUnitsRow(row) && len(candidates) == 0 && units == nil && len(above) > 1 {
			units = row.Cells
		} else if l.couldBeHeader(row, spaced) && (!row.Comment || len(row.Cells) == len(l.numeric) && recognised(row) > 0) {
			candidates = append(candidates, row)
		} else if len(candidates) > 0 || slices.ContainsFunc(row.Cells, cells.IsDate) {
			break
		}
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	l.header = candidates[0]
	for _, row := range candidates[1:] {
		if recognised(l.header) == 0 && recognised(row) > 0 && len(row.Cells) == len(l.header.Cells) {
			l.header = row
		}
	}
	headings = slices.Clone(l.header.Cells)
	if spaced {
		headings = joinBracketed(headings)
	}
	if len(headings) == len(l.numeric)-1 {
		headings = l.addUnnamed(headings)
	}
	return headings, units
}

// joinBracketed undoes the splitting of a heading such as "Qobs (m3/s)" at its space.
func joinBracketed(words []string) (headings []string) {
	for _, word := range words {
		if len(headings) > 0 && strings.IndexAny(word, "([") == 0 {
			headings[len(headings)-1] += " " + word
		} else {
			headings = append(headings, word)
		}
	}
	return headings
}

// addUnnamed finds the one column that has no heading: the time beside a date, R's row names, or the last.
func (l *layout) addUnnamed(headings []string) []string {
	first := l.body[0]
	if _, clock := cells.ParseClock(first.Cell(l.anchor + 1)); l.anchor >= 0 && l.anchor < len(headings) && clock {
		return slices.Insert(headings, l.anchor+1, "")
	}
	datesUnnamed := l.anchor == 0 && !parseName(headings[0]).has(dateWords+" "+dayWords+" "+monthWords)
	yearsFirst := l.anchor < 0 && parseName(headings[0]).is(yearWords) && l.most(0, between(1500, 2500, true))
	if datesUnnamed || l.anchor != 0 && l.counts(0) && !yearsFirst {
		return slices.Insert(headings, 0, "")
	}
	return headings
}

// counts reports whether a column holds whole numbers that always rise, as row numbers do.
func (l *layout) counts(column int) bool {
	previous := -1.0
	for _, row := range l.body {
		value, form := cells.Number(row.Cell(column))
		if form != cells.Whole || value <= previous {
			return false
		}
		previous = value
	}
	return true
}

func isUnitsRow(row cells.Row) bool {
	units, others := 0, 0
	for _, cell := range row.Cells {
		switch {
		case cell == "":
		case unitCell.MatchString(cell):
			if name := parseName(cell); name.Role != NoRole || name.Kind == Flow || name.Kind == Quantity {
				return false
			}
			units++
		default:
			others++
		}
	}
	return units > others
}

// recognised counts the cells of a row that are familiar as headings.
func recognised(row cells.Row) (count int) {
	for _, cell := range row.Cells {
		if name := parseName(cell); name.Role != NoRole || name.Kind != Unknown {
			count++
		}
	}
	return count
}

// statedUnit returns the unit that the notes above a table give, if any.
func statedUnit(notes []cells.Row) string {
	for _, row := range notes {
		if match := unitNote.FindStringSubmatch(strings.Join(row.Cells, " ")); match != nil && unitCell.MatchString(match[1]) {
			return cells.Excerpt(match[1])
		}
	}
	return ""
}
