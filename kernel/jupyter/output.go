package jupyter

import (
	"sync"
	"time"

	"example.org/dds/dsl"
	"example.org/dds/dsl/doc"
)

const (
	// tick is how often printed text is sent and progress is looked at.
	tick = 200 * time.Millisecond

	// longSilence is how long a cell shows nothing before it shows progress.
	longSilence = time.Second
)

// An output publishes, in order, what one cell writes. It is a [dsl.Output].
type output struct {
	publish  func(kind string, content object)
	count    int
	lastText string // of the last value shown

	mu       sync.Mutex
	stream   stream
	progress progressLine
	written  bool // at all
	silence  time.Duration
	timer    *time.Timer // nil once closed
}

func newOutput(publish func(kind string, content object), count int) *output {
	o := &output{publish: publish, count: count}
	o.stream.send = func(text string) { publish("stream", object{"name": "stdout", "text": text}) }
	o.progress.publish, o.progress.started = publish, time.Now()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.timer = time.AfterFunc(tick, o.onTick)
	return o
}

func (o *output) Print(text string) error {
	o.write(func() { o.stream.write(text) })
	return nil
}

// Note avoids the stream stderr, which front ends colour as they do an error.
func (o *output) Note(text string) error {
	bundle := doc.Document{doc.Paragraph("note: " + text)}.Bundle()
	o.send("display_data", object{"data": bundle, "metadata": object{}})
	return nil
}

func (o *output) Show(value dsl.Display) error {
	bundle := value.Bundle()
	if value.Aside {
		o.send("display_data", object{"data": bundle, "metadata": object{}})
		return nil
	}
	o.lastText = bundle["text/plain"]
	o.send("execute_result", object{"execution_count": o.count, "data": bundle, "metadata": object{}})
	return nil
}

// send publishes a message after the text that was printed before it.
func (o *output) send(kind string, content object) {
	o.write(func() {
		o.stream.flush()
		o.publish(kind, content)
	})
}

// write takes the progress away before it lets add produce output.
func (o *output) write(add func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.progress.clear(!o.written)
	add()
	o.written, o.silence = true, 0
}

func (o *output) onTick() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer == nil {
		return
	}
	o.stream.flush()
	o.silence += tick
	if o.silence >= longSilence {
		o.progress.update()
	}
	o.timer.Reset(tick)
}

// close sends what is pending. Nothing is published after it.
func (o *output) close() {
	o.write(func() {
		o.stream.flush()
		o.timer.Stop()
		o.timer = nil
	})
}
