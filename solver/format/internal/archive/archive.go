// Package archive reads the texts in a zip file, within a limit on their size.
package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// An Archive stops the work through its meter when it is damaged or too large.
type Archive struct {
	*meter.Meter
	files    []*zip.File
	unpacked int64
}

// Recognise reports whether data starts as a zip file does.
func Recognise(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// Open reads the directory of a zip file.
func Open(m *meter.Meter, data string) *Archive {
	r, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	check(err)
	return &Archive{Meter: m, files: r.File}
}

func check(err error) {
	if err != nil {
		meter.Must(&text.Error{Cause: fmt.Sprintf("this zip archive is damaged, cut off or encrypted (%v)", err)})
	}
}

// Read returns the first file whose path ends in a suffix, if there is one. Its
// declared size is checked first, and the zip reader gives no byte beyond that.
func (a *Archive) Read(suffix string) (content string, found bool) {
	const chunk = 1 << 20
	for _, file := range a.files {
		if !strings.HasSuffix(file.Name, suffix) || strings.HasPrefix(file.Name, "__MACOSX/") {
			continue
		}
		size := int64(min(file.UncompressedSize64, math.MaxInt64/2))
		a.unpacked += size
		meter.Must(budget.UnpackedBytes.Check(a.unpacked))
		a.Reserve(2*float64(size), "unpacking this file")
		r, err := file.Open()
		check(err)
		var data strings.Builder
		data.Grow(int(size))
		for err == nil {
			a.Tick(chunk)
			_, err = io.CopyN(&data, r, chunk)
		}
		if !errors.Is(err, io.EOF) {
			check(err)
		}
		return data.String(), true
	}
	return "", false
}
