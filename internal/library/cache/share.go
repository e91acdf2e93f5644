package cache

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

// The parts of a model's mode that are passed on. The sticky bit is not, as it would keep users from
// replacing and trimming each other's entries.
const (
	fileModes   fs.FileMode = 0o666
	folderModes             = fs.ModePerm | fs.ModeSetgid
)

// share gives a new file the owner, group and permissions of a folder, whatever the umask, as far as
// the process may and the file system has them.
func share(file *os.File, model fs.FileInfo, modes fs.FileMode) {
	if user, group, known := ownerOf(model); known && file.Chown(user, group) != nil {
		_ = file.Chown(-1, group)
	}
	const makers = 0o700 // the model's owner may be one who only keeps it
	_ = file.Chmod((model.Mode() | makers) & modes)
}

func shareFolder(open func(string) (*os.File, error), name string, model fs.FileInfo) {
	if folder, err := open(name); err == nil {
		share(folder, model, folderModes)
		_ = folder.Close()
	}
}

// mkdir makes a folder within layout, unless it is there.
func (s *Store) mkdir(name string) error {
	err := s.root.Mkdir(name, 0o777)
	if err == nil {
		shareFolder(s.root.Open, name, s.model)
		return nil
	}
	switch info, missing := s.root.Lstat(name); {
	case missing != nil:
		return err
	case !info.IsDir():
		return errors.New(layout + "/" + name + " is not a folder")
	}
	return nil
}

// patiently tries once more what was not permitted, as another user may have made a folder and not yet shared it.
func patiently(step func() error) error {
	err := step()
	if errors.Is(err, fs.ErrPermission) {
		time.Sleep(100 * time.Millisecond)
		return step()
	}
	return err
}
