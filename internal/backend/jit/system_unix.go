//go:build unix && !darwin

package jit

// checkExecutable has nothing to check: these systems refuse in mprotect.
func checkExecutable() error { return nil }
