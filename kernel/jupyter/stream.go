package jupyter

import (
	"strings"
	"unicode/utf8"
)

// streamBytes is the most text in one message. JSON can make it six times as
// long, which is still under 200 KB.
const streamBytes = 32 << 10

// A stream gathers printed text into few messages.
type stream struct {
	send    func(text string)
	pending strings.Builder
}

// write sends as much as fills whole messages, and keeps the rest for flush.
func (s *stream) write(text string) {
	if s.pending.Len()+len(text) > streamBytes {
		s.flush()
	}
	for len(text) > streamBytes {
		cut := streamBytes
		for cut > streamBytes-utf8.UTFMax && !utf8.RuneStart(text[cut]) {
			cut--
		}
		s.send(text[:cut])
		text = text[cut:]
	}
	s.pending.WriteString(text)
}

func (s *stream) flush() {
	if s.pending.Len() > 0 {
		s.send(s.pending.String())
		s.pending.Reset()
	}
}
