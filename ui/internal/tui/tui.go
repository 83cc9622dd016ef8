// Package tui is the explorer: one Bubble Tea shell, and a workspace for each analysis.
package tui

import (
	"context"
	"errors"
	"os"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"

	"github.com/flowfit/flowfit/data"
	"github.com/flowfit/flowfit/model/forecast"
	"github.com/flowfit/flowfit/model/residual"
	"github.com/flowfit/flowfit/ui/internal/theme"
)

// Config is what the explorer starts with.
type Config struct {
	Input Input
	Theme *theme.Theme
	// AskBackground lets the terminal's answer choose between the dark and the light theme.
	AskBackground, Mouse bool
	Seed                 uint64

	Model       residual.Family
	Bias        residual.Bias
	Forecast    forecast.Options
	CalibrateTo string
	// Totals forms the years of the Years workspace, and Maxima those of Extremes.
	Totals, Maxima data.YearOptions
	Shift          float64
	Horizon        int
}

// ErrNoKeyboard says that there is no terminal to read keys from.
var ErrNoKeyboard = errors.New("there is no terminal to read keys from")

// Run shows the explorer until the user leaves it. It returns an error if the first file cannot be analysed.
func Run(ctx context.Context, screen *os.File, config Config) error {
	keys := os.Stdin
	if !term.IsTerminal(keys.Fd()) {
		device := "/dev/tty"
		if runtime.GOOS == "windows" {
			device = "CONIN$"
		}
		var err error
		if keys, err = os.OpenFile(device, os.O_RDWR, 0); err != nil {
			return ErrNoKeyboard
		}
		defer keys.Close()
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// The Windows console hands a terminal's answers over as key presses, so nothing is asked there.
	asks := runtime.GOOS != "windows"
	config.AskBackground = config.AskBackground && asks && config.Theme.HasColour()
	connection := &link{File: screen, paced: asks && os.Getenv("SSH_CONNECTION") != ""}
	s := newShell(ctx, config, connection)
	_, err := tea.NewProgram(s, tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithAltScreen(), tea.WithFPS(120),
		tea.WithInput(keyboard{keys, cancel}), tea.WithOutput(connection)).Run()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return errors.Join(err, s.fatal)
}

// A keyboard ends the program when its terminal has gone.
type keyboard struct {
	*os.File
	hangUp func()
}

func (k keyboard) Read(p []byte) (int, error) {
	n, err := k.File.Read(p)
	if err != nil {
		k.hangUp()
	}
	return n, err
}
