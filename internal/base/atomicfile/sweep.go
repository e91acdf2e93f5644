package atomicfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/texgraph/texgraph/internal/base/lease"
)

// An unfinished file and the marker of its lease share a stem.
const tempPrefix, tempSuffix, markerSuffix = ".texgraph-", ".tmp", ".alive.tmp"

var tempName = regexp.MustCompile(`^(\.texgraph-[0-9a-f]{16})(\.alive)?\.tmp$`)

// newStem leaves out the target's name, which may already be as long as a name can be.
func newStem(folder string) string {
	return filepath.Join(folder, fmt.Sprintf("%s%016x", tempPrefix, rand.Uint64()))
}

// IsTemp reports whether a file name or path is that of an unfinished File, or of its marker.
func IsTemp(name string) bool { return tempName.MatchString(filepath.Base(name)) }

// swept has the folders that were swept a moment ago.
var swept sync.Map

// sweep removes the unfinished files that dead processes left in a folder. What it cannot remove
// does no harm. A folder then rests for longer than it took to list, so that writing many files
// into a large one does not take quadratic time.
func sweep(folder string, own *lease.Lease) {
	if _, resting := swept.LoadOrStore(folder, true); resting {
		return
	}
	const rest = 50
	start := time.Now()
	names := namesIn(folder)
	time.AfterFunc(rest*time.Since(start), func() { swept.Delete(folder) })
	for _, name := range names {
		if !strings.HasPrefix(name, tempPrefix) || !IsTemp(name) {
			continue
		}
		stem := filepath.Join(folder, tempName.FindStringSubmatch(name)[1])
		temp, marker := stem+tempSuffix, stem+markerSuffix
		if info, err := os.Lstat(temp); (err != nil || info.Mode().IsRegular()) && own.Abandoned(marker, temp) {
			_ = os.Remove(temp)
			_ = os.Remove(marker)
		}
	}
}

func namesIn(folder string) []string {
	dir, err := os.Open(folder)
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(0)
	return names
}
