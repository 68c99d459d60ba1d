// Package emit buffers what a writer of files produces.
package emit

import (
	"io"

	"example.org/dds/solver/internal/meter"
)

const bufferSize = 1 << 16

// A Writer stops the work through its meter when a write fails, so a full disk
// ends a save at once and formats need not check each write.
type Writer struct {
	*meter.Meter
	to     io.Writer
	buffer []byte
}

// New returns a writer to w. Call Flush at the end.
func New(m *meter.Meter, w io.Writer) *Writer { return &Writer{Meter: m, to: w} }

// Pending returns what has not been written yet, to append to and then Commit.
func (w *Writer) Pending() []byte { return w.buffer }

// Commit takes back what Pending returned, with more at its end.
func (w *Writer) Commit(pending []byte) {
	w.buffer = pending
	if len(pending) >= bufferSize {
		w.Flush()
	}
}

// Text writes strings.
func (w *Writer) Text(parts ...string) {
	for _, part := range parts {
		w.Commit(append(w.buffer, part...))
	}
}

// Byte writes one byte.
func (w *Writer) Byte(c byte) { w.Commit(append(w.buffer, c)) }

// Flush writes all that is pending.
func (w *Writer) Flush() {
	w.Tick(len(w.buffer))
	_, err := w.to.Write(w.buffer)
	meter.Must(err)
	w.buffer = w.buffer[:0]
}

// Progress reports, now and then, how many of the items have been written.
func (w *Writer) Progress(done, total int) {
	if done%(1<<12) == 0 {
		w.Report("saving", done, total)
	}
}

// Write implements io.Writer, and so never returns an error.
func (w *Writer) Write(p []byte) (int, error) {
	w.Commit(append(w.buffer, p...))
	return len(p), nil
}
