package main

import (
	"os"
	"syscall"

	"github.com/texgraph/texgraph/internal/base/limits"
)

// Farms cap a job's address space, as ulimit -v does, and Go's runtime reserves over 1 GB of that.
// This leaves the rest to the heap.
func init() {
	if limits.Room() == limits.Unlimited {
		return
	}
	// Where Go has linked glibc for the net package, that reserves 64 MB for each thread,
	// unless it is told otherwise before the process starts.
	if program, err := os.Executable(); err == nil && os.Getenv("MALLOC_ARENA_MAX") == "" && os.Setenv("MALLOC_ARENA_MAX", "1") == nil {
		_ = syscall.Exec(program, os.Args, os.Environ()) // if it fails, there is only less room
	}
}
