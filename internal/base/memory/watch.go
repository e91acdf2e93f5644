package memory

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// The system keeps in the process every page of a scratch file that it touches. The watcher drops them all
// when they near their allowance. They stay in the system's cache or on the disk, and come back when touched.
var watcher = watch{regions: map[*byte][]byte{}}

const (
	lookEvery = 100 * time.Microsecond // at most, while threads call a watching context's Err
	tickEvery = 2 * time.Millisecond   // while they do not
)

var started = time.Now()

type watch struct {
	next atomic.Int64 // the time, since started, of the next look; 0 without regions

	mu        sync.Mutex
	regions   map[*byte][]byte
	allowance int64
	others    int64 // resident bytes of other files
	ticking   bool
}

// Allow lets scratch files have so many more bytes in memory, until the function that it returns is called.
func Allow(bytes int64) (withdraw func()) {
	change := func(by int64) {
		watcher.mu.Lock()
		defer watcher.mu.Unlock()
		watcher.allowance += by
		charge(by)
	}
	change(bytes)
	return sync.OnceFunc(func() { change(-bytes) })
}

func (w *watch) add(bytes []byte) (forget func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.regions) == 0 {
		w.others = residentFileBytes()
	}
	if w.regions[&bytes[0]] = bytes; w.allowance >= 64*hugePage { // a few touches would fill a smaller one
		preferHugePages(bytes)
	}
	if w.next.Store(1); !w.ticking {
		w.ticking = true
		go w.tick()
	}
	return func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		if delete(w.regions, &bytes[0]); len(w.regions) == 0 {
			w.next.Store(0)
		}
	}
}

func (w *watch) tick() {
	for going := true; going; {
		time.Sleep(tickEvery)
		w.look()
		w.mu.Lock()
		going = len(w.regions) > 0
		w.ticking = going
		w.mu.Unlock()
	}
}

func (w *watch) isDue() bool {
	next := w.next.Load()
	return next != 0 && int64(time.Since(started)) >= next
}

// look drops well short of the allowance, as the rest may fill before the next look. Threads that
// look meanwhile wait, and so touch no more.
func (w *watch) look() {
	if !w.isDue() {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.isDue() {
		return
	}
	wait, resident := lookEvery, residentFileBytes()
	if resident == unmeasured {
		wait = time.Duration(w.allowance / 8) // in which 4 GB a second fill half
	}
	if resident == unmeasured || resident-w.others > max(w.allowance/3, w.allowance/4*3-48<<20) {
		for _, bytes := range w.regions {
			drop(bytes)
		}
		// Some of what is left has been touched again meanwhile, so it counts as others' only little by little.
		w.others = min(residentFileBytes(), w.others+64<<10)
	}
	w.next.Store(int64(time.Since(started) + wait))
}

// unmeasured is what residentFileBytes gives where the system does not say.
const unmeasured = -1

// Watching returns a context whose Err also keeps scratch files within their allowance. Every long loop
// calls Err, so none can run far ahead of the watcher, however busy the processors are.
func Watching(ctx context.Context) context.Context { return watching{ctx} }

type watching struct{ context.Context }

func (c watching) Err() error {
	watcher.look()
	return c.Context.Err()
}
