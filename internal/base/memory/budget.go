// Package memory keeps the process within a budget. It finds one that fits the machine, and hands out large
// regions, in memory or in a scratch file, that are given back at once and not when the collector next runs.
package memory

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/texgraph/texgraph/internal/base/limits"
)

const (
	programBytes = 16 << 20 // the program's own code and data, as far as a render touches them
	ownBytes     = 40 << 20 // with the graph, its compiled code and the collector's books
	garbageShare = 16       // one part in so many of a budget is room for garbage
)

// Capacity returns the most memory that the process can hold: the machine's or its container's.
var Capacity = sync.OnceValue(func() int64 {
	const unknown = 8 << 30
	if bytes := capacity(); bytes > 0 {
		return bytes
	}
	return unknown
})

// Default returns the budget of a process that is given none. It leaves half of the Capacity to other
// programs, and to the system's cache of the scratch file.
func Default() int64 { return min(Capacity()/2, limits.Room()/4*3) }

// Usable returns how much of a budget is left for pictures.
func Usable(budget int64) int64 { return max(budget-budget/garbageShare-ownBytes, 0) }

// BudgetFor returns a budget, in whole megabytes, of which so many bytes are Usable.
func BudgetFor(usable int64) int64 {
	return ((usable+ownBytes)/(garbageShare-1)*garbageShare>>20 + 1) << 20
}

// Size writes bytes as the flag --memory takes them, rounded up.
func Size(bytes int64) string {
	megabytes := (bytes + 1<<20 - 1) >> 20
	if megabytes >= 10<<10 || megabytes%(1<<10) == 0 && megabytes > 0 {
		return fmt.Sprint((megabytes+1<<10-1)>>10, "G")
	}
	return fmt.Sprint(megabytes, "M")
}

// ShortError says that work does not fit in the bytes that it was given.
type ShortError struct{ Least int64 }

func (e *ShortError) Error() string { return "the work needs " + Size(e.Least) + " of memory" }

// account is what the collector must leave room for.
var account struct {
	sync.Mutex
	budget  int64 // 0 until Confine
	outside int64 // resident bytes that are not on Go's heap
}

// Confine has the collector keep Go's heap within what regions leave of a budget, unless GOMEMLIMIT is set.
// It affects the whole process, so only a main package calls it.
func Confine(budget int64) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	account.Lock()
	account.budget = min(budget, limits.Room()/4*3+programBytes)
	account.Unlock()
	charge(0)
}

// DelayCollection puts off the first collection until the heap is 40 MB, or as large as the budget allows, unless GOGC
// is set. Most renders then end without one. It affects the whole process, so only a main package calls it.
func DelayCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(1000) // of the 4 MB at which the first one would come
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

func charge(bytes int64) {
	account.Lock()
	defer account.Unlock()
	if account.outside += bytes; account.budget > 0 {
		debug.SetMemoryLimit(max(account.budget-account.budget/64-account.outside, ownBytes) - programBytes)
	}
}
