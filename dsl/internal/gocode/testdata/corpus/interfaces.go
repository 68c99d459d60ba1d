package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"time"
)

type (
	gate interface{ eval(state int) bool }
	wire int
	not  struct{ gate }
	and  struct{ l, r gate }
	or   []gate
	test func(int) bool
)

func (w wire) eval(s int) bool { return s>>w&1 == 1 }
func (n not) eval(s int) bool  { return !n.gate.eval(s) }
func (a *and) eval(s int) bool { return a.l.eval(s) && a.r.eval(s) }
func (t test) eval(s int) bool { return t(s) }
func (o or) eval(s int) bool {
	for _, g := range o {
		if g.eval(s) {
			return true
		}
	}
	return false
}

func Gates(n int) bool {
	return or{&and{wire(0), not{wire(1)}}, test(func(s int) bool { return s == 4 })}.eval(n)
}

func TypeSwitch(n int) (s string) {
	for _, v := range []any{nil, n, wire(n), not{}, &and{}, or{}, []gate{}, test(nil), int8(n), errors.New("e"), time.Second, struct{}{}, [1]wire{}} {
		switch v := v.(type) {
		case nil:
			s += "nil "
		case int, int8:
			s += fmt.Sprintf("%T ", v)
		case wire:
			s += fmt.Sprint(v+1, " ")
		case []gate:
			s += "gates "
		case gate:
			s += "gate "
		case fmt.Stringer:
			s += v.String()
		case error:
			s += v.Error()
		default:
			s += "other "
		}
	}
	return s
}

func InterfaceEquality(n int) string {
	p := &and{}
	var a, b gate = wire(n), wire(2)
	var none *and
	var typedNil gate = none
	return fmt.Sprint(a == b, a == wire(3), any(a) == any(n), any(a) == b, gate(p) == gate(p), gate(p) == gate(&and{}),
		typedNil == nil, not{a} == not{b}, [1]any{a} == [1]any{b}, any(not{a}) == any(not{b}), a != nil)
}

func UncomparableInInterface(n int) bool { return []gate{wire(0), or{}}[n%2] == gate(or{}) }

func InterfaceKeys(n int) string {
	counts := map[gate]int{}
	for i := range 6 {
		counts[wire(i%(n+1))]++
		counts[not{wire(i % 2)}] += 10
	}
	delete(counts, wire(1))
	_, found := counts[nil]
	return fmt.Sprint(len(counts), counts[wire(0)], counts[not{wire(1)}], found)
}

type (
	base    struct{ id int }
	labeled struct {
		*base
		label string
	}
	outer struct {
		labeled
		sync.Mutex
		strings.Builder
	}
	named interface {
		name() string
		rename(int)
	}
)

func (b base) name() string    { return "b" + strconv.Itoa(b.id) }
func (b *base) rename(id int)  { b.id = id }
func (l labeled) name() string { return l.label + l.base.name() }

func Embedding(n int) string {
	o := &outer{labeled: labeled{&base{1}, "l"}}
	o.Lock()
	defer o.Unlock()
	var i named = o
	bound, promoted := o.base.name, o.rename
	i.rename(n)
	first := o.base
	o.base = &base{50}
	promoted(n + 10)
	fmt.Fprintf(o, "%d", o.id)
	o.WriteString(i.name())
	var locker sync.Locker = o
	locker.Unlock()
	locker.Lock()
	return fmt.Sprint(o.String(), bound(), first.id, named.name(i), (*base).name(first), labeled.name(o.labeled), o, locker.(named).name())
}

func InterfaceHoldsACopy(n int) string {
	b := base{n}
	var byValue, byPointer interface{ name() string } = b, &b
	b.id = 9
	copied := byValue.(base)
	copied.id++
	_, renames := byValue.(named)
	_, pointerRenames := byPointer.(named)
	return fmt.Sprint(byValue.name(), byPointer.name(), copied, renames, pointerRenames)
}

type (
	codeError struct{ code int }
	pathError struct {
		path string
		err  error
	}
	manyErrors []error
	sentinel   string
)

func (e codeError) Error() string    { return "code " + strconv.Itoa(e.code) }
func (e codeError) Is(t error) bool  { return t == errOdd && e.code%2 == 1 }
func (e *pathError) Error() string   { return e.path + ": " + e.err.Error() }
func (e *pathError) Unwrap() error   { return e.err }
func (e *pathError) Timeout() bool   { return true }
func (e manyErrors) Error() string   { return fmt.Sprint(len(e), " errors") }
func (e manyErrors) Unwrap() []error { return e }
func (s sentinel) Error() string     { return string(s) }

const errOdd = sentinel("odd")

func ErrorTrees(n int) string {
	err := fmt.Errorf("top: %w", manyErrors{io.EOF, &pathError{"p", codeError{n}}})
	var code codeError
	var path *pathError
	var timeout interface{ Timeout() bool }
	var number *strconv.NumError
	_, failed := strconv.Atoi("x")
	return fmt.Sprint(err, errors.Is(err, errOdd), errors.Is(err, io.EOF), errors.Is(err, codeError{2}), errors.As(err, &code), code.code,
		errors.As(err, &path), errors.Unwrap(path), errors.As(err, &timeout), errors.As(err, &number),
		errors.As(errors.Join(errOdd, failed), &number), number.Num, errors.Unwrap(code) == nil, errors.Unwrap(errors.Unwrap(err)) == nil)
}

func ErrorVerbs(n int) string {
	var none *pathError
	err := error(codeError{n})
	both := fmt.Errorf("%w and %w", err, errOdd)
	return fmt.Sprintf("%v %s %q %d %+v %T %v %v %v", err, err, err, err, []error{err, nil}, err, error(none), both, errors.Is(both, err))
}

func ErrorAsOtherInterfaces(n int) string {
	var err error = &pathError{"p", errOdd}
	_, timeout := err.(interface{ Timeout() bool })
	_, unwraps := error(errOdd).(interface{ Unwrap() error })
	_, isError := any(wire(n)).(error)
	_, formats := any(wire(n)).(fmt.Formatter)
	switch errors.Unwrap(err) {
	case io.EOF:
		return "eof"
	case errOdd:
		return fmt.Sprint(timeout, unwraps, isError, formats)
	}
	return "none"
}

type (
	shouter struct{ io.Writer }
	digits  struct{ left int }
)

func (s shouter) Write(p []byte) (int, error) {
	return s.Writer.Write([]byte(strings.ToUpper(string(p))))
}
func (d *digits) Read(p []byte) (int, error) {
	if d.left == 0 {
		return 0, io.EOF
	}
	d.left--
	return copy(p, fmt.Sprintln("line", d.left)), nil
}

func ReadersAndWriters(n int) string {
	var out strings.Builder
	var w io.Writer = shouter{&out}
	for lines := bufio.NewScanner(&digits{n}); lines.Scan(); {
		fmt.Fprint(w, lines.Text(), ",")
	}
	copied, err := io.Copy(w, io.MultiReader(&digits{1}, strings.NewReader("z")))
	_, back := w.(shouter)
	return fmt.Sprintf("%q %v %v %v %v %T", out.String(), copied, err, back, w == io.Writer(shouter{&out}), w)
}

type (
	speaker interface {
		fmt.Stringer
		gate
	}
	relay int
)

func (r relay) String() string  { return "relay" + strconv.Itoa(int(r)) }
func (r relay) eval(s int) bool { return s > int(r) }

func BetweenInterfaces(n int) string {
	var s speaker = relay(2)
	var stringer fmt.Stringer = s
	all := []fmt.Stringer{stringer, time.Duration(n), relay(n), nil}
	seen := map[fmt.Stringer]int{relay(2): 1}
	seen[stringer]++
	seen[all[2]]++
	method := stringer.String
	return fmt.Sprint(stringer.(gate).eval(n), all, all[0] == all[2], any(stringer) == any(s), seen[relay(2)], method(), stringer == s)
}

type (
	chain struct {
		value int
		next  *chain
	}
	trie struct {
		children map[rune]*trie
		ends     bool
	}
	rose struct {
		label int
		kids  []rose
	}
	stateFn func(int) stateFn
	vertex  struct {
		edges []*arc
		pair  [2]*vertex
	}
	arc struct {
		to     *vertex
		weight int
	}
	nested []nested
	table  map[string]table
)

func (c *chain) sum() int {
	if c == nil {
		return 0
	}
	return c.value + c.next.sum()
}

func LinkedList(n int) string {
	var head *chain
	for i := range n + 2 {
		head = &chain{i, head}
	}
	var reversed *chain
	for c := head; c != nil; {
		c.next, reversed, c = reversed, c, c.next
	}
	for link := &reversed; *link != nil; link = &(*link).next {
		if (*link).value == 1 && (*link).next != nil {
			*link = (*link).next
		}
	}
	return fmt.Sprint(reversed.sum(), *head == chain{n + 1, nil}, *head)
}

func Trie(n int) int {
	root, count := &trie{}, 0
	for _, word := range strings.Fields("a ab abc b bé ab")[:n+1] {
		t := root
		for _, r := range word {
			if t.children == nil {
				t.children = map[rune]*trie{}
			}
			if _, ok := t.children[r]; !ok {
				t.children[r] = new(trie)
			}
			t = t.children[r]
		}
		t.ends = true
	}
	var walk func(*trie, int)
	walk = func(t *trie, depth int) {
		if t.ends {
			count += depth
		}
		for _, child := range t.children {
			walk(child, depth+1)
		}
	}
	walk(root, 0)
	return count
}

func grow(n int) (r rose) {
	r.label = n
	for i := range n {
		r.kids = append(r.kids, grow(i))
	}
	return r
}

func RecursiveTypes(n int) string {
	steps := 0
	var even, odd stateFn
	even = func(i int) stateFn { steps++; return odd }
	odd = func(i int) stateFn {
		if steps += 10; i > n {
			return nil
		}
		return even
	}
	for i, f := 0, even; f != nil; i++ {
		f = f(i)
	}
	a, b := &vertex{}, &vertex{}
	a.edges, b.pair[1] = append(a.edges, &arc{b, n}), a
	t := table{"a": {"b": nil}}
	t["a"]["c"] = table{}
	return fmt.Sprintf("%+v %v %v %v %v", grow(n%4), steps, a.edges[0].to.pair[1].edges[0].weight, append(nested{{}, {{}}}, nil), t)
}

func LocalTypes(n int) string {
	make1 := func() any { type t struct{ a int }; return t{n} }
	make2 := func() any { type t struct{ a int }; return t{n} }
	type alias = wire
	_, same := any(alias(1)).(wire)
	anonymous := struct{ relay }{relay(n)}
	return fmt.Sprint(make1() == make2(), make1() == make1(), same, anonymous, gate(anonymous).eval(3), base(struct{ id int }{n}))
}
