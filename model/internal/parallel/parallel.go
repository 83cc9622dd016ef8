// Package parallel spreads independent tasks over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls task(0) to task(n−1) on all cores. It starts no new task once ctx has ended, and returns its error.
func For(ctx context.Context, n int, task func(i int)) error {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				task(i)
			}
		})
	}
	group.Wait()
	return ctx.Err()
}
