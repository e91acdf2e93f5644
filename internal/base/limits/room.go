package limits

import (
	"fmt"
	"math"
	"sync"
)

// Room returns the bytes that a cap on the process's address space, as set by ulimit -v, left free
// when it was first called.
var Room = sync.OnceValue(room)

// Unlimited is the Room of a process without a cap.
const Unlimited = math.MaxInt64

// CheckRaster returns an error, worded to follow "needs", if pictures of so many bytes pass RasterBytes or
// leave too little Room for the rest of a run. Go cannot recover from a failed allocation, so large ones ask first.
func CheckRaster(bytes int64) error {
	if bytes > RasterBytes {
		return fmt.Errorf("%d MB at once, past the limit of %d MB", bytes>>20, RasterBytes>>20)
	}
	return CheckRoom(bytes)
}

// CheckRoom is the second half of CheckRaster.
func CheckRoom(bytes int64) error {
	if spare := Room() / 4 * 3; bytes > spare {
		return fmt.Errorf("%d MB, and the cap on this process's memory leaves %d MB", bytes>>20, spare>>20)
	}
	return nil
}
