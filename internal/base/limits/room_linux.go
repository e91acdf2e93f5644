package limits

import (
	"fmt"
	"os"
	"syscall"
)

func room() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= Unlimited {
		return Unlimited
	}
	var pages int64
	status, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(status), &pages)                           // without /proc, all of the cap counts as free
	return max(int64(limit.Cur)-pages*int64(os.Getpagesize()), 64<<20) // the heap has reserved that much already
}
