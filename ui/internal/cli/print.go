package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/muesli/termenv"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/ui/internal/figure"
	"github.com/flowfit/flowfit/ui/internal/output"
	"github.com/flowfit/flowfit/ui/internal/report"
	"github.com/flowfit/flowfit/ui/internal/termplot"
	"github.com/flowfit/flowfit/ui/internal/text"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// A findings is what a command has to say, in each of the forms that it can be asked for.
type findings struct {
	heading, verdict string
	tables           []text.Table
	warnings         []string
	json             func(io.Writer) error
	// charts is called only if one is wanted.
	charts func() ([]figure.Chart, error)
}

// present prints findings to a file, or with no path to standard output, and saves any figure.
func (in *invocation) present(ctx context.Context, path string, f findings) error {
	var charts []figure.Chart
	if in.plot || in.figure != "" {
		var err error
		if charts, err = f.charts(); err != nil {
			return err
		}
		if chosen := slices.IndexFunc(charts, func(c figure.Chart) bool { return c.ID == in.chart }); chosen >= 0 {
			charts = charts[chosen : chosen+1]
		}
	}
	if in.figure != "" {
		chart := charts[max(0, slices.IndexFunc(charts, func(c figure.Chart) bool { return c.Wide }))]
		format, _ := report.FormatOf(in.figure) // the flag has checked it
		if err := in.write(ctx, in.figure, func(w io.Writer) error { return report.WriteFigure(w, chart.Build(), format, chart.Wide) }); err != nil {
			return err
		}
	}
	if !in.plot {
		charts = nil
	}
	defer in.warn(f.warnings)
	if in.json {
		return in.write(ctx, path, f.json)
	}
	screen := in.Out
	if path != "" {
		screen = nil
	}
	return in.write(ctx, path, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(f.lines(in.themeFor(screen), widthOf(screen), charts), "\n")+"\n")
		return err
	})
}

func (f findings) lines(t *theme.Theme, width int, charts []figure.Chart) (lines []string) {
	paragraph := func(more ...string) {
		if len(lines) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, more...)
	}
	for _, sentence := range []string{f.heading, f.verdict} {
		if sentence != "" {
			paragraph(t.Wrap(sentence, width)...)
		}
	}
	for _, table := range f.tables {
		table = table.Map(t.Plain)
		if table.Title == "" {
			paragraph(table.Lines(0)...)
			continue
		}
		paragraph(table.Title)
		for _, line := range table.Lines(0) {
			lines = append(lines, "  "+line)
		}
	}
	for _, chart := range charts {
		if drawn := chart.Build(); drawn.Table == nil || len(charts) == 1 {
			paragraph(termplot.Draw(drawn, t, max(width, 40), 24, false).Lines...)
			lines = append(lines, t.Wrap(drawn.Says, width)...)
		}
	}
	return lines
}

func (in *invocation) warn(warnings []string) {
	for _, warning := range warnings {
		if in.ascii {
			warning = text.ASCII(warning)
		}
		fmt.Fprintln(in.Err, "warning:", warning)
	}
}

// write fills a file whole or not at all. With no path, or "-", it writes to standard output.
func (in *invocation) write(ctx context.Context, path string, fill func(io.Writer) error) error {
	if path != "" && path != "-" {
		return output.WriteFile(ctx, path, fill)
	}
	buffered := bufio.NewWriterSize(in.Out, 1<<16)
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// checkTargets refuses a file that cannot be written before any work is done.
func (in *invocation) checkTargets() error {
	var seen []string
	for _, path := range []string{in.out, in.save, in.draws, in.figure} {
		if path == "" {
			continue
		}
		if slices.Contains(seen, filepath.Clean(path)) {
			return usageError("two flags name the same file to write, " + path)
		}
		if seen = append(seen, filepath.Clean(path)); path != "-" {
			if err := output.CheckTarget(path, in.inputs); err != nil {
				return err
			}
		}
	}
	if in.chart != "" && in.figure == "" && !in.json {
		in.plot = true
	}
	return nil
}

// warnOfMisleadingName tells when the file of -o is named as a format that it does not hold.
func (in *invocation) warnOfMisleadingName() {
	holds, named := in.outFormat, strings.ToLower(strings.TrimPrefix(filepath.Ext(in.out), "."))
	if holds == "text" && in.json {
		holds = "json"
	}
	if named != holds && slices.Contains([]string{"csv", "json", "html", "xlsx", "xls", "pdf", "docx", "png", "svg"}, named) {
		in.warn([]string{fmt.Sprintf("%s holds %s, not %s; '%s --help' lists what else it can write.", data.Printable(in.out), holds, named, in.command.CommandPath())})
	}
}

func terminalOf(w io.Writer) (*os.File, bool) {
	file, ok := w.(*os.File)
	return file, ok && term.IsTerminal(file.Fd())
}

func widthOf(w io.Writer) int {
	if file, ok := terminalOf(w); ok {
		if width, _, err := term.GetSize(file.Fd()); err == nil && width >= 20 {
			return min(width, 120)
		}
	}
	return 80
}

// themeFor returns the theme for a stream. It never waits on the terminal: "auto" goes by COLORFGBG, and is otherwise dark.
func (in *invocation) themeFor(w io.Writer) *theme.Theme {
	profile := termenv.Ascii
	if file, ok := terminalOf(w); ok {
		profile = termenv.NewOutput(file, termenv.WithTTY(true)).EnvColorProfile()
	}
	colours := os.Getenv("COLORFGBG")
	background, _ := strconv.Atoi(colours[strings.LastIndex(colours, ";")+1:])
	light := in.theme == "light" || in.theme == "auto" && (background == 7 || background == 15)
	// A locale that is set to another encoding cannot show braille. C and POSIX usually mean only that none was set.
	_, encoding, named := strings.Cut(strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"))), ".")
	return theme.New(profile, !light, in.ascii || named && !strings.HasPrefix(encoding, "utf"))
}

// A meter shows progress on a terminal, once the work has taken long enough to need it.
type meter struct {
	mutex sync.Mutex
	to    io.Writer
	label string
	next  time.Time
	shown bool
}

func (in *invocation) newMeter(label string) *meter {
	m := &meter{label: label, next: time.Now().Add(400 * time.Millisecond)}
	if _, ok := terminalOf(in.Err); ok {
		m.to = in.Err
	}
	return m
}

func (m *meter) show(done, total int64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.to == nil || time.Now().Before(m.next) {
		return
	}
	m.next, m.shown = time.Now().Add(150*time.Millisecond), true
	fmt.Fprintf(m.to, "\r%s %s\x1b[K", m.label, text.Progress(done, total))
}

func (m *meter) clear() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.shown {
		fmt.Fprint(m.to, "\r\x1b[K")
	}
	m.shown = false
}
