package tui

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/text"
)

// A workspace is one analysis of one record. The shell draws what it describes.
type workspace interface {
	base() *desk
	start() tea.Cmd
	describe() scene
}

// The workspaces, in the order of their tabs.
const (
	errorsTab = iota
	forecastTab
	yearsTab
	extremesTab
)

var tabs = [...]struct {
	name, needs string
	samples     []string
	build       func(desk) workspace
}{
	{"Errors", "Errors needs a column of observed flows and one of simulated flows.", []string{"creek", "river", "dry"}, newErrorsSpace},
	{"Forecast", "Forecast needs forecasts with issue times and leads, or a simulation, beside dated observations.", []string{"forecast", "river"}, newForecastSpace},
	{"Years", "Years needs at least 8 positive annual values, or a finer record with that many complete years.", []string{"nile", "set1", "set2", "set3"}, newYearsSpace},
	{"Extremes", "Extremes needs at least 10 annual maxima, or a finer record with that many complete years.", []string{"peaks", "river", "nile"}, newExtremesSpace},
}

// A desk is what every workspace has.
type desk struct {
	// ctx ends when the workspace is closed.
	ctx    context.Context
	close  context.CancelFunc
	config *Config
	input  Input
	record *data.Record

	view figure.View
	// focus is the chart in view, page the group of small charts on the screen, and knob the setting that + and - move.
	focus, page, knob int
	// work is the analysis itself, and problem why the record cannot feed it.
	work    job
	problem error
	// notice answers the last key, and goes with the next.
	notice string
}

func (d *desk) base() *desk { return d }

// A scene is all that the shell needs to draw a workspace and to route keys to it. It is cheap to make.
type scene struct {
	// about describes the data, most important part first.
	about []string
	// choices are what the number keys choose, and noun what they are. Row i of the table belongs to choice i.
	choices []string
	noun    string
	choose  func(index int) tea.Cmd
	knobs   []knob
	// busy is work in hand, and note a result that stays in sight.
	busy, note string

	// charts is empty until there is a result.
	charts   []figure.Chart
	table    text.Table
	verdict  string
	warnings []string

	actions []action
	// hints are the keys for the footer, most useful first, and wideHints those for when the wide chart is in focus.
	hints, wideHints []key.Binding
	// point moves a cursor to a value on the wide chart's x axis.
	point func(x float64)
	// command returns the arguments that give the same result without the explorer.
	command func() []string
}

// A knob is a setting or a parameter that the user can pick and nudge.
type knob struct {
	name, value string
	nudge       func(by int) tea.Cmd
}

// viewActions are the keys for how models and flows are shown.
func (d *desk) viewActions(noun string, levels ...int) []action {
	actions := []action{
		does(keyCompare, "overlay every "+noun, func() { d.view.Overlay = !d.view.Overlay }),
		does(keyAxes, "flow axes: sqrt, log, linear", func() {
			d.view.Flows = figure.Scale(wrap(int(d.view.Flows), 1, len(figure.FlowScales)))
			d.notice = "Flows are on " + figure.FlowScales[d.view.Flows] + " axes."
		}),
	}
	if len(levels) > 0 {
		var names []string
		for _, level := range levels {
			names = append(names, strconv.Itoa(level))
		}
		actions = append(actions, steps(keyLevel, "band: "+strings.Join(names, ", ")+"%", instantly(func(by int) { d.view.Level = cycle(levels, d.view.Level, by) })))
	}
	return actions
}

// viewFlags returns the flags that give the view, with the selected thing by name.
func (d *desk) viewFlags(selected string) []string {
	flags := []string{"--select", selected, "--axes", figure.FlowScales[d.view.Flows]}
	if d.view.Overlay {
		flags = append(flags, "--overlay")
	}
	return withInt(flags, "--level", d.view.Level, 90)
}

// withInt adds a flag unless it has its usual value.
func withInt(flags []string, name string, value, usual int) []string {
	if value == usual {
		return flags
	}
	return append(flags, name, strconv.Itoa(value))
}

func withSeed(flags []string, seed uint64) []string {
	if seed == 1 {
		return flags
	}
	return append(flags, "--seed", strconv.FormatUint(seed, 10))
}

var timeHints = []key.Binding{keyPan, keyStretch, keyCursor}

// spanActions are the keys that move through a hydrograph.
func spanActions(span *figure.Span) []action {
	return []action{
		steps(keyPan, "pan the hydrograph", instantly(func(by int) { *span = span.Pan(by) })),
		steps(keyStretch, "zoom it in, out", instantly(func(by int) { *span = span.Zoom(1.25 + 0.75*float64(by)) })),
		steps(keyCursor, "move its cursor a step", instantly(func(by int) { *span = span.MoveCursor(by) })),
		steps(keyLeap, "move its cursor far", instantly(func(by int) { *span = span.MoveCursor(by * max(2, (span.End-span.First)/20)) })),
	}
}

// spanDates returns the first and last dates of a span, as --from and --to take them.
func spanDates(step data.Step, times []int64, span figure.Span) (from, to string) {
	return step.Format(times[span.First]), step.Format(times[span.End-1])
}

func pointAt(span *figure.Span, times []int64, t int64) {
	row, _ := slices.BinarySearch(times, t)
	*span = span.MoveCursor(min(row, span.End-1) - span.Cursor)
}
