package lease

import "errors"

// Mode is a way to lock a file. NFS refuses Shared unless the file is open for reading, and the
// others unless it is open for writing.
type Mode int

// The modes. Only Queued waits.
const (
	Shared Mode = iota
	Exclusive
	Queued // exclusive, once the holders have let go
)

// ErrHeld says that another holds the lock. Any other error from Lock says nothing of who does.
var ErrHeld = errors.New("the file is locked")

// Lock locks a file until it is closed. Tests replace it with the rules of other file systems.
var Lock = systemLock
