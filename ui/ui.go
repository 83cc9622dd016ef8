// Package ui is flowfit's command line and terminal explorer.
package ui

import (
	"os"
	"runtime/debug"

	"github.com/flowfit/flowfit/ui/internal/cli"
	"github.com/flowfit/flowfit/ui/internal/quietstart"
)

// version is set when a release is linked.
var version string

// Main runs flowfit on the process's arguments, and returns its exit code.
func Main() int {
	quietstart.Restore()
	return cli.Run(os.Args[1:], cli.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}, buildName())
}

func buildName() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return version
	}
	name := version
	if name == "" && info.Main.Version != "(devel)" {
		name = info.Main.Version
	}
	if name == "" {
		name = "development build"
	}
	return name + " (" + info.GoVersion + ")"
}
