// Package atomicfile replaces a file only once its new content is complete.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives the file at path whatever fill writes. If fill fails or panics,
// the old file stays as it was. A link is followed, and permissions are kept.
// A pipe or a device, which cannot be replaced, is written directly.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil {
		// Opening the file also proves that it is not read-only or a folder.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			return errors.Join(fill(file), file.Close())
		}
		if err := file.Close(); err != nil {
			return err
		}
	}
	return replace(follow(path), old, fill)
}

// follow returns where path leads, even if no file is there yet.
func follow(path string) string {
	for {
		folder, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = real
		}
		target, err := os.Readlink(filepath.Join(folder, name))
		if err != nil {
			return path
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	draft, err := os.OpenFile(folder+".dds-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() {
		// After a success, the draft is closed and gone already.
		_ = draft.Close()
		_ = os.Remove(draft.Name())
	}()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fill(draft); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
