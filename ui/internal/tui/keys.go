package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

func bind(shown, short string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, short))
}

// Every key is declared here once, so that it means the same in each workspace that has it.
// In a pair, the first key goes back or down and the second forward or up.
var (
	keyChoose    = bind("1-4", "model", "1", "2", "3", "4", "5", "6")
	keyWorkspace = bind("tab", "workspace", "shift+tab", "tab")
	keyChart     = bind("←→", "chart", "left", "right")
	keyPage      = bind("m", "more charts", "m")
	keyZoom      = bind("enter", "zoom", "enter")
	keyBack      = bind("esc", "back", "esc")
	keyExplain   = bind("i", "explain", "i")
	keyWarnings  = bind("!", "warnings", "!")
	keyPick      = bind("↑↓", "pick", "up", "down")
	keyNudge     = bind("+-", "nudge", "-", "+", "=")

	keyCompare = bind("c", "compare", "c")
	keyAxes    = bind("l", "axes", "l")
	keyLevel   = bind("v", "level", "V", "v")
	keyWindow  = bind("w W", "window", "W", "w")
	keyPan     = bind("[ ]", "pan", "[", "]")
	keyStretch = bind("z x", "in/out", "z", "x")
	keyCursor  = bind(", .", "cursor", ",", ".")
	keyLeap    = bind("< >", "leap", "<", ">")

	keyRefit  = bind("r", "refit", "r")
	keyHold   = bind("h", "hold", "h")
	keyPeriod = bind("p", "fit view", "p")
	keyWhole  = bind("a", "fit all", "a")
	keyBias   = bind("b", "bias", "B", "b")

	keyLead       = bind("d D", "lead", "D", "d")
	keySeasons    = bind("y", "periods", "Y", "y")
	keyLikelihood = bind("f", "likelihood", "f")
	keySide       = bind("k", "cal/ver", "k")

	keyPause  = bind("space", "pause", " ")
	keyReseed = bind("R", "reseed", "R")
	keyPlain  = bind("u", "plain", "u")
	keyJump   = bind("j", "next λ", "J", "j")

	keyOpen    = bind("o", "open", "o")
	keyColumns = bind("C", "columns", "C")
	keyReading = bind("I", "file info", "I")
	keySample  = bind("n", "next sample", "n")
	keyExport  = bind("e", "export", "e")
	keySave    = bind("s", "save model", "s")
	keyTheme   = bind("t", "theme", "t")
	keyMouse   = bind("M", "mouse", "M")
	keyHelp    = bind("?", "help", "?")
	keyQuit    = bind("q", "quit", "q")
)

// An action is what a key does here and now.
type action struct {
	key.Binding
	// meaning is the line in the help.
	meaning string
	// do is given the place of the key among the binding's keys.
	do func(which int) tea.Cmd
}

// does makes an action of a change that needs no further work.
func does(binding key.Binding, meaning string, change func()) action {
	return action{binding, meaning, func(int) tea.Cmd { change(); return nil }}
}

// starts makes an action of a change that does.
func starts(binding key.Binding, meaning string, change func() tea.Cmd) action {
	return action{binding, meaning, func(int) tea.Cmd { return change() }}
}

// steps makes an action of a pair of keys, which move something by −1 and by 1.
func steps(binding key.Binding, meaning string, move func(by int) tea.Cmd) action {
	return action{binding, meaning, func(which int) tea.Cmd { return move(2*min(which, 1) - 1) }}
}

// instantly adapts a move that needs no further work.
func instantly(move func(by int)) func(int) tea.Cmd {
	return func(by int) tea.Cmd { move(by); return nil }
}

// renamed returns the binding with other words in the footer.
func renamed(binding key.Binding, shown, short string) key.Binding {
	binding.SetHelp(shown, short)
	return binding
}

// wrap returns an index moved by some places around a ring of n.
func wrap(index, by, n int) int { return ((index+by)%n + n) % n }

// cycle returns the value some places after the current one, round the end of the list.
func cycle[T comparable](values []T, current T, by int) T {
	for i, value := range values {
		if value == current {
			return values[wrap(i, by, len(values))]
		}
	}
	return values[0]
}
