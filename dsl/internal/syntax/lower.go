package syntax

import (
	"math/big"
	"slices"
	"strconv"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// A lowering turns what the grammar matched in one statement into nodes. It
// keeps the first mistake in err; the nodes are then not to be used.
type lowering struct {
	*splitter
	tokens     []Token
	err        *source.Error
	inEquation bool
	inLoop     bool
}

// fail records a mistake, and returns a node to stand in its place.
func (l *lowering) fail(err *source.Error) Node {
	if l.err == nil {
		l.err = err
	}
	return &Bool{at: at{err.Span}}
}

func (l *lowering) stopped(span source.Span) bool {
	if err := budget.Err(l.ctx); err != nil {
		l.fail(span.Mark(err))
	}
	return l.err != nil
}

func (l *lowering) spanAt(token int) source.Span { return l.span(l.tokens[token]) }

// between covers the tokens from first up to, but without, end.
func (l *lowering) between(first, end int) at { return at{l.spanAt(first).To(l.spanAt(end - 1))} }

func (l *lowering) statement(rule *statementRule) Node {
	where := l.between(rule.Pos.Offset, rule.EndPos.Offset)
	switch {
	case rule.For != nil:
		loop := &For{at: where, Names: l.names(rule.For.Head.Names), Items: l.plain(&rule.For.Head.Items)}
		defer l.within(&l.inLoop, true)()
		loop.Body = l.block(&rule.For.Body)
		return loop
	case rule.Jump != "" && !l.inLoop:
		return l.fail(where.span.Errorf("%s only works inside a for loop", rule.Jump))
	case rule.Jump != "":
		return &Jump{where, rule.Jump == "break"}
	case rule.Import != "":
		return &Import{where, unquote(rule.Import)}
	case rule.Unknown != nil:
		return &Unknown{where, l.names(rule.Unknown)}
	}
	first := rule.Pos.Offset
	if l.tokens[first].Kind == NameToken && l.tokens[first+1].Text == "=" {
		return l.assignment(where, l.name(first), rule.Expression.Operands[1:])
	}
	return l.expression(rule.Expression)
}

func (l *lowering) assignment(where at, name *Name, operands []*operandRule) Node {
	value := l.expression(&expressionRule{operands})
	if _, ok := value.(*Equation); ok {
		return l.fail(value.Span().Errorf("an equation needs brackets to be assigned").
			Hint("write %s = (%s)", name.Text, value.Span().Brief()))
	}
	return &Assign{where, name, value}
}

// within sets a flag until the function that it returns is called.
func (l *lowering) within(flag *bool, value bool) (restore func()) {
	previous := *flag
	*flag = value
	return func() { *flag = previous }
}

func (l *lowering) block(rule *blockRule) []Node {
	body := make([]Node, len(rule.Statements))
	for i, statement := range rule.Statements {
		body[i] = l.statement(statement)
	}
	return body
}

func (l *lowering) name(token int) *Name {
	return &Name{at: at{l.spanAt(token)}, Text: l.tokens[token].Text}
}

func (l *lowering) names(rules []nameRule) []*Name {
	names := make([]*Name, len(rules))
	for i, rule := range rules {
		names[i] = l.name(rule.Pos.Offset)
	}
	return names
}

// plain lowers an expression where an equation must be a slip for ==.
func (l *lowering) plain(rule *expressionRule) Node {
	node := l.expression(rule)
	if equation, ok := node.(*Equation); ok {
		return l.fail(node.Span().Errorf("= makes an equation, which is neither true nor false").
			Hint("to compare, write %s == %s", equation.Left.Span().Brief(), equation.Right.Span().Brief()))
	}
	return node
}

func (l *lowering) optional(rule *expressionRule) Node {
	if rule == nil {
		return nil
	}
	return l.expression(rule)
}

func (l *lowering) leaf(t Token) Node {
	where := at{l.span(t)}
	switch t.Kind {
	case NameToken:
		return &Name{at: where, Text: t.Text}
	case NumberToken:
		return l.natural(where, t.Text)
	case StringToken:
		return &String{where, unquote(t.Text)}
	case foldedToken:
		return l.folded[t.Start]
	case CyclesToken:
		count, length, _ := readCycles(t.Text)
		cycles := &Cycles{at: where, Length: l.natural(where, length)}
		if count != "" {
			cycles.Count = l.natural(where, count)
		}
		return cycles
	}
	return &Bool{where, t.Text == "true"}
}

func (l *lowering) natural(where at, text string) Node {
	if small, err := strconv.ParseInt(text, 10, 64); err == nil {
		return &Int{where, big.NewInt(small)}
	}
	n, err := parseNatural(l.ctx, plainDigits(text))
	if err != nil {
		return l.fail(where.span.Mark(err))
	}
	return &Int{where, n}
}

// primary lowers an operand without its prefixes.
func (l *lowering) primary(operand *operandRule) Node {
	rule := operand.Primary
	where := l.between(operand.Pos.Offset+len(operand.Prefixes), rule.EndPos.Offset)
	if l.stopped(where.span) {
		return &Bool{at: where}
	}
	var node Node
	switch {
	case rule.Group != nil:
		node = l.group(where, rule.Group)
	case rule.List != nil:
		node = l.list(where, rule.List)
	case rule.If != nil:
		node = l.conditional(where, rule.If)
	default:
		node = rule.Leaf
		l.noteEquation(node)
	}
	for _, suffix := range operand.Suffixes {
		node = l.suffix(node, suffix)
	}
	return node
}

// noteEquation tells the name in a leaf whether it stands inside an equation.
func (l *lowering) noteEquation(leaf Node) {
	switch leaf := leaf.(type) {
	case *Name:
		leaf.InEquation = l.inEquation
	case *Call:
		l.noteEquation(leaf.Function)
	}
}

func (l *lowering) group(where at, rule *groupRule) Node {
	if len(rule.Items) != 1 {
		return l.fail(where.span.Errorf("round brackets hold one value, or the names before ->").
			Hint("write a list in square brackets, as in [1, 2]"))
	}
	return &Group{where, l.expression(rule.Items[0])}
}

func (l *lowering) list(where at, rule *listRule) Node {
	items := make([]Node, len(rule.Items))
	for i, item := range rule.Items {
		items[i] = l.expression(item)
	}
	if len(rule.Clauses) == 0 {
		return &List{where, items}
	}
	if len(items) > 1 || rule.Clauses[0].Loop == nil {
		return l.fail(l.spanAt(rule.Clauses[0].Pos.Offset).Errorf("a comprehension is one value and then for").
			Hint("write [n*n for n in 1..9 if n != 4], or [[a, b] for …] for pairs"))
	}
	clauses := make([]Clause, len(rule.Clauses))
	for i, clause := range rule.Clauses {
		if clause.Loop != nil {
			clauses[i] = Clause{l.names(clause.Loop.Names), l.plain(&clause.Loop.Items)}
		} else {
			clauses[i].Value = l.plain(clause.Condition)
		}
	}
	return &Comprehension{where, items[0], clauses}
}

func (l *lowering) conditional(where at, rule *ifRule) Node {
	arm := func(rule *armRule) Arm { return Arm{l.plain(&rule.Condition), l.block(&rule.Body)} }
	arms := []Arm{arm(&rule.First)}
	for _, branch := range rule.Rest {
		switch {
		case arms[len(arms)-1].Condition == nil:
			return l.fail(l.spanAt(branch.Pos.Offset - 1).Errorf("this if already has its last else"))
		case branch.Arm != nil:
			arms = append(arms, arm(branch.Arm))
		default:
			arms = append(arms, Arm{Body: l.block(branch.Body)})
		}
	}
	return &If{where, arms}
}

func (l *lowering) suffix(operand Node, rule *suffixRule) Node {
	first := rule.Pos.Offset
	where := at{operand.Span().To(l.spanAt(rule.EndPos.Offset - 1))}
	switch t := l.tokens[first]; {
	case t.Text == "(":
		return l.call(where, operand, rule.Args)
	case t.Text == ".":
		return &Field{where, operand, l.name(first + 1)}
	case t.Kind == SuperscriptToken:
		return &Arithmetic{Chain{where, operand, []Link{{"^", l.span(t), l.natural(at{l.span(t)}, t.Text)}}}}
	case rule.Slice:
		return &Slice{where, operand, l.optional(rule.From), l.optional(rule.To)}
	case rule.From == nil:
		return l.fail(l.spanAt(first).Errorf("expected a position between these brackets").Hint("write xs[0] or xs[1:3]"))
	}
	if name, ok := operand.(*Name); ok && name.Text == "C" {
		return &Cycles{at: where, Length: l.expression(rule.From)}
	}
	return &Index{where, operand, l.expression(rule.From)}
}

func (l *lowering) call(where at, function Node, args []*argumentRule) Node {
	call := &Call{at: where, Function: function}
	for _, arg := range args {
		first := l.expression(&arg.First)
		if arg.Value == nil {
			call.Args = append(call.Args, first)
			continue
		}
		name, ok := first.(*Name)
		if !ok {
			return l.fail(first.Span().Errorf("expected the name of an option before the colon").Hint("options look like seed: 1"))
		}
		if slices.ContainsFunc(call.Options, func(o Option) bool { return o.Name.Text == name.Text }) {
			return l.fail(name.span.Errorf("the option %s is given twice", name.Text))
		}
		call.Options = append(call.Options, Option{name, l.expression(arg.Value)})
	}
	return call
}
