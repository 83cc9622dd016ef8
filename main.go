// Flowfit puts honest bands on river flows, and shows which transformation to trust.
package main

import (
	"os"

	"github.com/flowfit/flowfit/ui"
)

func main() { os.Exit(ui.Main()) }
