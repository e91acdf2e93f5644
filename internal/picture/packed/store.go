package packed

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/memory"
)

const (
	// MostHeld is the bytes of planes that the process keeps in memory. Further ones lie in scratch files, unless
	// they are tiny or no such file can be made.
	MostHeld = 32 << 20
	// Window is the bytes of those files that may be in memory, unless a render allows more.
	Window = 48 << 20

	tiny = 256 << 10
)

var held atomic.Int64

// window is open while any plane lies in a scratch file.
var window struct {
	sync.Mutex
	files    int
	withdraw func()
}

func countFiles(change int) {
	window.Lock()
	defer window.Unlock()
	if window.files == 0 {
		window.withdraw = memory.Allow(Window)
	}
	if window.files += change; window.files == 0 {
		window.withdraw()
	}
}

// A store is the memory of a plane. It is given back when the collector finds it unreachable.
type store struct {
	words  []float32
	region *memory.Region
}

func newStore(size int) (*store, error) {
	bytes := int64(size)
	if bytes <= tiny {
		return &store{words: make([]float32, size/4)}, nil
	}
	if err := limits.CheckRoom(bytes); err != nil {
		return nil, err
	}
	over := func(r *memory.Region) *store { return &store{memory.Slice[float32](r, 0, size/4), r} }
	if held.Load()+bytes > MostHeld {
		if region, err := memory.Spill(bytes); err == nil {
			countFiles(1)
			runtime.AddCleanup(region, countFiles, -1)
			return over(region), nil
		}
	}
	region, err := memory.Take(bytes)
	if err != nil {
		return nil, err
	}
	held.Add(bytes)
	runtime.AddCleanup(region, func(bytes int64) { held.Add(-bytes) }, bytes)
	return over(region), nil
}

// Reclaim follows work that has left about so many bytes of garbage. The collector alone would let the garbage
// of several pictures pile up, and keep its memory long after.
func Reclaim(garbage int64) {
	const worthwhile = 16 << 20
	heap := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap) // a collection takes a time that follows this, which in a host program may be long
	if garbage >= max(worthwhile, int64(heap[0].Value.Uint64())/2) {
		debug.FreeOSMemory()
	}
}

func (s *store) bytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&s.words[0])), 4*len(s.words))
}
