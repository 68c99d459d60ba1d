package syntax

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

func init() {
	// Length is bounded by budget.SourceBytes and the memory budget instead.
	participle.MaxIterations = math.MaxInt
}

// A Parser parses one file at a time. Its zero value is ready, and builds the
// grammar on first use.
type Parser struct {
	grammar *participle.Parser[statementRule]
	current *lowering // of the statement being parsed
}

// Parse returns the statements of a file. The error is a *source.Error.
func (p *Parser) Parse(ctx context.Context, file *source.File) ([]Node, error) {
	if err := budget.SourceBytes.Check(int64(len(file.Text))); err != nil {
		return nil, source.Span{File: file}.Mark(err)
	}
	var program []Node
	split := &splitter{scanner: newScanner(file), ctx: ctx}
	for {
		tokens, err := split.statement()
		if err != nil || tokens == nil {
			return program, err
		}
		statement, err := p.statement(&lowering{splitter: split, tokens: tokens})
		if err != nil {
			return nil, err
		}
		program = append(program, statement)
	}
}

func (p *Parser) statement(l *lowering) (Node, error) {
	if first := l.tokens[0]; first.Kind == GoToken {
		start, end, _ := first.GoCode()
		return &Go{at{source.Span{File: l.file, Start: start, End: end}}}, nil
	}
	rule, err := p.match(l)
	if err != nil {
		return nil, err
	}
	statement := l.statement(rule)
	if l.err != nil {
		return nil, l.err
	}
	return statement, nil
}

// match reads a statement with the grammar.
func (p *Parser) match(l *lowering) (*statementRule, error) {
	if l.err != nil {
		return nil, l.err
	}
	if p.grammar == nil {
		p.grammar = participle.MustBuild[statementRule](
			participle.Lexer(&tokenFeed{}), participle.UseLookahead(0), participle.ParseTypeWith(p.leaf))
	}
	p.current = l
	defer func() { p.current = nil }()

	feed, err := lexer.Upgrade(&tokenFeed{ctx: l.ctx, tokens: l.tokens})
	if err != nil {
		return nil, l.spanAt(0).Mark(err)
	}
	rule, err := p.run(feed)
	if l.err != nil {
		return nil, l.err
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		return nil, l.unexpected(failure.Position().Offset)
	}
	return rule, nil
}

// abandoned is the panic that leaves the grammar at once. Given an error, it
// would first build the tree of all that it had read.
type abandoned struct{}

func (p *Parser) run(feed *lexer.PeekingLexer) (*statementRule, error) {
	defer func() {
		if failure := recover(); failure != nil && failure != (abandoned{}) {
			panic(failure)
		}
	}()
	return p.grammar.ParseFromLexer(feed)
}

// leaf reads a name or a literal for the grammar. It is tried for every operand,
// so this is also where a long parse notices that it must stop.
func (p *Parser) leaf(feed *lexer.PeekingLexer) (leaf, error) {
	l, i := p.current, feed.Peek().Pos.Offset
	if l.stopped(l.spanAt(i)) {
		panic(abandoned{})
	}
	if !isLeaf(l.tokens[i]) {
		return nil, participle.NextMatch
	}
	feed.Next()
	return l.leaf(l.tokens[i]), nil
}

// A tokenFeed hands the tokens of a statement to participle. The offset of each
// is its index.
type tokenFeed struct {
	ctx    context.Context
	tokens []Token
	next   int
}

// operatorType is the type that the grammar sees for binary operators.
const operatorType = lexer.TokenType(InvalidToken + 1)

func (f *tokenFeed) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF":         lexer.EOF,
		"Name":        lexer.TokenType(NameToken),
		"String":      lexer.TokenType(StringToken),
		"Superscript": lexer.TokenType(SuperscriptToken),
		"Operator":    operatorType,
	}
}

func (f *tokenFeed) Lex(string, io.Reader) (lexer.Lexer, error) { return f, nil }

func (f *tokenFeed) Next() (lexer.Token, error) {
	t := f.tokens[f.next]
	token := lexer.Token{Type: lexer.TokenType(t.Kind), Value: t.Text, Pos: lexer.Position{Offset: f.next}}
	f.next++
	if f.next == len(f.tokens) {
		return lexer.EOFToken(token.Pos), nil
	}
	if precedence(t.Text) != noOperator {
		token.Type = operatorType
	}
	return token, budget.Err(f.ctx)
}
