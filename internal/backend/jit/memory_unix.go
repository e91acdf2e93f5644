//go:build unix

package jit

import "golang.org/x/sys/unix"

// mapExecutable returns a copy of code that can run. It is never writable and executable at once.
func mapExecutable(code []byte) ([]byte, error) {
	if err := checkExecutable(); err != nil {
		return nil, err
	}
	memory, err := unix.Mmap(-1, 0, len(code), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, err
	}
	copy(memory, code)
	if err := unix.Mprotect(memory, unix.PROT_READ|unix.PROT_EXEC); err != nil {
		unmapExecutable(memory)
		return nil, err
	}
	syncInstructions(&memory[0], len(memory))
	return memory, nil
}

func unmapExecutable(memory []byte) {
	_ = unix.Munmap(memory) // it fails only for memory that Mmap did not return
}
