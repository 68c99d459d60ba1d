package network_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/network"
)

// A formula is the text of a rule, and its plain state-by-state meaning.
type formula struct {
	text  string
	value func(genes []bool) bool
}

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

func randomFormula(r *rand.Rand, genes, depth int) formula {
	if depth == 0 || r.IntN(5) == 0 {
		if r.IntN(12) == 0 {
			word := pick(r, "0", "1", "true", "FALSE")
			return formula{word, func([]bool) bool { return word == "1" || word == "true" }}
		}
		g := r.IntN(genes)
		return formula{fmt.Sprint("g", g), func(v []bool) bool { return v[g] }}
	}
	args, texts := make([]formula, 1+r.IntN(5)), []string{}
	for i := range args {
		args[i] = randomFormula(r, genes, depth-1)
		texts = append(texts, args[i].text)
	}
	bound, list := r.IntN(len(args)+3)-1, strings.Join(texts, ", ")
	when := func(text string, holds func(sum int) bool) formula {
		return formula{text, func(v []bool) bool {
			sum := 0
			for _, arg := range args {
				if arg.value(v) {
					sum++
				}
			}
			return holds(sum)
		}}
	}
	return pick(r,
		formula{pick(r, "!", "not ", "~", "!!! ") + args[0].text, func(v []bool) bool { return !args[0].value(v) }},
		when("("+strings.Join(texts, pick(r, "&", " && ", " AND "))+")", func(sum int) bool { return sum == len(args) }),
		when("("+strings.Join(texts, pick(r, "|", " || ", " or "))+")", func(sum int) bool { return sum > 0 }),
		when("all("+list+")", func(sum int) bool { return sum == len(args) }),
		when("any("+list+")", func(sum int) bool { return sum > 0 }),
		when("maj("+list+")", func(sum int) bool { return 2*sum > len(args) }),
		when(fmt.Sprintf("sumgt(%s, %d)", list, bound), func(sum int) bool { return sum > bound }),
		when(fmt.Sprintf("sumlt(%s, %d)", list, bound), func(sum int) bool { return sum < bound }),
		when(fmt.Sprintf("sumis(%s, %d)", list, bound), func(sum int) bool { return sum == bound }),
	)
}

func randomNetwork(r *rand.Rand, genes, depth int) (source string, rules []formula) {
	for g := range genes {
		rules = append(rules, randomFormula(r, genes, depth))
		source += fmt.Sprintf("g%d, %s\n", g, rules[g].text)
	}
	return source, rules
}

// plainSuccessor applies the rules to one state of the genes that are not fixed.
func plainSuccessor(rules []formula, fixed map[int]bool, state int) (next uint32) {
	values := make([]bool, len(rules))
	for g := len(rules) - 1; g >= 0; g-- {
		value, held := fixed[g]
		if !held {
			value, state = state%2 == 1, state/2
		}
		values[g] = value
	}
	for g, rule := range rules {
		if _, held := fixed[g]; !held {
			if next *= 2; rule.value(values) {
				next++
			}
		}
	}
	return next
}

func parse(t testing.TB, source string) *network.Network {
	t.Helper()
	n, _, err := network.Parse(t.Context(), source)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return n
}

func successors(ctx context.Context, t testing.TB, n *network.Network) []uint32 {
	t.Helper()
	next, err := n.Successors(ctx)
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func TestRandomNetworksAgreeWithPlainEvaluation(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		source, rules := randomNetwork(r, 1+r.IntN(10), 3)
		fixed, settings := map[int]bool{}, ""
		for g := range rules {
			if value := r.IntN(8); value < 2 {
				fixed[g], settings = value == 1, settings+fmt.Sprintf("g%d=%d, ", g, value)
			}
		}
		n, err := parse(t, source).Fix(settings)
		if err != nil {
			t.Fatal(err)
		}
		next := successors(t.Context(), t, n)
		if len(next) != 1<<(len(rules)-len(fixed)) {
			t.Fatalf("seed %d: %d states", seed, len(next))
		}
		for state, got := range next {
			if want := plainSuccessor(rules, fixed, state); got != want {
				t.Fatalf("seed %d: state %b goes to %b, want %b\n%sfix %s", seed, state, got, want, source, settings)
			}
		}
		if len(n.Genes()) > 0 && !slices.Equal(successors(t.Context(), t, parse(t, n.String())), next) {
			t.Fatalf("seed %d: this text does not read back:\n%s", seed, n)
		}
	}
}

func TestManyBlocksOnAnyNumberOfThreads(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	source, rules := randomNetwork(r, 21, 2)
	var lists [][]uint32
	for _, threads := range []int{1, 3} {
		ctx, stop := budget.Budget{Threads: threads}.Start(t.Context())
		lists = append(lists, successors(ctx, t, parse(t, source)))
		stop()
	}
	if !slices.Equal(lists[0], lists[1]) {
		t.Error("the successors depend on the number of threads")
	}
	for state := len(lists[0]) - 1; state >= 0; state -= 1 + r.IntN(200) {
		if want := plainSuccessor(rules, nil, state); lists[0][state] != want {
			t.Fatalf("state %b goes to %b, want %b", state, lists[0][state], want)
		}
	}
}

func TestSystemIsThatOfTheSuccessors(t *testing.T) {
	for seed := range uint64(57) {
		r := rand.New(rand.NewPCG(seed, 1))
		genes := 1 + int(seed%19)
		source, _ := randomNetwork(r, genes, 1+r.IntN(2))
		automaton, err := network.ECA(t.Context(), pick[uint8](r, 30, 45, 110, 204), min(genes, 14))
		if err != nil {
			t.Fatal(err)
		}
		ctx, stop := budget.Budget{Threads: 1 + r.IntN(3)}.Start(t.Context())
		for _, n := range []*network.Network{parse(t, source), automaton} {
			got, err := n.System(ctx)
			want, _ := solver.FromSuccessors(ctx, successors(ctx, t, n))
			if err != nil || !got.Equal(want) {
				t.Errorf("seed %d: the system is wrong (%v) for\n%s", seed, err, n)
			}
		}
		stop()
	}
}

func TestEveryAutomatonAgreesWithItsDefinition(t *testing.T) {
	for rule := range 256 {
		for _, cells := range []int{1, 2, 3, 7} {
			n, err := network.ECA(t.Context(), uint8(rule), cells)
			if err != nil {
				t.Fatal(err)
			}
			for state, got := range successors(t.Context(), t, n) {
				cell := func(i int) int { return state >> (cells - 1 - (i+cells)%cells) & 1 }
				want := 0
				for i := range cells {
					want = 2*want + rule>>(4*cell(i-1)+2*cell(i)+cell(i+1))&1
				}
				if int(got) != want {
					t.Fatalf("rule %d on %d cells: %b goes to %b, want %b", rule, cells, state, got, want)
				}
			}
		}
	}
}

func TestInputsComeLast(t *testing.T) {
	n := parse(t, "a, in & b\nb, a | 4EBP1\n")
	fixed, err := n.Fix("a=0, in=1")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(n.Genes(), n.Inputs(), fixed.Inputs()), "[a b in 4EBP1] [in 4EBP1] [4EBP1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARuleIsNotWrittenAsTheHeader(t *testing.T) {
	const text = "targets, factors\nTargets, (factors)\nfactors, !Targets\n"
	n, _, err := network.Parse(t.Context(), text)
	if err != nil || n.String() != text {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestSpellingsOfOneNetwork(t *testing.T) {
	want := parse(t, "a, !b\nb, maj(a, b, a)").String()
	for _, source := range []string{
		"targets, functions\na, !b\nb, maj(a, b, a)",
		"targets, factors, probabilities\na, !b, 1\nb, maj(a, b, a), 1.0",
		"My model (2024)\n\ntargets;factors;\na;!b;\n;;\nb;maj(a; b; a);",
		"A model of a switch\na, !b\nb, maj(a, b, a)",
		"Switch;\na;!b\nb;maj(a, b, a)",
		"\"targets\",\"factors\"\n\"a\",\"!b\"\n\"b\",\"maj(a, b, a)\"",
		"a\t!b\nb\tMAJ (a,b,a) # a vote",
		"\u00a0a ,\u00a0((not b))\nb, sumgt(a, b, a, 1)",
	} {
		if got := parse(t, source).String(); got != want {
			t.Errorf("%q reads as\n%s", source, got)
		}
	}
}

func TestFaults(t *testing.T) {
	for source, want := range map[string]string{
		"# nothing":                            "has no rules",
		"targets, factors":                     "has no rules",
		"a b\nb, a":                            "line 1, column 3: expected a comma between a and its rule",
		"a\nb, a":                              "line 1, column 2: expected a comma",
		"c,\nb, b":                             "line 1, column 1: the rule of c is empty",
		"a b & a":                              "expected a comma",
		"a, a &":                               `line 1, column 7: expected a gene, 0, 1 or "(", but found the end of the text`,
		"a, 2":                                 `expected a gene, 0, 1 or "("`,
		"a, a ^ a":                             `line 1, column 6: expected "&", "|" or the end of the rule`,
		"a, (a b)":                             `expected "&", "|" or ")"`,
		"a, a, b":                              "expected the end of the line after the rule of a",
		"a, a, 0.5":                            "probabilistic",
		"a\ta\t0.5":                            "probabilistic",
		"a, all[t=-2..-1](a[t])":               "temporal",
		"a, timegt(2)":                         "temporal",
		"a, xor(a, a)":                         "xor is not a function",
		"a, sumgt(a, a)":                       "the last argument must be the integer",
		"a, NF-kB":                             `a name cannot hold "-"`,
		"true, a":                              `"true" cannot be the name of a gene`,
		"a, b\ntargets, factors\nb, a":         "line 1, column 1: this reads as a rule, but the header only comes on line 2",
		"targets,factors\ntargets,factors":     "line 2, column 1: a second header",
		"a, " + strings.Repeat("(", 400_000):   "too many levels of nesting",
		"a, " + strings.Repeat("any(", 25_000): "too many levels of nesting",
	} {
		if _, _, err := network.Parse(t.Context(), source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", source, err, want)
		}
	}
}

func TestLongFlatRulesNeedNoDepth(t *testing.T) {
	n := parse(t, "a, "+strings.Repeat("!", 100_001)+"a"+strings.Repeat(" | 0", 100_000))
	if got := successors(t.Context(), t, n); !slices.Equal(got, []uint32{1, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestFixFaults(t *testing.T) {
	for settings, want := range map[string]string{
		"cycd=1":         "did you mean CycD?",
		"E2F=1":          "its genes are CycD, Rb",
		"Rb=2":           "set each gene to 0 or 1",
		"Rb":             "set each gene to 0 or 1",
		"Rb=1, Rb=false": "both 0 and 1",
	} {
		if _, err := parse(t, "CycD, CycD\nRb, !CycD").Fix(settings); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", settings, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	ctx, stop := budget.Budget{Memory: 256 << 20}.Start(t.Context())
	defer stop()
	for cells, want := range map[int]string{28: "1 GiB", 31: "states to expand", 1 << 30: "genes in a network"} {
		n, err := network.ECA(ctx, 30, cells)
		if err == nil {
			_, err = n.Successors(ctx)
		}
		if _, ok := errors.AsType[*budget.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%d cells: got %v, want a limit that mentions %q", cells, err, want)
		}
	}
}

func TestInterrupt(t *testing.T) {
	source, _ := randomNetwork(rand.New(rand.NewPCG(2, 2)), 20, 2)
	n := parse(t, source)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := n.System(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
