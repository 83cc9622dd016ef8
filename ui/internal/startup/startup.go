// Package startup acts before the larger libraries initialise.
//
// It must import only os and runtime. Go then runs its init before those of Bubble Tea, excelize and gonum/plot,
// which wait on packages that sort later. A test on a silent terminal guards this.
package startup

import (
	"os"
	"runtime"
)

// A release's linker sets both. runtime/debug could name the commit, but importing it would delay this package by a third.
var version, origin = "1.0.0", "built from source"

var terminal, terminalWasSet = os.LookupEnv("TERM")

func init() {
	// Those libraries take longer to initialise than this answer is allowed.
	if len(os.Args) == 2 && os.Args[1] == "--version" {
		if _, err := os.Stdout.WriteString("flowfit " + Version() + "\n"); err != nil {
			os.Exit(1)
		}
		os.Exit(0)
	}
	// Bubble Tea would ask for the terminal's colours, and wait five seconds on one that does not answer.
	os.Setenv("TERM", "dumb")
}

// RestoreTerminal puts TERM back as it was.
func RestoreTerminal() {
	if terminalWasSet {
		os.Setenv("TERM", terminal)
	} else {
		os.Unsetenv("TERM")
	}
}

// Version names the build.
func Version() string {
	return version + " (" + origin + ", " + runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH + ")"
}
