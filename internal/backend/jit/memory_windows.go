package jit

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var flushInstructionCache = windows.NewLazySystemDLL("kernel32.dll").NewProc("FlushInstructionCache")

// mapExecutable returns a copy of code that can run. It is never writable and executable at once.
//
// The code needs no unwind table: it calls nothing and leaves the stack alone, which is what
// Windows assumes of code that has none.
func mapExecutable(code []byte) ([]byte, error) {
	size := uintptr(len(code))
	start, err := windows.VirtualAlloc(0, size, windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	memory := unsafe.Slice((*byte)(unsafe.Add(nil, start)), size)
	copy(memory, code)
	if err := makeExecutable(start, size); err != nil {
		unmapExecutable(memory)
		return nil, err
	}
	return memory, nil
}

func makeExecutable(start, size uintptr) error {
	var before uint32
	if err := windows.VirtualProtect(start, size, windows.PAGE_EXECUTE_READ, &before); err != nil {
		return err
	}
	if ok, _, err := flushInstructionCache.Call(uintptr(windows.CurrentProcess()), start, size); ok == 0 {
		return err
	}
	return nil
}

func unmapExecutable(memory []byte) {
	_ = windows.VirtualFree(uintptr(address(memory)), 0, windows.MEM_RELEASE) // it fails only for other memory
}
