package columns

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flowfit/flowfit/data/internal/cells"
)

// ErrWhichColumn marks a table whose names do not say which columns to use.
var ErrWhichColumn = errors.New("choose with --obs and --sim, by name or by number from 1")

// A Request says which series are wanted of a table.
type Request struct {
	// Observed and Simulated are a column's name or number, "none", or empty to choose by name.
	Observed, Simulated string
	// Lone is the role of a series whose name gives it none, where there is no other.
	Lone Role
	// Taken lists columns that have another use.
	Taken []*Column
}

// A Choice is the columns that were chosen. Either may be nil.
type Choice struct {
	Observed, Simulated *Column
	// Undecided lists columns that could be the simulation, though their names do not say so.
	Undecided []*Column
	Warnings  []string
}

// Choose picks the observed and simulated columns.
func (t *Table) Choose(request Request) (choice Choice, err error) {
	if choice.Observed, err = t.named(request.Observed, "--obs"); err != nil {
		return choice, err
	}
	if choice.Simulated, err = t.named(request.Simulated, "--sim"); err != nil {
		return choice, err
	}
	c := chooser{t, &choice, request.Taken}
	wantObserved, wantSimulated := request.Observed == "", request.Simulated == ""
	if wantObserved {
		choice.Observed = c.byRole(Observed, choice.Simulated)
	}
	if wantSimulated {
		choice.Simulated = c.byRole(Simulated, choice.Observed)
	}
	switch {
	case request.Lone == Simulated && choice.Simulated == nil:
		choice.Simulated, err = c.byKind("--sim")
		if err == nil && choice.Simulated == nil && wantObserved && choice.Observed != nil {
			err = fmt.Errorf("no column holds a simulation; the columns are %s; %w", names(t.Columns), ErrWhichColumn)
		}
	case wantObserved && choice.Observed == nil:
		if choice.Observed, err = c.byKind("--obs"); request.Lone == Simulated {
			err = nil // observations are optional here
		} else if err == nil && choice.Observed == nil && wantSimulated && choice.Simulated != nil {
			choice.Observed, choice.Simulated = choice.Simulated, nil
			c.warn(fmt.Sprintf("Column %s is the only series, so it is taken as the observations.", choice.Observed.Text))
		}
	}
	if err != nil {
		return choice, err
	}
	if request.Lone == Simulated && choice.Simulated == nil || request.Lone == Observed && choice.Observed == nil {
		if opposite := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Role != NoRole && c.Role != request.Lone }); opposite >= 0 {
			return choice, fmt.Errorf("no column holds %s, and %s is named as the opposite; of two files the observations come first; %w",
				map[Role]string{Observed: "observations", Simulated: "a simulation"}[request.Lone], t.Columns[opposite].Text, ErrWhichColumn)
		}
		return choice, fmt.Errorf("no column holds a series of numbers to analyse; the columns are %s; %w", names(t.Columns), ErrWhichColumn)
	}
	if err := t.checkOneTimeAxis(choice); err != nil {
		return choice, err
	}
	if wantSimulated && choice.Simulated == nil {
		choice.Undecided = c.free(func(col *Column) bool {
			return col.Kind <= Unknown && col.Role == NoRole && col.holdsSeries() && !col.has("calculated original")
		})
	}
	return choice, nil
}

// checkOneTimeAxis refuses two series that stand side by side, each with dates of its own that differ.
func (t *Table) checkOneTimeAxis(choice Choice) error {
	if choice.Observed == nil || choice.Simulated == nil || t.time == nil {
		return nil
	}
	for _, c := range t.Columns[min(choice.Observed.Index, choice.Simulated.Index):max(choice.Observed.Index, choice.Simulated.Index)] {
		for _, row := range t.layout.body {
			if own, first := row.Cell(c.Index), row.Cell(t.time.columns[0]); !c.IsTime && own != first && cells.IsDate(own) && !c.has(bookkeepingWords) {
				return fmt.Errorf("line %d: the two series have dates of their own, %s and %s; save each as a file, and give both to be joined by time",
					row.Line, cells.Excerpt(first), cells.Excerpt(own))
			}
		}
	}
	return nil
}

func (t *Table) named(wanted, flag string) (*Column, error) {
	if wanted == "" || strings.EqualFold(wanted, "none") {
		return nil, nil
	}
	index, err := find(t.layout.names, wanted, flag)
	if err != nil {
		return nil, err
	}
	c := t.Columns[index]
	if c.IsTime {
		return nil, fmt.Errorf("column %s, given for %s, holds the dates; if it does not, name the dates with --date, or say --date none", c.Text, flag)
	}
	return c, nil
}

type chooser struct {
	table *Table
	*Choice
	taken []*Column
}

func (c chooser) warn(sentence string) { c.Warnings = append(c.Warnings, sentence) }

// free returns the columns without a use that pass a test.
func (c chooser) free(test func(*Column) bool) (found []*Column) {
	for _, col := range c.table.Columns {
		if !col.IsTime && col != c.Observed && col != c.Simulated && test(col) && !slices.Contains(c.taken, col) {
			found = append(found, col)
		}
	}
	return found
}

// byRole returns the column whose name gives it a role: the partner's twin if it has one, else the first with values.
func (c chooser) byRole(role Role, partner *Column) *Column {
	found := c.free(func(col *Column) bool { return col.Role == role && col.Kind <= Unknown })
	mayBeFlow := func(col *Column) bool { return col.Kind <= Value || col.Role != NoRole && col.Kind == Unknown }
	if len(found) == 0 && len(c.free(mayBeFlow)) == 0 && (partner == nil || partner.Kind == Quantity) {
		found = c.free(func(col *Column) bool { return col.Role == role && col.Kind == Quantity })
	}
	if partner != nil && partner.stem() != "" {
		// Raven names the simulation by the sub-basin alone.
		if twins := c.free(func(col *Column) bool {
			return col.stem() == partner.stem() && (col.Role == role || col.Role == NoRole)
		}); len(twins) > 0 {
			return twins[0]
		}
	}
	if filled := slices.DeleteFunc(slices.Clone(found), func(col *Column) bool { return !col.hasValues() }); len(filled) > 0 {
		found = filled
	} else {
		found = slices.DeleteFunc(found, func(col *Column) bool { return col.Words > 0 && !isBlank(col.FirstWord) })
	}
	// The best match is the name that starts as the partner's does, or else the middle of an ensemble.
	slices.SortStableFunc(found, func(a, b *Column) int { return b.affinity(partner) - a.affinity(partner) })
	return c.first(found, map[Role]string{Observed: "--obs", Simulated: "--sim"}[role])
}

func (c *Column) affinity(partner *Column) (score int) {
	if partner != nil && partner.stem() != "" && strings.HasPrefix(c.stem()+" ", partner.stem()+" ") {
		score += 2
	}
	if c.has("median mean 50") {
		score++
	}
	return score
}

func (c chooser) first(found []*Column, flag string) *Column {
	if len(found) == 0 {
		return nil
	}
	if len(found) > 1 {
		c.warn(fmt.Sprintf("%s was taken, not %s; %s chooses another.", Title(found[0].Text), names(found[1:]), flag))
	}
	return found[0]
}

// byKind returns the likeliest series among the columns whose names give no role. It refuses to choose among unknown names.
func (c chooser) byKind(flag string) (*Column, error) {
	for kind := Flow; kind <= Quantity; kind++ {
		found := c.free(func(col *Column) bool {
			return col.Kind == kind && col.Role == NoRole && (col.holdsSeries() || kind == Flow && col.Numbers > 0)
		})
		if mean := slices.IndexFunc(found, func(col *Column) bool { return col.has("00003 50 median " + valueWords) }); mean > 0 {
			found[0], found[mean] = found[mean], found[0]
		}
		switch {
		case len(found) == 0:
		case kind == Quantity && (c.Observed != nil || c.Simulated != nil):
		case len(found) > 1 && kind >= Unknown:
			return nil, fmt.Errorf("the names do not say which of the columns %s to use for %s; %w", names(found), flag, ErrWhichColumn)
		default:
			return c.first(found, flag), nil
		}
	}
	return nil, nil
}

func names(columns []*Column) string { return List(Names(columns)) }

// Names returns the headings of columns.
func Names(columns []*Column) (texts []string) {
	for _, c := range columns {
		texts = append(texts, c.Text)
	}
	return texts
}
