package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/summary"
	"github.com/flowfit/flowfit/ui/internal/text"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// An actionGroup is a section of the help.
type actionGroup struct {
	title   string
	actions []action
}

// actionGroups returns every key that works now. The workspace's come first, so that its esc can skip an animation.
func (s *shell) actionGroups() []actionGroup {
	general := actionGroup{"General", []action{
		does(keyTheme, "dark or light", func() { s.theme = s.theme.WithDark(!s.theme.Dark) }),
		starts(keyMouse, "mouse on or off", s.toggleMouse),
		does(keyHelp, "this help", s.showHelp),
		does(keyQuit, "quit", func() { s.leave(tea.Quit) }),
	}}
	if s.space() == nil {
		return []actionGroup{general}
	}
	general.actions = slices.Insert(general.actions, 0, steps(keyWorkspace, "next workspace", func(by int) tea.Cmd {
		s.fallbacks = nil
		return s.show(wrap(s.tab, by, len(tabs)))
	}))
	return []actionGroup{{tabs[s.tab].name, append(s.choiceActions(), s.scene.actions...)}, {"Charts", s.chartActions()}, {"Files", s.fileActions()}, general}
}

func (s *shell) choiceActions() (actions []action) {
	d, sc := s.space().base(), s.scene
	if n := len(sc.choices); n > 0 {
		binding := renamed(keyChoose, fmt.Sprintf("1-%d", n), sc.noun)
		binding.SetKeys(keyChoose.Keys()[:n]...)
		actions = append(actions, action{binding, "choose the " + sc.noun, s.choose})
	}
	if len(sc.knobs) > 0 {
		actions = append(actions,
			steps(keyPick, "pick a parameter or setting", instantly(func(by int) { d.knob = wrap(d.knob, by, len(sc.knobs)) })),
			steps(keyNudge, "nudge it", sc.knobs[d.knob].nudge))
	}
	return actions
}

func (s *shell) choose(index int) tea.Cmd {
	s.space().base().view.Selected = index
	if s.scene.choose != nil {
		return s.scene.choose(index)
	}
	return nil
}

func (s *shell) chartActions() []action {
	d, charts := s.space().base(), s.scene.charts
	if len(charts) == 0 {
		return nil
	}
	return []action{
		steps(keyChart, "previous, next chart", instantly(func(by int) { s.focusOn(wrap(d.focus, by, len(charts))) })),
		does(keyPage, "the next three charts", func() {
			small := smallCharts(charts)
			s.focusOn(small[wrap(d.page, 1, (len(small)+pageSize-1)/pageSize)*pageSize])
		}),
		does(keyZoom, "chart to full screen, and back", func() { s.zoomed = !s.zoomed }),
		does(keyExplain, "explain the chart", func() { s.explaining = !s.explaining }),
		does(keyWarnings, "the verdict and all warnings", s.showWarnings),
		does(keyBack, "back", func() {
			s.zoomed, s.explaining = s.zoomed && s.explaining, false
		}),
	}
}

// pageSize is how many small charts stand side by side.
const pageSize = 3

func smallCharts(charts []figure.Chart) (indices []int) {
	for i, chart := range charts {
		if !chart.Wide {
			indices = append(indices, i)
		}
	}
	return indices
}

func (s *shell) focusOn(chart int) {
	d := s.space().base()
	d.focus = chart
	if place := slices.Index(smallCharts(s.scene.charts), chart); place >= 0 {
		d.page = place / pageSize
	}
}

func (s *shell) fileActions() []action {
	actions := []action{starts(keyOpen, "open a file", s.browse)}
	if s.file != nil {
		actions = append(actions, does(keyColumns, "choose the columns", func() { s.pickColumns(s.input, s.file.Files, "", nil) }))
	} else {
		actions = append(actions, starts(keySample, "the next built-in sample", func() tea.Cmd {
			return s.showSample(s.tab, cycle(tabs[s.tab].samples, s.space().base().input.Sample, 1))
		}))
	}
	actions = append(actions, does(keyReading, "how the file was read", s.showReading))
	if len(s.scene.charts) > 0 {
		actions = append(actions, does(keyExport, "save the chart: SVG, PNG, CSV", s.export))
	}
	if space, ok := s.space().(*errorsSpace); ok && len(s.scene.charts) > 0 {
		actions = append(actions, does(keySave, "save the model, for predict", func() { s.saveModel(space) }))
	}
	return actions
}

func (s *shell) toggleMouse() tea.Cmd {
	if s.mouse = !s.mouse; s.space() != nil {
		s.space().base().notice = map[bool]string{true: "The mouse is on.", false: "The mouse is off, so text can be selected."}[s.mouse]
	}
	return s.mouseMode()
}

// showHelp lists the keys from the actions themselves, in two columns.
func (s *shell) showHelp() {
	groups := s.actionGroups()
	s.dialog = &pager{title: "Keys", content: func(t *theme.Theme, width int) (lines []string) {
		var columns [2][]string
		half := min(width/2, 48)
		for i, group := range groups {
			column := &columns[min(i, 1)]
			if len(group.actions) > 0 {
				*column = append(*column, t.Line(half, theme.Bold(figure.Ink, group.title)))
			}
			for _, a := range group.actions {
				*column = append(*column, t.Line(6, theme.In(figure.Accent, a.Help().Key))+t.Line(half-6, theme.In(figure.Ink, a.meaning)))
			}
		}
		for row := range max(len(columns[0]), len(columns[1])) {
			lines = append(lines, lineAt(t, columns[0], row, half)+lineAt(t, columns[1], row, half)+t.Line(width-2*half))
		}
		return lines
	}}
}

// lineAt returns one of some lines of a width, or a blank one past their end.
func lineAt(t *theme.Theme, lines []string, row, width int) string {
	if row < len(lines) {
		return lines[row]
	}
	return t.Line(width)
}

func (s *shell) showWarnings() {
	paragraphs := []theme.Span{theme.Bold(figure.Ink, s.scene.verdict)}
	for _, warning := range s.scene.warnings {
		paragraphs = append(paragraphs, theme.In(figure.Warning, "! "+warning))
	}
	s.tell(text.Plural(len(s.scene.warnings), "warning"), paragraphs...)
}

func (s *shell) showReading() {
	record := s.space().base().record
	s.dialog = &pager{title: "How " + record.Name + " was read", content: func(t *theme.Theme, width int) (lines []string) {
		for _, table := range summary.Reading(record) {
			lines = append(lines, t.Line(width, theme.Bold(figure.Ink, table.Title)))
			for _, line := range table.Map(t.Plain).Lines(width) {
				lines = append(lines, t.Line(width, theme.In(figure.Ink, line)))
			}
			lines = append(lines, t.Line(width))
		}
		for _, warning := range summary.RecordWarnings(record) {
			lines = append(lines, wrapped(t, width, theme.In(figure.Warning, "! "+warning))...)
		}
		return lines
	}}
}
