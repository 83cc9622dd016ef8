// Package output writes files whole or not at all, and CSV that a spreadsheet will not run.
package output

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// CheckTarget refuses a path that is a folder, is in no folder, or is one of the inputs.
func CheckTarget(path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
		}
		return nil
	}
	if target.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && target.Mode().IsRegular() && os.SameFile(info, target) {
			return fmt.Errorf("will not write %s: it is an input; choose another name", path)
		}
	}
	return nil
}

// WriteFile fills a temporary file beside path and then renames it, so that a failure leaves any old file as it was.
// A device or a pipe is written in place.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) error {
	err := writeFile(ctx, path, write)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // its path is the temporary one
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && (!old.Mode().IsRegular() || old.Mode().Perm()&0o200 == 0) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0) // This also refuses a file that is read-only.
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			return errors.Join(fill(ctx, file, write), file.Close())
		}
		file.Close()
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	temporary := filepath.Join(filepath.Dir(path), ".flowfit-"+rand.Text()[:10])
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if err = fill(ctx, file, write); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err == nil && exists {
		err = os.Chmod(temporary, old.Mode().Perm())
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func fill(ctx context.Context, file io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(interruptible{ctx, file}, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return ctx.Err()
}

type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
