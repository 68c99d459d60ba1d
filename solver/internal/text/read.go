package text

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"example.org/dds/solver/budget"
)

const readChunk = 1 << 20

// Read decodes all that r holds, which may be no more bytes than limit allows.
func Read(ctx context.Context, r io.Reader, limit budget.Limit) (text, note string, err error) {
	data, err := ReadBytes(ctx, r, limit)
	if err != nil {
		return "", "", err
	}
	return Decode(ctx, data)
}

// ReadBytes is [Read] without the decoding.
func ReadBytes(ctx context.Context, r io.Reader, limit budget.Limit) (string, error) {
	size := knownSize(r)
	if err := limit.Check(size); err != nil {
		return "", err
	}
	var data strings.Builder
	buffer := make([]byte, min(max(size, 4096), readChunk))
	for {
		n, readErr := r.Read(buffer)
		if err := errors.Join(budget.Err(ctx), limit.Check(int64(data.Len()+n))); err != nil {
			return "", err
		}
		if data.Len()+n > data.Cap() {
			more := max(int(size), data.Len(), n)
			if err := budget.Reserve(ctx, float64(2*data.Cap()+more), "reading this file"); err != nil {
				return "", err
			}
			data.Grow(more)
		}
		data.Write(buffer[:n])
		budget.Report(ctx, "reading the file", int64(data.Len()), size)
		if errors.Is(readErr, io.EOF) {
			return data.String(), nil
		} else if readErr != nil {
			return "", readErr
		}
	}
}

// Decode returns the text of some bytes. It allows for the copies that it makes
// of all but plain UTF-8.
func Decode(ctx context.Context, data string) (text, note string, err error) {
	if strings.ContainsAny(data, "\r\x00") || !utf8.ValidString(data) {
		if err := budget.Reserve(ctx, 2*float64(len(data)), "decoding this file"); err != nil {
			return "", "", err
		}
	}
	return decode(data)
}

// knownSize returns the size of a regular file, and 0 for any other reader.
func knownSize(r io.Reader) int64 {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
