package anneal

import (
	"sync"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
)

// restPerShow keeps the showing of large solutions to about a tenth of one core.
const restPerShow = 10

// Board passes the best solution of all workers on to whoever watches, at a pace. No worker reads from it.
type Board[S any] struct {
	Show func(Result[S]) // may be nil

	mutex sync.Mutex
	shown Result[S]
	due   time.Time
}

// Post shows a result if it is the best so far. It returns false if that must wait, because the last one is too recent.
func (b *Board[S]) Post(result Result[S]) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.Show == nil || !b.shown.beatenBy(result.Cost) {
		return true
	}
	started := time.Now()
	if started.Before(b.due) {
		return false
	}
	b.Show(result)
	b.shown, b.due = result, started.Add(max(job.ReportInterval, restPerShow*time.Since(started)))
	return true
}
