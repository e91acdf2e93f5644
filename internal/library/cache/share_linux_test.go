package cache

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func init() {
	errands["fill"] = func(dir string) error {
		s := Open(Options{Dir: dir})
		put(s, 1)
		put(s, 2)
		return s.Close()
	}
	errands["read"] = func(dir string) error {
		s := Open(Options{Dir: dir})
		if !has(s, 1) {
			return errors.Join(errors.New("the entry is not found"), s.Close())
		}
		return s.Close()
	}
	errands["trim"] = func(dir string) error { return Open(Options{Dir: dir, Limit: 4096}).Close() }
}

func TestWhatIsMadeHasTheFoldersPermissionsWhateverTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	for above, want := range map[fs.FileMode]fs.FileMode{0o775 | fs.ModeSetgid: 0o775 | fs.ModeSetgid, 0o750: 0o750, 0o777 | fs.ModeSticky: 0o700} {
		top := t.TempDir()
		must(t, os.Chmod(top, above))
		put(open(t, Options{Dir: filepath.Join(top, "new")}), 1)
		must(t, filepath.Walk(filepath.Join(top, "new"), func(file string, info fs.FileInfo, err error) error {
			if err == nil && info.Mode() != want|fs.ModeDir && info.Mode() != want&0o666 {
				t.Errorf("in a folder of mode %v, %s has %v", above, file, info.Mode())
			}
			return err
		}))
	}
}

const studio = 4000 // a group, which is not its members' first

// team returns a folder of the studio's, and a way to give its members errands there, with a umask that shares nothing.
func team(t *testing.T, mode fs.FileMode) (dir string, as func(user uint32, errand string) *exec.Cmd) {
	dir = t.TempDir()
	if os.Chown(dir, 0, studio) != nil || os.Getuid() != 0 {
		t.Skip("only root can run processes as other users")
	}
	program, err := os.ReadFile("/proc/self/exe")
	self := filepath.Join(filepath.Dir(dir), "test")
	must(t, errors.Join(err, os.Chmod(dir, mode), os.Chmod(filepath.Dir(dir), 0o755), os.WriteFile(self, program, 0o755)))
	was := syscall.Umask(0o077)
	t.Cleanup(func() { syscall.Umask(was) })
	return dir, func(user uint32, errand string) *exec.Cmd {
		cmd := child(t, errand, dir)
		cmd.Path, cmd.Dir = self, dir
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: user, Gid: user, Groups: []uint32{studio}}}
		return cmd
	}
}

func TestUsersReadReplaceTrimAndSweepEachOthersFiles(t *testing.T) {
	for _, mode := range []fs.FileMode{0o770, 0o777 | fs.ModeSticky} {
		dir, as := team(t, mode)
		must(t, run(as(4001, "fill")))
		must(t, run(as(4002, "fill")))
		stall(t, as(4001, "stall"))()
		age(t, fileOf(dir, 1), 2*time.Hour)
		age(t, fileOf(dir, 2), time.Hour)
		must(t, run(as(4003, "read")))
		must(t, run(as(4001, "trim")))
		if s := open(t, Options{Dir: dir, ReadOnly: true}); !has(s, 1) || len(filesIn(t, dir)) != 1 {
			t.Errorf("the cache holds %q, and not just the entry that was last read", filesIn(t, dir))
		}
	}
}

func TestAUserWhoMayOnlyReadIsToldOfWhatCannotBeDone(t *testing.T) {
	dir, as := team(t, 0o755)
	must(t, run(as(0, "fill")))
	must(t, run(as(4001, "read")))
	tells := func(errand, want string) {
		t.Helper()
		if err := run(as(4001, errand)); err == nil || !strings.Contains(err.Error(), want+" the cache "+dir+": permission denied") {
			t.Errorf("%s gives %v", errand, err)
		}
	}
	tells("fill", "cannot write to")
	tells("trim", "cannot trim")
	must(t, os.Chmod(fileOf(dir, 1), 0o600))
	tells("read", "cannot read")
}
