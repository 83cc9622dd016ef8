// Package quietstart keeps Bubble Tea from asking the terminal for its colours while the program starts,
// which takes five seconds on a terminal that does not answer.
//
// It must import only os: Go then runs its init before Bubble Tea's, which waits on packages that sort later.
package quietstart

import "os"

var terminal, wasSet = os.LookupEnv("TERM")

func init() { os.Setenv("TERM", "dumb") }

// Restore puts TERM back as it was.
func Restore() {
	if wasSet {
		os.Setenv("TERM", terminal)
	} else {
		os.Unsetenv("TERM")
	}
}
