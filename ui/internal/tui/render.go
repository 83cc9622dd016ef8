package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/termplot"
	"github.com/flowfit/flowfit/ui/internal/text"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// The smallest screen that is drawn, and the smallest that shows four charts.
const (
	minWidth, minHeight     = 70, 20
	largeWidth, largeHeight = 120, 35
)

func (s *shell) tooSmall() bool { return s.width > 0 && (s.width < minWidth || s.height < minHeight) }

func (s *shell) large() bool { return s.width >= largeWidth && s.height >= largeHeight }

// render returns the whole screen, and notes what the mouse can reach on it.
func (s *shell) render() string {
	s.regions = nil
	if s.width <= 0 || s.height <= 0 {
		return ""
	}
	if s.tooSmall() {
		return strings.Join(termplot.Centred(s.theme, s.width, s.height, theme.Bold(figure.Ink, "Too small"),
			theme.In(figure.Muted, fmt.Sprintf("This window is %d×%d, and flowfit needs %d×%d. Enlarge it, or press q.", s.width, s.height, minWidth, minHeight))), "\n")
	}
	lines := []string{s.header()}
	if s.dialog != nil {
		s.regions = nil
		lines = append(lines, s.dialog.draw(s.theme, s.width, s.height-2)...)
	} else {
		lines = append(lines, s.bar(len(lines)))
		lines = append(lines, s.body(len(lines), s.height-len(lines)-1)...)
	}
	return strings.Join(append(lines, s.footer()), "\n")
}

// body returns the lines between the bar and the footer, the first of which is at row top.
func (s *shell) body(top, height int) []string {
	t, space := s.theme, s.space()
	switch {
	case space == nil:
		return termplot.Centred(t, s.width, height, theme.Bold(figure.Ink, text.Sentence(s.loading.status())), theme.In(figure.Muted, "Press esc to cancel."))
	case space.base().problem != nil:
		return termplot.Centred(t, s.width, height, theme.Bold(figure.Ink, tabs[s.tab].needs), theme.Span{},
			theme.In(figure.Warning, space.base().record.Name+": "+space.base().problem.Error()+"."))
	case len(s.scene.charts) == 0:
		return termplot.Centred(t, s.width, height, theme.In(figure.Muted, text.Sentence(s.scene.busy)))
	}
	d := space.base()
	focused := s.scene.charts[d.focus].Build()
	var above, below []string
	var tableRows []region
	if s.large() {
		above = []string{s.chartStrip(top)}
	}
	if s.explaining {
		below = s.explanation(focused)
	} else if !s.zoomed {
		below, tableRows = s.scores()
	}
	const smallestChart = 8
	below = below[:min(len(below), height-len(above)-smallestChart)]
	top, height = top+len(above), height-len(above)-len(below)
	for _, row := range tableRows {
		row.top += top + height
		s.regions = append(s.regions, row)
	}
	if s.zoomed || !s.large() {
		return slices.Concat(above, s.panel(d.focus, focused, area{0, top, s.width, height}), below)
	}
	return slices.Concat(above, s.dashboard(focused, top, height), below)
}

// onScreen returns the charts of the dashboard: the small ones of the page, then the wide one.
func (s *shell) onScreen() []int {
	small := smallCharts(s.scene.charts)
	first := min(s.space().base().page*pageSize, len(small)-pageSize)
	return append(small[first:first+pageSize], slices.IndexFunc(s.scene.charts, func(c figure.Chart) bool { return c.Wide }))
}

func (s *shell) dashboard(focused figure.Figure, top, height int) []string {
	upper := (height + 1) / 2
	lines := make([]string, upper)
	for place, chart := range s.onScreen() {
		f := focused
		if chart != s.space().base().focus {
			f = s.scene.charts[chart].Build()
		}
		if place == pageSize {
			return append(lines, s.panel(chart, f, area{0, top + upper, s.width, height - upper})...)
		}
		left, right := place*s.width/pageSize, (place+1)*s.width/pageSize
		for row, line := range s.panel(chart, f, area{left, top, right - left, upper}) {
			lines[row] += line
		}
	}
	return lines
}

func (s *shell) panel(chart int, f figure.Figure, at area) []string {
	if !s.large() {
		f.Title = fmt.Sprintf("%d/%d %s", chart+1, len(s.scene.charts), f.Title)
	}
	panel := termplot.Draw(f, s.theme, at.width, at.height, chart == s.space().base().focus)
	wide, point := s.scene.charts[chart].Wide, s.scene.point
	s.regions = append(s.regions, region{at, wide, func(column int) tea.Cmd {
		s.focusOn(chart)
		if x := column - at.left - panel.Left; wide && point != nil && x >= 0 && x < panel.Width {
			point(f.X.Value((float64(x) + 0.5) / float64(panel.Width)))
		}
		return nil
	}})
	return panel.Lines
}

// wrapped sets a paragraph in lines of a width.
func wrapped(t *theme.Theme, width int, paragraph theme.Span) (lines []string) {
	for _, line := range t.Wrap(paragraph.Text, width) {
		lines = append(lines, t.Line(width, theme.Span{Text: line, Style: paragraph.Style}))
	}
	return lines
}

func (s *shell) explanation(f figure.Figure) (lines []string) {
	const margin = 7
	for _, part := range [][2]string{{" Shows", f.Shows}, {" Good", f.Good}, {" Here", cmp.Or(f.Empty, f.Says)}} {
		label := part[0]
		for _, line := range wrapped(s.theme, s.width-margin-1, theme.In(figure.Ink, part[1])) {
			lines, label = append(lines, s.theme.Line(margin, theme.Bold(figure.Accent, label))+line+" "), ""
		}
	}
	for len(lines) < scoreRows {
		lines = append(lines, s.theme.Line(s.width))
	}
	return lines
}
