package syntax

import (
	"context"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.org/dds/dsl/internal/source"
)

// randomExpression is mostly valid, and mostly plain.
func randomExpression(r *rand.Rand, depth int) string {
	pick := func(choices string) string {
		words := strings.Split(choices, " ")
		return words[r.IntN(len(words))]
	}
	inner := func() string { return randomExpression(r, depth-1) }
	switch choice := r.IntN(16); {
	case depth == 0 || choice < 3:
		return pick(`x y C 2 3x 18446744073709551616 "(" true C_6 [1,2] f()`)
	case choice < 9:
		return inner() + " " + pick("+ + * * ^ - = == and in -> .. ⊕ //") + " " + inner()
	case choice < 11:
		return "(" + inner() + ")"
	case choice < 13:
		return inner() + "(" + inner() + ")"
	case choice < 15:
		return "f(" + inner() + pick(", , : ,n:") + inner() + ")"
	}
	return pick("( ) , : - + () not ² . 1.5 ;") + inner() + pick(", ) ( + :  ")
}

func TestPlainStatementsMatchAsInTheGrammar(t *testing.T) {
	r, plain := rand.New(rand.NewPCG(1, 0)), 0
	var p Parser
	for range 5000 {
		text := randomExpression(r, 4)
		split := &splitter{scanner: newScanner(&source.File{Text: text}), ctx: context.Background()}
		tokens, err := split.statement()
		if err != nil || tokens == nil {
			continue
		}
		got := matchPlain(&lowering{splitter: split, tokens: tokens})
		if got == nil {
			continue
		}
		plain++
		if want, err := p.match(&lowering{splitter: split, tokens: tokens}); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("the grammar reads %s differently (error: %v)", text, err)
		}
	}
	if plain < 2500 {
		t.Errorf("only %d statements were plain", plain)
	}
}
