package circuit

// A Wire is false, an argument or a gate of one function, perhaps negated. They
// are numbered in that order, and the lowest bit says whether it is negated.
type Wire uint32

// The constant wires.
const (
	False Wire = iota
	True
)

func argument(i int) Wire { return Wire(2 * (1 + i)) }

func (w Wire) not() Wire { return w ^ 1 }

// Index returns the number of the constant, argument or gate.
func (w Wire) Index() int { return int(w / 2) }

// Negated reports whether the value is inverted.
func (w Wire) Negated() bool { return w&1 == 1 }

// A Gate is Yes when If is true, and otherwise No. It reads only earlier wires.
type Gate struct{ If, Yes, No Wire }

// A Program computes a bit from its arguments. It is immutable.
type Program struct {
	Gates []Gate
	Out   Wire

	digest    [32]byte
	asWritten bool // its diagram was out of reach, so it may not depend on all that it reads
}

// A Function is a program whose arguments are bits of a state.
type Function struct {
	Reads []int
	*Program
}

// Constant returns the value of a function that reads nothing.
func (f Function) Constant() (value, ok bool) { return f.Out == True, len(f.Reads) == 0 }

// An Algebra gives the meaning of a program's parts, for some kind of value.
type Algebra[T any] struct {
	False  T
	Not    func(T) T
	Choose func(condition, yes, no T) T
}

// Evaluate returns the value of f, given that of each bit.
func (a Algebra[T]) Evaluate(f Function, bit func(int) T) T {
	values := append(make([]T, 0, 1+len(f.Reads)+len(f.Gates)), a.False)
	for _, b := range f.Reads {
		values = append(values, bit(b))
	}
	of := func(w Wire) T {
		if w.Negated() {
			return a.Not(values[w.Index()])
		}
		return values[w.Index()]
	}
	for _, g := range f.Gates {
		values = append(values, a.Choose(of(g.If), of(g.Yes), of(g.No)))
	}
	return of(f.Out)
}

// A builder writes a function gate by gate. Until it is finished, gates count
// from firstGate, since the number of arguments is not yet known.
type builder struct {
	reads     []int
	arguments map[int]Wire
	gates     []Gate
}

const firstGate Wire = 1 << 24

func (b *builder) read(bit int) Wire {
	if b.arguments[bit] == False {
		if b.arguments == nil {
			b.arguments = map[int]Wire{}
		}
		b.arguments[bit] = argument(len(b.reads))
		b.reads = append(b.reads, bit)
	}
	return b.arguments[bit]
}

func (b *builder) choose(condition, yes, no Wire) Wire {
	switch {
	case condition == True || yes == no:
		return yes
	case condition == False:
		return no
	case yes == True && no == False:
		return condition
	case yes == False && no == True:
		return condition.not()
	}
	b.gates = append(b.gates, Gate{condition, yes, no})
	return firstGate + Wire(2*(len(b.gates)-1))
}

func (b *builder) and(x, y Wire) Wire { return b.choose(x, y, False) }
func (b *builder) or(x, y Wire) Wire  { return b.choose(x, True, y) }

func (b *builder) algebra() Algebra[Wire] { return Algebra[Wire]{False, Wire.not, b.choose} }

// finish returns the function of a wire, without what that does not depend on.
func (b *builder) finish(out Wire) Function {
	place := func(w Wire) int {
		if w >= firstGate {
			return 1 + len(b.reads) + (w - firstGate).Index()
		}
		return w.Index()
	}
	moved := make([]Wire, 1+len(b.reads)+len(b.gates))
	moved[place(out)] = True
	for i := len(b.gates) - 1; i >= 0; i-- {
		if g := b.gates[i]; moved[1+len(b.reads)+i] == True {
			moved[place(g.If)], moved[place(g.Yes)], moved[place(g.No)] = True, True, True
		}
	}
	moved[0] = False
	f := Function{Program: &Program{}}
	wire := func(w Wire) Wire { return moved[place(w)] | w&1 }
	for i, bit := range b.reads {
		if moved[1+i] == True {
			moved[1+i], f.Reads = argument(len(f.Reads)), append(f.Reads, bit)
		}
	}
	for i, g := range b.gates {
		if at := 1 + len(b.reads) + i; moved[at] == True {
			moved[at] = argument(len(f.Reads) + len(f.Gates))
			f.Gates = append(f.Gates, Gate{wire(g.If), wire(g.Yes), wire(g.No)})
		}
	}
	f.Out = wire(out)
	return f
}
