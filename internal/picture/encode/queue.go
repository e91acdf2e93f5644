package encode

import (
	"slices"
	"sync"
)

// queue puts encoded bands back in order, for formats whose bands have no known place in the file.
type queue[Note any] struct {
	write func(data []byte, note Note) error // called in order, by one goroutine at a time

	mu      sync.Mutex
	next    int // the first row not yet written
	waiting map[int]queued[Note]
}

type queued[Note any] struct {
	rows int
	data []byte
	note Note
}

// put writes a band if its turn has come, and then those that waited for it. Otherwise it keeps a copy.
func (q *queue[Note]) put(y, rows int, data []byte, note Note) error {
	q.mu.Lock()
	defer q.mu.Unlock()
	if y != q.next {
		if q.waiting == nil {
			q.waiting = map[int]queued[Note]{}
		}
		q.waiting[y] = queued[Note]{rows, slices.Clone(data), note}
		return nil
	}
	for band, due := (queued[Note]{rows, data, note}), true; due; band, due = q.waiting[q.next] {
		delete(q.waiting, q.next)
		if err := q.write(band.data, band.note); err != nil {
			return err
		}
		q.next += band.rows
	}
	return nil
}
