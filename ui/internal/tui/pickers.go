package tui

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/text"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// ask puts a file's open question to the user, and reads it again with the answer.
func (s *shell) ask(input Input, ambiguity *data.AmbiguityError, cancel func()) {
	// What follows the last semicolon is the flag that a command would need.
	reason := ambiguity.Error()
	reason = reason[:max(0, strings.LastIndex(reason, "; "))] + "."
	answer := func(label, detail string, option *string, value string) item {
		return item{label, detail, func() tea.Cmd { *option = value; return s.load(input) }}
	}
	m := &menu{intro: []theme.Span{theme.In(figure.Warning, reason)}, cancel: cancel}
	switch o := &input.Options; ambiguity.Question {
	case data.WhichColumns:
		s.pickColumns(input, ambiguity.Files, reason, cancel)
		return
	case data.WhichDateOrder:
		m.title = "Which comes first?"
		m.items = []item{answer("the day", "01/02 is 1 February", &o.DateFormat, "dmy"), answer("the month", "01/02 is 2 January", &o.DateFormat, "mdy")}
	case data.WhichDecimalMark:
		m.title = "Which is the decimal mark?"
		m.items = []item{answer("the point", "1,234.5", &o.DecimalMark, "point"), answer("the comma", "1.234,5", &o.DecimalMark, "comma")}
	}
	s.dialog = m
}

// pickColumns asks for the observed column and then the simulated one, with the first cells of each.
func (s *shell) pickColumns(input Input, files []data.File, reason string, cancel func()) {
	ask := func(use string, file data.File, taken string, choose func(column string) tea.Cmd, others ...item) {
		m := &menu{title: "Which column is " + use + "?", cancel: cancel}
		if reason != "" {
			m.intro = []theme.Span{theme.In(figure.Warning, reason)}
		}
		for i, c := range file.Columns {
			id := c.Name
			if slices.IndexFunc(file.Columns, func(other data.Column) bool { return other.Name == c.Name }) != i {
				id = strconv.Itoa(i + 1)
			}
			if c.Use == "time" || c.Use == "lead" || c.Numbers == 0 || id == taken {
				continue
			}
			if c.Use == use {
				m.cursor = len(m.items)
			}
			detail := fmt.Sprintf("%8s values:  %s …", text.Count(c.Numbers), strings.Join(c.Preview, "  "))
			m.items = append(m.items, item{c.Name, detail, func() tea.Cmd { return choose(id) }})
		}
		if m.items = append(m.items, others...); len(m.items) == 0 {
			m.intro = append(m.intro, theme.In(figure.Ink, "No column holds numbers."))
		}
		s.dialog = m
	}
	finish := func(simulated string) tea.Cmd {
		input.Options.Simulated = simulated
		return s.load(input)
	}
	ask("observed", files[0], "", func(observed string) tea.Cmd {
		if input.Options.Observed = observed; len(files) == 2 {
			ask("simulated", files[1], "", finish)
		} else {
			ask("simulated", files[0], observed, finish, item{"none", "the file has observations alone", func() tea.Cmd { return finish("none") }})
		}
		return nil
	})
}

// browse opens the file browser in the folder of the current file.
func (s *shell) browse() tea.Cmd {
	folder := "."
	if len(s.input.Paths) > 0 {
		folder = filepath.Dir(s.input.Paths[0])
	}
	return s.browseIn(folder)
}

func (s *shell) browseIn(folder string) tea.Cmd {
	return s.loading.start(s.ctx, "listing", func(context.Context, func(int64, int64)) outcome {
		items, err := s.listFolder(folder)
		return func() tea.Cmd {
			if err != nil {
				s.complain("The folder could not be read", err)
				return nil
			}
			whole, _ := filepath.Abs(folder) // only for the title
			s.dialog = &menu{
				title: "Open: " + data.Printable(cmp.Or(whole, folder)), items: items, cursor: min(1, len(items)-1),
				field: newField(""), label: "Part of a name, or a path: ",
				submit: func(typed string) tea.Cmd { return s.openPath(resolve(folder, typed)) },
			}
			return nil
		}
	})
}

// listFolder returns the folders, then the files. It touches the shell only when an item is chosen.
func (s *shell) listFolder(folder string) ([]item, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	folders, files := []item{{"../", "", func() tea.Cmd { return s.browseIn(filepath.Join(folder, "..")) }}}, []item(nil)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		info, err := os.Stat(path)
		switch open := func() tea.Cmd { return s.openPath(path) }; {
		case err != nil || strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			folders = append(folders, item{data.Printable(entry.Name()) + "/", "", open})
		case info.Mode().IsRegular():
			files = append(files, item{data.Printable(entry.Name()), fmt.Sprintf("%9s kB", text.Count(int(info.Size()+999)/1000)), open})
		}
	}
	return append(folders, files...), nil
}

// resolve makes sense of a typed path as a shell would, relative to a folder.
func resolve(folder, typed string) string {
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(typed, "~/")) {
		return filepath.Join(home, typed[1:])
	}
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(folder, typed)
}

func (s *shell) openPath(path string) tea.Cmd {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return s.browseIn(path)
	}
	return s.load(Input{Paths: []string{path}, Sources: []data.Source{data.FromFile(path)}})
}
