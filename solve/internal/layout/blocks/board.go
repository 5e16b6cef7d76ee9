package blocks

import (
	"sync"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// board passes the best layout of all workers on to whoever watches, at a pace. No worker reads from it.
type board struct {
	study    *problem.Problem
	onBetter func(Result)

	mutex sync.Mutex
	cost  float64
	due   time.Time
}

// post shows a layout if it is the best so far. It returns false if that must wait, because the last one is too recent.
func (b *board) post(r Result) bool {
	if b.onBetter == nil {
		return true
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if r.Cost >= b.cost {
		return true
	}
	started := time.Now()
	if started.Before(b.due) {
		return false
	}
	b.cost = r.Cost
	b.onBetter(finish(b.study, r.Layout))
	b.due = started.Add(max(job.ReportInterval, 10*time.Since(started)))
	return true
}
