package jit

import (
	"errors"
	"os"
	"sync"
	"syscall"
	"unsafe"
)

// Two functions of the system library are reached without cgo, as golang.org/x/sys reaches them.

//go:cgo_import_dynamic libc_csops csops "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libc_sys_icache_invalidate sys_icache_invalidate "/usr/lib/libSystem.B.dylib"

// Their addresses, set in assembly.
var csopsAddress, icacheInvalidateAddress uintptr

//go:linkname callSystem syscall.syscall6
func callSystem(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err syscall.Errno)

// checkExecutable refuses to make code in a process that would be killed for running it: under the
// hardened runtime, mprotect can succeed and the first instruction still be fatal.
var checkExecutable = sync.OnceValue(func() error {
	const status, entitlements = 0, 7 // operations of csops
	flags, blob := make([]byte, 4), make([]byte, 1<<16)
	codeSigning(status, flags)
	codeSigning(entitlements, blob)
	if !signatureAllowsCode(flags, blob) {
		return errors.New("the hardened runtime forbids generated code")
	}
	return nil
})

// codeSigning asks about this process's signature. With no signature, the answer stays 0.
func codeSigning(operation uintptr, answer []byte) {
	_, _, _ = callSystem(csopsAddress, uintptr(os.Getpid()), operation, uintptr(unsafe.Pointer(&answer[0])), uintptr(len(answer)), 0, 0)
}

// syncInstructions makes every core fetch code that has just been written.
func syncInstructions(start *byte, size int) {
	_, _, _ = callSystem(icacheInvalidateAddress, uintptr(unsafe.Pointer(start)), uintptr(size), 0, 0, 0, 0)
}
