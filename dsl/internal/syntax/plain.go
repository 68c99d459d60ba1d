package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// Most statements, and nearly all equations, are plain: they have only names,
// literals, binary operators, round brackets and calls. The grammar takes longer
// over one than the solver often does, so a plainReader matches the same rules
// by hand. It leaves all else to the grammar, mistakes included.
type plainReader struct {
	*lowering
	at     int
	failed bool
}

// matchPlain returns what the grammar would match, or nil.
func matchPlain(l *lowering) *statementRule {
	end := len(l.tokens) - 1
	if slices.ContainsFunc(l.tokens[:end], func(t Token) bool { return !isPlain(t) }) {
		return nil
	}
	r := plainReader{lowering: l}
	rule := &statementRule{Expression: &expressionRule{r.operands()}, EndPos: lexer.Position{Offset: end}}
	if r.failed || r.at != end {
		return nil
	}
	return rule
}

func isPlain(t Token) bool {
	return isLeaf(t) || t.Text == "(" || t.Text == ")" || t.Text == "," || t.Text == ":" || precedence(t.Text) != noOperator
}

func (r *plainReader) position() lexer.Position { return lexer.Position{Offset: r.at} }

// takes moves past the next token if it has this text.
func (r *plainReader) takes(text string) bool {
	if r.failed || r.tokens[r.at].Text != text {
		return false
	}
	r.at++
	return true
}

func (r *plainReader) operands() []*operandRule {
	operands := []*operandRule{r.operand()}
	for op := r.tokens[r.at].Text; precedence(op) != noOperator && r.takes(op); op = r.tokens[r.at].Text {
		operands = append(operands, r.operand())
	}
	return operands
}

func (r *plainReader) operand() *operandRule {
	operand := &operandRule{Pos: r.position(), Primary: &primaryRule{}}
	switch t := r.tokens[r.at]; {
	case r.stopped(r.span(t)):
		r.failed = true
	case isLeaf(t):
		operand.Primary.Leaf = r.leaf(t)
		r.at++
	case r.takes("("):
		operand.Primary.Group = &groupRule{[]*expressionRule{{r.operands()}}}
		r.failed = !r.takes(")")
	default:
		r.failed = true
	}
	operand.Primary.EndPos = r.position()
	for start := r.position(); r.takes("("); start = r.position() {
		arguments := r.arguments()
		operand.Suffixes = append(operand.Suffixes, &suffixRule{Pos: start, Args: arguments, EndPos: r.position()})
	}
	return operand
}

// arguments reads through the closing bracket.
func (r *plainReader) arguments() (arguments []*argumentRule) {
	if r.takes(")") {
		return nil
	}
	for more := true; more; more = r.takes(",") {
		argument := &argumentRule{First: expressionRule{r.operands()}}
		if r.takes(":") {
			argument.Value = &expressionRule{r.operands()}
		}
		arguments = append(arguments, argument)
	}
	r.failed = !r.takes(")")
	return arguments
}
