//go:build unix && !darwin

package jit

// syncInstructions makes every core fetch code that has just been written.
//
//go:noescape
func syncInstructions(start *byte, size int)
