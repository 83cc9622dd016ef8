package tui

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/output"
	"github.com/flowfit/flowfit/ui/internal/report"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// A saving is something to write to a file of the user's choice.
type saving struct {
	title, suggestion string
	intro             []theme.Span
	write             func(w io.Writer, path string) error
	// command returns the arguments that write the same file without the explorer.
	command func(path string) []string
}

func (s *shell) export() {
	chart, command := s.scene.charts[s.space().base().focus], s.scene.command()
	f := chart.Build().WithoutCursor()
	m := &menu{title: "Save " + f.Title, intro: commandNote(append(command, "--chart", chart.ID))}
	for _, format := range [][2]string{{"svg", "a drawing, for a paper"}, {"png", "a picture at 300 dots an inch"}, {"csv", "the numbers"}} {
		if f.Table != nil && format[0] != "csv" {
			continue
		}
		m.items = append(m.items, item{strings.ToUpper(format[0]), format[1], func() tea.Cmd {
			s.askName(saving{
				m.title, s.stem() + "-" + chart.ID + "." + format[0], nil,
				func(w io.Writer, path string) error {
					format, err := report.FormatOf(path)
					if err != nil {
						return err
					}
					return report.WriteFigure(w, f, format, chart.Wide)
				},
				func(path string) []string { return append(command, "--chart", chart.ID, "--figure", path) },
			})
			return nil
		}})
	}
	s.dialog = m
}

func (s *shell) saveModel(space *errorsSpace) {
	fit := space.charts.Models[space.view.Selected]
	if fit.Err != nil {
		space.notice = "This model has no fit to save."
		return
	}
	saved, command := space.sample.Save(fit.Model), append(space.fitCommand(), "--model", string(fit.Model.Family))
	var intro []theme.Span
	if best := space.comparison.Best; best != space.view.Selected {
		intro = append(intro, theme.In(figure.Warning, fmt.Sprintf("The verdict names %s. To save that instead, press esc, then %d.", space.comparison.Fits[best].Model.Family, best+1)))
	}
	s.askName(saving{
		"Save the " + string(fit.Model.Family) + " model", s.stem() + "-model.json", intro,
		func(w io.Writer, _ string) error { return saved.Write(w) },
		func(path string) []string { return append(command, "--save", path) },
	})
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN_]+`)

// stem is the start of a suggested name.
func (s *shell) stem() string {
	name := s.space().base().record.Name
	return strings.Trim(unsafeInName.ReplaceAllString(strings.TrimSuffix(name, filepath.Ext(name)), "-"), "-")
}

func (s *shell) askName(what saving) {
	s.dialog = &menu{title: what.title, intro: what.intro, field: newField(what.suggestion), label: "File name: ", submit: func(typed string) tea.Cmd {
		path := resolve(".", typed)
		if err := output.CheckTarget(path, s.input.Paths); err != nil {
			s.complain("Not saved", err)
			return nil
		}
		if _, err := os.Lstat(path); err != nil {
			return s.save(what, path)
		}
		what.suggestion = typed
		s.dialog = &menu{title: "Replace the file?", intro: []theme.Span{theme.In(figure.Warning, data.Printable(path)+" exists already.")}, items: []item{
			{"No", "choose another name", func() tea.Cmd { s.askName(what); return nil }},
			{"Yes", "replace it", func() tea.Cmd { return s.save(what, path) }},
		}}
		return nil
	}}
}

func (s *shell) save(what saving, path string) tea.Cmd {
	return s.saving.start(s.ctx, "saving", func(ctx context.Context, _ func(int64, int64)) outcome {
		err := output.WriteFile(ctx, path, func(w io.Writer) error { return what.write(w, path) })
		return func() tea.Cmd {
			if err != nil {
				s.complain("Not saved", err)
			} else {
				s.tell("Saved "+data.Printable(path), commandNote(what.command(path))...)
			}
			return nil
		}
	})
}

var safeInShell = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

func commandNote(args []string) []theme.Span {
	line := "flowfit"
	for _, arg := range args {
		if !safeInShell.MatchString(arg) {
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		line += " " + data.Printable(arg)
	}
	return []theme.Span{theme.In(figure.Muted, "This command gives the same result:"), theme.In(figure.Ink, line)}
}
