package memory

import (
	"errors"
	"io/fs"
	"os"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// FolderVariable names the environment variable that says where scratch files go.
const FolderVariable = "TEXGRAPH_SCRATCH"

// Folder returns where scratch files go: the folder that FolderVariable names, or else the first of the usual
// ones that can be written and is not itself held in memory.
func Folder() string {
	if folder := os.Getenv(FolderVariable); folder != "" {
		return folder
	}
	cache, _ := os.UserCacheDir() // without one it is empty, and on no disk
	for _, folder := range []string{os.TempDir(), "/var/tmp", cache, "."} {
		if isWritableDisk(folder) {
			return folder
		}
	}
	return os.TempDir()
}

// Spill returns a region in a scratch file, which has no name and so ends with the process. Its space on the
// disk is reserved. Allow says how much of it may be in memory.
func Spill(size int64) (*Region, error) {
	folder := Folder()
	bytes, unmap, err := mapScratch(folder, int(size))
	if err != nil {
		if named, ok := errors.AsType[*fs.PathError](err); ok {
			err = named.Err
		}
		return nil, diag.Errorf(diag.Pos{}, "cannot make a scratch file of %s in %s, for what does not fit in memory: %v", Size(size), folder, err).
			WithFix("free some space there, set %s to a folder on another disk, or raise --memory", FolderVariable)
	}
	forget := watcher.add(bytes)
	return newRegion(bytes, func() {
		forget()
		unmap()
	}), nil
}
