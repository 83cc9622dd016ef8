package tui

import tea "github.com/charmbracelet/bubbletea"

// An area is a rectangle of cells.
type area struct{ left, top, width, height int }

func (a area) holds(column, row int) bool {
	return column >= a.left && column < a.left+a.width && row >= a.top && row < a.top+a.height
}

// A region is a part of the last frame that answers a click.
type region struct {
	area
	// zooms marks the wide chart, on which the wheel zooms.
	zooms bool
	click func(column int) tea.Cmd
}

func (s *shell) clicked(event tea.MouseMsg) tea.Cmd {
	// A frame held back for a slow link may no longer show the workspace as it is.
	if !s.mouse || s.stale || event.Action != tea.MouseActionPress {
		return nil
	}
	up, down := event.Button == tea.MouseButtonWheelUp, event.Button == tea.MouseButtonWheelDown
	if s.dialog != nil && (up || down) {
		return s.dialog.press(s, tea.KeyMsg{Type: map[bool]tea.KeyType{true: tea.KeyUp, false: tea.KeyDown}[up]})
	}
	for _, r := range s.regions {
		switch {
		case !r.holds(event.X, event.Y):
		case event.Button == tea.MouseButtonLeft:
			return r.click(event.X)
		case r.zooms && up:
			return s.press(keyStretch.Keys()[0])
		case r.zooms && down:
			return s.press(keyStretch.Keys()[1])
		}
	}
	return nil
}
