package memory

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"unsafe"

	"golang.org/x/sys/windows"
)

// capacity is the machine's memory, or the limit of the job object that a container or a farm has put the process in.
func capacity() int64 {
	var status struct { // MEMORYSTATUSEX
		length, load uint32
		physical     uint64
		_            [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx").Call(uintptr(unsafe.Pointer(&status))) // a failure leaves 0
	bytes := int64(status.physical)
	var job windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	if windows.QueryInformationJobObject(0, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&job)), uint32(unsafe.Sizeof(job)), nil) != nil {
		return bytes
	}
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_JOB_MEMORY != 0 {
		bytes = min(bytes, int64(job.JobMemoryLimit))
	}
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_PROCESS_MEMORY != 0 {
		bytes = min(bytes, int64(job.ProcessMemoryLimit))
	}
	return bytes
}

func bytesAt(start uintptr, size int) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(nil, start)), size)
}

func mapMemory(size int) (_ []byte, unmap func(), _ error) {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_COMMIT|windows.MEM_RESERVE, windows.PAGE_READWRITE)
	if err != nil {
		return nil, nil, err
	}
	return bytesAt(start, size), func() { _ = windows.VirtualFree(start, 0, windows.MEM_RELEASE) }, nil // it fails only for other memory
}

func mapScratch(folder string, size int) (_ []byte, unmap func(), _ error) {
	path := filepath.Join(folder, "texgraph-scratch-"+rand.Text())
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
	if err != nil {
		return nil, nil, err
	}
	start, err := view(file, size)
	if err != nil {
		_ = file.Close()
		return nil, nil, err
	}
	return bytesAt(start, size), func() {
		_ = windows.UnmapViewOfFile(start)
		_ = file.Close()
	}, nil
}

// view grows a file, which reserves its space, and maps it.
func view(file *os.File, size int) (start uintptr, _ error) {
	mapping, err := windows.CreateFileMapping(windows.Handle(file.Fd()), nil, windows.PAGE_READWRITE, uint32(uint64(size)>>32), uint32(size), nil)
	if err != nil {
		return 0, err
	}
	defer func() { _ = windows.CloseHandle(mapping) }() // the view keeps it
	return windows.MapViewOfFile(mapping, windows.FILE_MAP_WRITE, 0, 0, uintptr(size))
}

// drop unlocks pages that are not locked, which reports an error and takes them out of the working set.
func drop(bytes []byte) {
	_ = windows.VirtualUnlock(uintptr(unsafe.Pointer(&bytes[0])), uintptr(len(bytes)))
}

func preferHugePages([]byte) {}

func isWritableDisk(string) bool { return true }

func residentFileBytes() int64 { return unmeasured }
