package exact

// entry is a node that waits to be expanded.
type entry struct {
	bound       float64
	moves, work int32
	node        int32
}

func (e entry) before(other entry) bool {
	switch {
	case e.moves != other.moves:
		return e.moves < other.moves
	case e.bound != other.bound:
		return e.bound < other.bound
	}
	return e.work < other.work
}

// queue is a binary heap. Unlike container/heap it does not allocate for each entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	heap, i := *q, len(*q)-1
	for ; i > 0 && e.before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = e
}

func (q *queue) pop() entry {
	heap := *q
	first, last := heap[0], heap[len(heap)-1]
	heap = heap[:len(heap)-1]
	*q = heap
	i := 0
	for child := 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(last) {
			break
		}
		heap[i], i = heap[child], child
	}
	if len(heap) > 0 {
		heap[i] = last
	}
	return first
}
