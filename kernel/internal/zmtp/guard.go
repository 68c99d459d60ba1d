package zmtp

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
)

// The layout of a ZMTP stream: a greeting, then frames that each start with a
// byte of flags and a length.
const (
	greetingBytes = 64
	shortHeader   = 2
	longHeader    = 9

	flagMore    = 1
	flagLong    = 2
	flagCommand = 4
)

// frameCost is charged for each frame beside its body, so that an endless
// message of empty frames reaches the limit too.
const frameCost = 64

// A guard is the connection as zmq4 sees it. It lets a frame through only if
// its header is valid and its message stays within the limit.
type guard struct {
	net.Conn
	in      *bufio.Reader
	out     io.Writer
	limit   uint64 // on the bytes of one message
	used    uint64 // by the frames of the current message
	checked uint64 // bytes that may pass before the next header
}

func newGuard(conn net.Conn, limit uint64) *guard {
	return &guard{Conn: conn, in: bufio.NewReader(conn), out: conn, limit: limit, checked: greetingBytes}
}

func (g *guard) Write(p []byte) (int, error) { return g.out.Write(p) }

func (g *guard) Read(p []byte) (int, error) {
	if g.checked == 0 {
		if err := g.checkHeader(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(p[:min(uint64(len(p)), g.checked)])
	g.checked -= uint64(n)
	return n, err
}

// atCommand waits for the next frame and reports whether it is a command.
func (g *guard) atCommand() (bool, error) {
	flags, err := g.in.Peek(1)
	if err != nil {
		return false, err
	}
	return flags[0]&flagCommand != 0, nil
}

func (g *guard) checkHeader() error {
	header, err := g.in.Peek(shortHeader)
	if err != nil {
		return err
	}
	if header[0]&^(flagMore|flagLong|flagCommand) != 0 {
		return errors.New("its frame has reserved flags set")
	}
	size := uint64(header[1])
	if header[0]&flagLong != 0 {
		header, err = g.in.Peek(longHeader)
		if err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > g.limit || g.used+size > g.limit {
		return fmt.Errorf("its message is over the limit of %d bytes", g.limit)
	}
	g.checked = uint64(len(header)) + size
	g.used += size + frameCost
	if header[0]&flagMore == 0 {
		g.used = 0
	}
	return nil
}
