package value

import (
	"context"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
)

// A Condition is one or more comparisons about unknowns, which must all hold.
type Condition struct {
	tests []test
	Given []Given
}

// A test is one comparison, with the way in which it was written.
type test struct {
	solver.Condition
	op          string
	left, right Value // right is nil for connected(x)
	negated     bool
}

// IsRelation reports whether a op b is a condition on unknowns.
func IsRelation(op string, a, b Value) bool {
	return (is[symbolic](a) || is[symbolic](b)) && (UnknownsIn(a) != nil || UnknownsIn(b) != nil) && op != "in" && op != "not in"
}

// Relate returns the condition a op b, where a side has unknowns. The operator is a
// comparison, or "=".
func Relate(ctx context.Context, op string, a, b Value) (Condition, error) {
	subject, other, turned := a, b, op
	if UnknownsIn(a) == nil || is[Measure](b) {
		subject, other, turned = b, a, mirrored(op)
	}
	t, err := newTest(ctx, turned, subject, other)
	t.op, t.left, t.right = op, a, b
	return Condition{tests: []test{t}}, err
}

func mirrored(op string) string {
	switch op[0] {
	case '<':
		return ">" + op[1:]
	case '>':
		return "<" + op[1:]
	}
	return op
}

func isEquality(op string) bool { return op == "=" || op == "==" || op == "!=" }

func newTest(ctx context.Context, op string, subject, other Value) (t test, err error) {
	switch x := subject.(type) {
	case Measure:
		if m, ok := asMeasure(other); ok {
			return compareMeasures(op, x, m), nil
		}
		return t, Mismatch(other, "%s can only be compared with an integer, or with other sizes and numbers of components", Quote(ctx, x))
	case aspect:
		return x.compare(ctx, op, other)
	case Polynomial:
		if name, ok := x.alone(); ok {
			return compareUnknown(ctx, op, name, other)
		}
	case Condition:
		return t, source.Errorf("a condition cannot be compared").Hint("write it alone, or after not")
	}
	if op == "==" {
		return t, source.Errorf("== compares two values, and %s has no value", UnknownsIn(subject)[0]).
			Hint("for an equation, write one =, as in solve(%s = %s)", Quote(ctx, subject), Quote(ctx, other))
	}
	return t, source.Errorf("a condition can only compare a single unknown with a system, and this is %s", Quote(ctx, subject)).
		Hint("name it with another equation, as in w = x*y, and write the condition on w")
}

// between returns a test of whether a number is op n.
func between(relation solver.Relation, op string, n Int) (t test) {
	t.Relation, t.Not = relation, op == "!="
	switch op {
	case "<":
		t.Most = n.Add(NewInt(-1)).Big()
	case "<=":
		t.Most = n.Big()
	case ">":
		t.Least = n.Add(NewInt(1)).Big()
	case ">=":
		t.Least = n.Big()
	default:
		t.Least, t.Most = n.Big(), n.Big()
	}
	return t
}

func compareMeasures(op string, a, b Measure) test {
	excess := a.plus(b.negated())
	t := between(solver.MeasureBetween, op, excess.constant.Neg())
	t.Measure = excess.bare()
	return t
}

func (a aspect) compare(ctx context.Context, op string, other Value) (t test, err error) {
	switch n, isInt := other.(Int); {
	case a.function == "components":
		return t, source.Errorf("the components of an unknown can only be counted").Hint("write len(components(%s)), or c <= %[1]s to ask for a component c", a.unknown)
	case a.function == "height" && !isInt:
		return t, Mismatch(other, "the height of an unknown can only be compared with an integer")
	case a.function == "height":
		t = between(solver.HeightBetween, op, n)
	case !isEquality(op):
		return t, source.Errorf("the cycles of an unknown can only be compared by =, == or !=")
	default:
		t.Relation, t.Not = solver.HasCycles, op == "!="
		t.System, err = NeedSystem(ctx, other, "a condition on the cycles of an unknown")
	}
	t.Unknown = a.unknown
	return t, err
}

func compareUnknown(ctx context.Context, op, name string, other Value) (t test, err error) {
	if names := UnknownsIn(other); names != nil {
		return t, source.Errorf("%s can only compare the unknown %s with a constant, and %s has no value either", op, name, names[0]).
			Hint("sizes can be compared, as in size(%s) <= size(%s); an equation is written with one =", name, names[0])
	}
	t.Unknown, t.Not = name, op == "!="
	switch op {
	case "<", ">":
		return t, source.Errorf("%s compares integers, and the unknown %s is a system", op, name).
			Hint("size(%s) %s n compares its size, and %[1]s %[2]s= c asks for containment", name, op)
	case "<=":
		t.Relation = solver.ContainedIn
	case ">=":
		t.Relation = solver.Contains
	default:
		t.Relation = solver.Is
	}
	t.System, err = NeedSystem(ctx, other, "a condition on an unknown")
	return t, err
}

// And returns the condition that both c and d hold.
func (c Condition) And(d Condition) Condition {
	return Condition{slices.Concat(c.tests, d.tests), slices.Concat(c.Given, d.Given)}
}

// Not returns the opposite of a single comparison.
func (c Condition) Not() (Value, error) {
	if len(c.tests) > 1 {
		return nil, Alternatives("a not before several conditions")
	}
	t := c.tests[0]
	t.Not, t.negated = !t.Not, !t.negated
	return Condition{[]test{t}, c.Given}, nil
}

// Alternatives returns the error for a way to ask that one of several conditions holds.
func Alternatives(how string) error {
	return source.Errorf("conditions on unknowns must all hold, but %s asks for alternatives", how).Hint("solve once for each alternative")
}

// Unknowns returns those that c mentions.
func (c Condition) Unknowns() (names []string) {
	for _, t := range c.tests {
		names = union(union(names, UnknownsIn(t.left)), UnknownsIn(t.right))
	}
	return names
}

// Type implements Value.
func (Condition) Type() string { return "condition" }

// Print implements Value.
func (c Condition) Print(p *Printer) {
	c.print(p, p.Item, func(word string) string { return word })
}

// PrintTeX implements Mathematical.
func (c Condition) PrintTeX(p *Printer) {
	symbols := map[string]string{"=": "=", "==": "=", "!=": `\neq`, "<": "<", "<=": `\leq`, ">": ">", ">=": `\geq`, "and": `\wedge`, "not": `\mathrm{not}\`}
	c.print(p, p.itemTeX, func(word string) string { return symbols[word] })
}

func (c Condition) print(p *Printer, write func(Value), spell func(string) string) {
	for i, t := range c.tests {
		if i > 0 {
			p.Text(" " + spell("and") + " ")
		}
		op := t.op
		if op == "=" && (t.negated || len(c.tests) > 1) {
			op = "==" // since = is looser than not and and
		}
		if t.negated {
			p.Text(spell("not") + " ")
		}
		write(t.left)
		if t.right != nil {
			p.Text(" " + spell(op) + " ")
			write(t.right)
		}
	}
}

// NoneZero returns the condition that none of some unknowns is 0.
func NoneZero(unknowns []string) (c Condition) {
	for _, name := range unknowns {
		isNot := solver.Condition{Relation: solver.Is, Unknown: name, Not: true}
		c.tests = append(c.tests, test{Condition: isNot, op: "!=", left: NewUnknown(name), right: Int{}})
	}
	return c
}
