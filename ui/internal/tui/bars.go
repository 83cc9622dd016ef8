package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// ends sets spans at the left and the right end of a line. The right ones are kept whole.
func (s *shell) ends(left, right []theme.Span) string {
	width := min(s.width, s.theme.Width(right...))
	return s.theme.Line(s.width-width, left...) + s.theme.Line(width, right...)
}

// button appends a span that can be clicked to a line that starts at a column.
func (s *shell) button(line []theme.Span, start, row int, span theme.Span, click func() tea.Cmd) []theme.Span {
	s.regions = append(s.regions, region{area: area{start + s.theme.Width(line...), row, s.theme.Width(span), 1}, click: func(int) tea.Cmd { return click() }})
	return append(line, span)
}

func (s *shell) header() string {
	left := []theme.Span{theme.Bold(figure.Accent, " flowfit")}
	space := s.space()
	if space == nil {
		return s.theme.Line(s.width, left...)
	}
	right := []theme.Span{theme.In(figure.Muted, keyWorkspace.Help().Key+":")}
	tabsWidth := s.theme.Width(right...)
	for _, tab := range tabs {
		tabsWidth += len(tab.name) + 2
	}
	for i, tab := range tabs {
		span := theme.In(figure.Muted, " "+tab.name+" ")
		if i == s.tab {
			span = theme.Bold(figure.Accent, "["+tab.name+"]")
		}
		right = s.button(right, s.width-tabsWidth, 0, span, func() tea.Cmd { return s.show(i) })
	}
	left = append(left, theme.Bold(figure.Ink, "  "+space.base().record.Name))
	for _, part := range s.scene.about {
		if span := theme.In(figure.Muted, "  "+part); part != "" && s.theme.Width(left...)+s.theme.Width(span) < s.width-tabsWidth {
			left = append(left, span)
		}
	}
	return s.ends(left, append([]theme.Span{{Text: " "}}, right...))
}

// bar shows the choices if there is room, the knobs, and what is going on.
func (s *shell) bar(row int) string {
	if s.space() == nil {
		return s.theme.Line(s.width)
	}
	d, sc := s.space().base(), s.scene
	status := []theme.Span{theme.In(figure.Accent, " "+cmp.Or(s.loading.status(), s.saving.status(), sc.busy, sc.note)+" ")}
	var line []theme.Span
	for i, choice := range sc.choices {
		span := theme.In(figure.ModelRole(i), fmt.Sprintf(" %d %s ", i+1, choice))
		if i == d.view.Selected {
			span.Text, span.Style.Bold = fmt.Sprintf("[%d %s]", i+1, choice), true
		}
		if s.large() || i == d.view.Selected && (s.zoomed || s.explaining) {
			line = s.button(line, 0, row, span, func() tea.Cmd { return s.choose(i) })
		}
	}
	if len(line) > 0 {
		line = append(line, theme.Span{Text: "  "})
	}
	knobs := make([]theme.Span, len(sc.knobs))
	for i, k := range sc.knobs {
		if knobs[i] = theme.In(figure.Ink, " "+k.name+" "+k.value+" "); i == d.knob {
			knobs[i] = theme.Bold(figure.Accent, "▸"+k.name+" "+k.value+" ")
		}
	}
	// The knobs scroll, so that the picked one is always in sight.
	first, room := 0, s.width-s.theme.Width(line...)-s.theme.Width(status...)-2
	for first < d.knob && s.theme.Width(knobs[first:d.knob+1]...) > room {
		first++
	}
	if first > 0 {
		line = append(line, theme.In(figure.Muted, "…"))
	}
	for i := first; i < len(knobs); i++ {
		line = s.button(line, 0, row, knobs[i], func() tea.Cmd { d.knob = i; return nil })
	}
	return s.ends(line, status)
}

// chartStrip names every chart, so that those off the screen are not a secret.
func (s *shell) chartStrip(row int) string {
	var line []theme.Span
	shown := s.onScreen()
	for i, chart := range s.scene.charts {
		span := theme.In(figure.Muted, " "+chart.Name+" ")
		if i == s.space().base().focus {
			span = theme.Bold(figure.Accent, "▸"+chart.Name+" ")
		} else if !s.zoomed && slices.Contains(shown, i) {
			span.Style.Role = figure.Ink
		}
		line = s.button(line, 0, row, span, func() tea.Cmd { s.focusOn(i); return nil })
	}
	return s.theme.Line(s.width, line...)
}

// footer shows a notice, or as many hints as fit before help and quit.
func (s *shell) footer() string {
	t := s.theme
	hint := func(b key.Binding) []theme.Span {
		return []theme.Span{theme.In(figure.Accent, " "+b.Help().Key), theme.In(figure.Muted, " "+b.Help().Desc+" ")}
	}
	var line, last []theme.Span
	var hints []key.Binding
	if s.dialog != nil {
		hints = s.dialog.hints()
	} else {
		if space := s.space(); space != nil && space.base().notice != "" {
			return t.Line(s.width, theme.Bold(figure.Accent, " "+space.base().notice))
		}
		hints, last = s.hints(), append(hint(keyHelp), hint(keyQuit)...)
	}
	for _, binding := range hints {
		if spans := hint(binding); t.Width(line...)+t.Width(spans...)+t.Width(last...) <= s.width+1 {
			line = append(line, spans...)
		}
	}
	if line = append(line, last...); len(line) > 0 {
		line[len(line)-1].Text = strings.TrimRight(line[len(line)-1].Text, " ")
	}
	return t.Line(s.width, line...)
}

func (s *shell) hints() []key.Binding {
	sc := s.scene
	switch {
	case s.space() == nil:
		return nil
	case len(sc.charts) == 0 && s.file != nil:
		return []key.Binding{keyWorkspace, keyOpen, keyColumns, keyReading}
	case len(sc.charts) == 0:
		return []key.Binding{keyWorkspace, keyOpen, keySample}
	}
	hints := []key.Binding{s.choiceActions()[0].Binding, keyChart}
	if s.zoomed || s.explaining {
		hints = append(hints, keyBack)
	} else {
		hints = append(hints, keyZoom)
	}
	if sc.charts[s.space().base().focus].Wide {
		hints = append(hints, sc.wideHints...)
	}
	hints = append(append(hints, keyExplain), sc.hints...)
	if s.file == nil {
		hints = append(hints, keySample)
	}
	return append(hints, keyWorkspace, keyOpen, keyExport)
}
