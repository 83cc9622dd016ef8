package columns

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flowfit/flowfit/data/internal/cells"
)

// isMonthTable reports whether a table has a row for each year and a column for each month, from January.
func isMonthTable(l *layout) bool {
	january := januaryColumn(l)
	return january >= 0 && january+12 <= len(l.names) && yearColumn(l) >= 0 &&
		cells.Month(strings.ToLower(l.names[january+11].Text)) == 12
}

func januaryColumn(l *layout) int {
	return slices.IndexFunc(l.names, func(n Name) bool { return cells.Month(strings.ToLower(n.Text)) == 1 })
}

func yearColumn(l *layout) int {
	return slices.IndexFunc(l.names, func(n Name) bool { return n.is(yearWords) })
}

// unfoldMonths rewrites such a table with a row for each month.
func unfoldMonths(grid *cells.Grid, l *layout) (*layout, error) {
	year, january := yearColumn(l), januaryColumn(l)
	err := grid.Reshape("a column for each month", func(row cells.Row, yield func(cells.Row) bool) bool {
		if row.Line == l.header.Line {
			return yield(cells.Row{Line: row.Line, Cells: []string{"year", "month", "value"}})
		}
		if row.Line < l.firstLine || row.Comment || !cells.IsNumber(row.Cell(year)) {
			return true
		}
		for month := range 12 {
			if !yield(cells.Row{Line: row.Line, Cells: []string{row.Cell(year), strconv.Itoa(month + 1), row.Cell(january + month)}}) {
				return false
			}
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	return findLayout(grid)
}
