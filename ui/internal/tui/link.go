package tui

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// A link is the way to the terminal. Over SSH, whose buffers hide how slow it is, it follows each frame with a status
// query. While two are unanswered the shell draws nothing new, so frames are skipped instead of queued.
type link struct {
	*os.File
	paced bool
	// A terminal that has never answered is asked only once.
	answers, muted atomic.Bool
	unanswered     atomic.Int32
}

const statusQuery = "\x1b[5n"

// statusAnswer is how Bubble Tea describes the reply ESC [ 0 n, for which it has no type.
var statusAnswer = fmt.Sprintf("?CSI%+v?", []byte("0n"))

func (l *link) Write(frame []byte) (int, error) {
	n, err := l.File.Write(frame)
	if err == nil && l.paced && !l.muted.Load() && (l.answers.Load() || l.unanswered.Load() == 0) {
		l.unanswered.Add(1)
		_, err = l.File.WriteString(statusQuery)
	}
	return n, err
}

// acknowledge reports whether a message is the terminal's answer, and counts it.
func (l *link) acknowledge(msg tea.Msg) bool {
	if described, ok := msg.(fmt.Stringer); !ok || described.String() != statusAnswer {
		return false
	}
	l.answers.Store(true)
	if l.unanswered.Add(-1) < 0 {
		l.unanswered.Store(0)
	}
	return true
}

// owed returns how many answers are still to come.
func (l *link) owed() int {
	if !l.answers.Load() {
		return 0
	}
	return int(l.unanswered.Load())
}

func (l *link) askBackground() tea.Msg {
	_, _ = l.File.WriteString(ansi.RequestBackgroundColor) // Without an answer the theme stays as it is.
	return nil
}

// A colourAnswer gathers the terminal's background colour, which Bubble Tea delivers as key presses, whenever it comes.
type colourAnswer struct {
	open bool
	text string
}

var rgb = regexp.MustCompile(`rgba?:([[:xdigit:]]{2})\w*/([[:xdigit:]]{2})\w*/([[:xdigit:]]{2})`)

// take reports whether a key is part of the answer. At its end, it tells found whether the background is dark.
func (a *colourAnswer) take(key tea.KeyMsg, found func(dark bool)) bool {
	switch name := key.String(); {
	case name == "alt+]":
		*a = colourAnswer{open: true}
	case !a.open:
		return false
	case key.Type == tea.KeyRunes && !key.Alt && len(a.text) < 40:
		a.text += string(key.Runes)
	default:
		a.open = false
		if match := rgb.FindStringSubmatch(a.text); match != nil {
			var brightness float64
			for i, weight := range [3]float64{0.3, 0.59, 0.11} {
				level, _ := strconv.ParseUint(match[i+1], 16, 8) // the pattern has checked it
				brightness += weight * float64(level)
			}
			found(brightness < 128)
		}
		return name == `alt+\` || name == "ctrl+g"
	}
	return true
}
