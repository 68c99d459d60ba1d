package circuit

import (
	"crypto/sha256"
	"encoding/binary"

	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
)

// A Reducer simplifies functions and circuits, and remembers the functions. It
// belongs to one goroutine.
type Reducer struct {
	meter *meter.Meter
	dd    *dd.Manager
	known map[cofactor]Function // whose Reads are arguments of the original
}

// A cofactor is a program with some arguments held.
type cofactor struct {
	digest [32]byte
	values string // a False, True or unheld for each argument
}

const unheld = 2

// NewReducer returns a reducer that works under a meter.
func NewReducer(m *meter.Meter) *Reducer {
	return &Reducer{m, dd.New(m), map[cofactor]Function{}}
}

// Diagrams is the algebra of sets of states.
func Diagrams(d *dd.Manager) Algebra[dd.Node] { return Algebra[dd.Node]{dd.False, d.Not, d.Choose} }

// hold returns f with each bit set to its value, unless that is unheld.
func (r *Reducer) hold(f Function, values []byte) Function {
	r.meter.Tick(16 + 2*len(f.Reads))
	own, places, changed := make([]byte, len(f.Reads)), make([]int, len(f.Reads)), false
	for i, bit := range f.Reads {
		own[i], places[i], changed = values[bit], i, changed || values[bit] != unheld
	}
	if !changed {
		return f
	}
	key := cofactor{f.digest, string(own)}
	held, found := r.known[key]
	if !found {
		held = r.simplify(substitute(Function{places, f.Program}, func(i int) byte { return own[i] }))
		r.known[key] = held
	}
	reads := make([]int, len(held.Reads))
	for i, place := range held.Reads {
		reads[i] = f.Reads[place]
	}
	return Function{reads, held.Program}
}

func substitute(f Function, value func(bit int) byte) Function {
	var b builder
	return b.finish(b.algebra().Evaluate(f, func(bit int) Wire {
		if value(bit) == unheld {
			return b.read(bit)
		}
		return Wire(value(bit))
	}))
}

// simplify drops the arguments that f mentions and does not depend on, and
// writes f as its decision diagram unless that is longer. A function whose
// diagram is out of reach stays as it is, which only hides some reductions.
func (r *Reducer) simplify(f Function) Function {
	const leastSteps, stepsPerGate = 1 << 22, 1 << 10
	r.meter.Tick(64 + 8*len(f.Gates))
	if len(f.Gates) > 0 {
		r.dd.Tidy()
		shortened := r.meter.Try(leastSteps+stepsPerGate*len(f.Gates), func(*meter.Meter) { f = r.shorten(f) })
		f.asWritten = !shortened
	}
	text := binary.LittleEndian.AppendUint32(make([]byte, 0, 8+12*len(f.Gates)), uint32(len(f.Reads)))
	for _, g := range f.Gates {
		for _, w := range [3]Wire{g.If, g.Yes, g.No} {
			text = binary.LittleEndian.AppendUint32(text, uint32(w))
		}
	}
	f.digest = sha256.Sum256(binary.LittleEndian.AppendUint32(text, uint32(f.Out)))
	return f
}

func (r *Reducer) shorten(f Function) Function {
	var (
		b      builder
		levels dd.Level
	)
	diagram := Diagrams(r.dd).Evaluate(f, func(bit int) dd.Node {
		b.read(bit)
		levels++
		return r.dd.Variable(levels - 1)
	})
	wires := map[dd.Node]Wire{dd.False: False, dd.True: True}
	var write func(dd.Node) Wire
	write = func(n dd.Node) Wire {
		if _, written := wires[n]; !written {
			r.meter.Tick(32)
			level, low, high := r.dd.Top(n)
			wires[n] = b.choose(argument(int(level)), write(high), write(low))
		}
		return wires[n]
	}
	short := b.finish(write(diagram))
	if len(short.Gates) <= 8+len(f.Gates) {
		return short
	}
	needed := map[int]byte{}
	for _, bit := range short.Reads {
		needed[bit] = unheld
	}
	return substitute(f, func(bit int) byte { return needed[bit] })
}
