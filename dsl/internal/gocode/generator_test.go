package gocode

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// randomPrelude declares the types of random programs, and a variable of each.
const randomPrelude = `package main
type (
	cell uint8
	pair struct { a int8; b uint32; c [2]int16 }
	node struct { pair; next *node; v cell }
	shape interface { size() int }
	rule = func(int) int
)
func (c cell) size() int { return int(c) * 3 }
func (c *cell) bump(by int) int { *c += cell(by); return int(*c) }
func (p pair) size() int { p.c[0] += int16(p.a); return int(p.c[0]) ^ int(p.b) + int(p.c[1]) }
func (p *pair) bump(by int) int { p.a, p.b = int8(p.b), uint32(by); p.c[by&1]--; return int(p.a) }
func (p pair) split() (int8, uint32) { return p.a, p.b }
func ring(p pair, v cell) *node { n := &node{pair: p, v: v}; n.next = &node{next: n}; return n }
func boxed[T shape](x T) shape { return x }
func choose[T any](first bool, a, b T) T { if first { return a }; return b }
func fold[T ~int | ~uint16](xs ...T) (h int) { for _, x := range xs { h = h*7 + int(x) }; return }
func weigh(ps []pair) (h int) { for i := range ps { h = h*5 + ps[i].size() }; return h }
func total(m map[uint8]int64) (h int) { for k, v := range m { h += int(v) * (int(k) + 1) }; return h }
func upto(n int) func(func(int) bool) { return func(yield func(int) bool) { for i := 0; i < n && yield(i); i++ {} } }
var (
	g0, g1, g2, g3, g4 = 5, int8(-100), int16(300), int32(-70000), int64(1) << 40
	g5, g6, g7, g8, g9 = uint(9), uint8(200), uint16(65000), uint32(1) << 31, uint64(1)<<63 + 5
	g10, g11, g12, g13, g14 = cell(7), true, pair{1, 2, [2]int16{3, 4}}, &pair{a: 5}, ring(pair{}, 1)
	g15, g16, g17, g18 = [3]int{1, 2, 3}, [2]pair{}, []uint16{1, 2}, []pair{{b: 3}}
	g19, g20, g21 = map[uint8]int64{}, map[bool]pair{}, shape(cell(2))
)
`

var (
	integers = strings.Fields("int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 cell")
	// The variable gN has the Nth of these types. A rule is always local.
	randomTypes = slices.Concat(integers, strings.Fields("bool pair *pair *node [3]int [2]pair []uint16 []pair map[uint8]int64 map[bool]pair shape rule"))
)

// In these templates, ‹t› is an expression of type t, «t» is an addressable one, and
// ⟨t⟩ is a variable. T is the type in hand, I some integer type, and K a constant
// from 1 to 127. A slice is never empty, and a pointer or a map is never nil.
var (
	places = map[string][]string{
		"int":    {"«[3]int»[uint(‹I›)%3]", "«[3]int»[1]"},
		"int8":   {"«pair».a", "⟨*pair⟩.a", "«*node».a"},
		"int16":  {"«pair».c[‹I›&1]", "«*pair».c[0]"},
		"uint16": {"⟨[]uint16⟩[0]"},
		"uint32": {"«pair».b", "«*node».next.b"},
		"cell":   {"«*node».v"},
		"pair":   {"(*⟨*pair⟩)", "«[2]pair»[‹I›&1]", "⟨[]pair⟩[0]", "«*node».pair"},
		"*node":  {"«*node».next"},
	}
	arithmetic = []string{
		"(‹T› + ‹T›)", "(‹T› - ‹T›)", "(‹T› * ‹T›)", "(‹T› & ‹T›)", "(‹T› | ‹T›)", "(‹T› ^ ‹T›)", "(‹T› &^ ‹T›)", "(‹T› / (‹T› | 1))",
		"(‹T› % (‹T› | 1))", "(‹T› + K)", "(K * ‹T›)", "(‹T› % K)", "(‹T› / K)", "(‹T› << (‹I› & 7))", "(‹T› >> (‹I› & 71))", "(‹T› >> 2)",
		"(T(K) << uint8(‹I›))", "(-‹T›)", "(^‹T›)", "T(‹I›)", "T(‹I›)", "T(‹int›)", "T(n)", "min(‹T›, ‹T›)", "max(‹T›, K, ‹T›)",
	}
	expressions = map[string][]string{
		"int": {
			"‹pair›.size()", "‹cell›.size()", "‹shape›.size()", "‹*node›.size()", "len(‹[]uint16›)", "len(‹map[uint8]int64›)", "fold(‹int›, K, ‹int›)",
			"fold(‹[]uint16›...)", "‹[3]int›[uint8(‹I›)%3]", "pair.size(‹pair›)", "‹rule›(‹int›)", "«pair».bump(‹int›)", "«cell».bump(K)",
		},
		"int8":  {"‹pair›.a"},
		"int64": {"‹map[uint8]int64›[‹uint8›&3]"},
		"bool": {
			"(‹I› < ‹I›)", "(‹I› >= ‹I›)", "(‹I› <= K)", "(‹I› > ‹I›)", "(‹I›&1 == 0)", "(‹I›%3 != 1)", "(‹bool› && ‹bool›)", "(‹bool› || ‹bool›)",
			"(!‹bool›)", "(‹pair› == ‹pair›)", "(‹*pair› != ‹*pair›)", "(‹shape› == ‹shape›)", "(‹[3]int› != ‹[3]int›)", "(‹bool› == ‹bool›)",
		},
		"pair":            {"(pair{‹int8›, ‹uint32›, [2]int16{‹int16›, K}})", "(pair{b: ‹uint32›})", "‹map[bool]pair›[‹bool›]", "(*‹*pair›)"},
		"*pair":           {"(&«pair»)", "(&pair{a: ‹int8›})", "new(pair)"},
		"*node":           {"ring(‹pair›, ‹cell›)", "‹*node›.next"},
		"[3]int":          {"([3]int{‹int›, ‹int›, K})", "([...]int{2: ‹int›})"},
		"[2]pair":         {"([2]pair{‹pair›, ‹pair›})"},
		"[]uint16":        {"([]uint16{‹uint16›, K})", "append(‹[]uint16›[:1], ‹uint16›, ‹uint16›)", "make([]uint16, 1+‹I›&3, 4)", "‹[]uint16›[:1:1]"},
		"[]pair":          {"([]pair{‹pair›})", "«[2]pair»[‹I›&1:]", "append(‹[]pair›[:1], ‹pair›)"},
		"map[uint8]int64": {"(map[uint8]int64{‹uint8›&3: ‹int64›})"},
		"map[bool]pair":   {"(map[bool]pair{true: ‹pair›})"},
		"shape":           {"boxed(‹cell›)", "shape(pair{a: K})", "shape(⟨*pair⟩)", "boxed(‹pair›)", "boxed(‹*node›)", "boxed(‹*pair›)"},
		"rule":            {"«cell».bump", "‹*pair›.bump"},
	}
	digests = map[string]string{
		"bool": "choose(%s, 1, 2)", "pair": "%s.size()", "*pair": "%s.size()", "*node": "%[1]s.next.size() + int(%[1]s.v)", "shape": "%s.size()",
		"[3]int": "fold(%s[:]...)", "[2]pair": "weigh(%s[:])", "[]uint16": "fold(%s...)", "[]pair": "weigh(%s)",
		"map[uint8]int64": "total(%s)", "map[bool]pair": "%s[true].size()", "rule": "%s(1)",
	}
	simpleStatements = []string{
		"«T» = ‹T›", "«T» = ‹T›", "«I» = ‹I›", "«T», «T» = ‹T›, ‹T›", "⟨I⟩, «T», ⟨I⟩ = ‹I›, ‹T›, ‹I›", "«I» += ‹I›", "«I» ^= ‹I›", "«I» *= ‹I›", "«I» >>= 1",
		"«I»++", "«I»--", "«int8», «uint32» = ‹pair›.split()", "⟨map[uint8]int64⟩[‹uint8›&3] += ‹int64›", "⟨map[bool]pair⟩[‹bool›] = ‹pair›",
		"delete(⟨map[uint8]int64⟩, ‹uint8›&3)", "⟨int64⟩, ⟨bool⟩ = ⟨map[uint8]int64⟩[‹uint8›&3]", "⟨pair⟩, ⟨bool⟩ = ‹shape›.(pair)", "copy(‹[]uint16›, ‹[]uint16›)",
		"h = h*31 + int(‹I›)", "h = h*31 + int(‹I›)", "h += ‹rule›(‹int›)", "‹*pair›.bump(‹int›)",
	}
	hole = regexp.MustCompile(`‹[^›]*›|«[^»]*»|⟨[^⟩]*⟩|\b[TK]\b`)
)

// A generator writes random functions that are well typed, and that end.
type generator struct {
	*rand.Rand
	code      strings.Builder
	variables []variable // in scope
	loops     []string   // the labels of the loops around
	names     int
}

type variable struct{ name, typ string }

// randomProgram returns a file with functions named R<first> and onward. Each depends only on its number.
func randomProgram(first, count int) string {
	g := &generator{}
	g.code.WriteString(randomPrelude)
	for i := first; i < first+count; i++ {
		g.Rand, g.names = rand.New(rand.NewPCG(uint64(i), 0)), 0
		g.variables = []variable{{"n", "int"}, {"f", "rule"}}
		g.line("func R%d(n int) (h int) {\nfuel, f := 12, func(x int) int { return x ^ 5 }\n_, _ = fuel, f", i)
		g.block(3, 5+g.IntN(4))
		g.line("return h\n}")
	}
	return g.code.String()
}

func (g *generator) line(format string, arguments ...any) {
	fmt.Fprintf(&g.code, format+"\n", arguments...)
}

func (g *generator) pick(from []string) string { return from[g.IntN(len(from))] }

func (g *generator) name() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

// declare brings a variable into scope.
func (g *generator) declare(name, typ string) { g.variables = append(g.variables, variable{name, typ}) }

// fill expands a template for the type t.
func (g *generator) fill(template, t string, depth int) string {
	integer := g.pick(integers)
	return hole.ReplaceAllStringFunc(template, func(match string) string {
		switch match {
		case "T":
			return t
		case "K":
			return fmt.Sprint(1 + g.IntN(127))
		}
		runes := []rune(match)
		typ := strings.NewReplacer("T", t, "I", integer).Replace(string(runes[1 : len(runes)-1]))
		switch runes[0] {
		case '‹':
			return g.expression(typ, depth-1)
		case '«':
			return g.place(typ, depth-1)
		}
		return g.variable(typ)
	})
}

func (g *generator) variable(t string) string {
	var local []string
	for _, v := range g.variables {
		if v.typ == t {
			local = append(local, v.name)
		}
	}
	if t == "rule" || local != nil && g.IntN(6) > 0 {
		return g.pick(local)
	}
	return fmt.Sprint("g", slices.Index(randomTypes, t))
}

func (g *generator) place(t string, depth int) string {
	if depth < 0 || places[t] == nil || g.IntN(2) == 0 {
		return g.variable(t)
	}
	return g.fill(g.pick(places[t]), t, depth)
}

func (g *generator) expression(t string, depth int) string {
	switch choice := g.IntN(12); {
	case depth <= 0 || choice < 2:
		return g.place(t, depth)
	case choice == 2:
		return g.fill("choose(‹bool›, ‹T›, ‹T›)", t, depth)
	case expressions[t] == nil || choice > 6 && slices.Contains(integers, t):
		return g.fill(g.pick(arithmetic), t, depth)
	}
	return g.fill(g.pick(expressions[t]), t, depth)
}

// block writes statements, and then mixes most of their variables into the result.
func (g *generator) block(depth, length int, declared ...variable) {
	outer := len(g.variables)
	g.variables = append(g.variables, declared...)
	for range length {
		g.statement(depth)
	}
	for _, v := range g.variables[outer:] {
		digest, ok := digests[v.typ]
		if !ok {
			digest = "int(%s)"
		}
		g.line(g.pick([]string{"_ = %s", "h = h*33 + " + digest, "h ^= " + digest, "h -= " + digest}), v.name)
	}
	g.variables = g.variables[:outer]
}

// nested writes a header, a block and a closing brace.
func (g *generator) nested(header string, depth int, declared ...variable) {
	g.line("%s {", g.fill(header, "", 3))
	g.block(depth-1, 1+g.IntN(3), declared...)
	g.line("}")
}

func (g *generator) statement(depth int) {
	t := g.pick(randomTypes)
	switch choice := g.IntN(20); {
	case choice < 5:
		name := g.name()
		g.line("%s := %s", name, g.expression(t, 2))
		g.declare(name, t)
	case choice < 12 || depth == 0:
		g.line("%s", g.fill(g.pick(simpleStatements), t, 3))
	case choice < 14:
		g.branch(depth)
	case choice < 17:
		g.loop(depth)
	case choice < 19:
		g.closure(depth)
	default:
		g.leave()
	}
}

func (g *generator) branch(depth int) {
	v, t := g.name(), g.pick(integers)
	var clauses []string
	switch g.IntN(5) {
	case 0:
		g.nested("if ‹bool›", depth)
		return
	case 1:
		g.line("if %s := %s; %[1]s&2 == 0 {", v, g.expression(t, 2))
		g.block(depth-1, 2, variable{v, t})
		g.nested("} else if ‹bool›", depth, variable{v, t})
		return
	case 2:
		g.line("switch %s := %s; %[1]s %% 4 {", v, g.expression(t, 2))
		clauses = []string{"case 0, 3:", "default:", "case 1:"}
	case 3:
		g.line("switch {")
		clauses = []string{"case ‹bool›:", "case ‹bool›, ‹bool›:", "default:"}
	default:
		g.line("switch %s := %s.(type) {", v, g.expression("shape", 2))
		for _, t := range []string{"cell", "pair", "*node"} {
			g.line("case %s:", t)
			g.block(depth-1, 1, variable{v, t})
		}
	}
	for i, clause := range clauses {
		g.line("%s", g.fill(clause, "", 2))
		g.block(depth-1, 1)
		if i < len(clauses)-1 && g.IntN(4) == 0 {
			g.line("fallthrough")
		}
	}
	g.line("}")
}

func (g *generator) loop(depth int) {
	label, a, b, t := g.name(), g.name(), g.name(), g.pick(integers)
	var header string
	declared := []variable{{a, "int"}}
	switch g.IntN(6) {
	case 0:
		header, declared = fmt.Sprintf("i, %s, %s := 0, ‹%s›, ‹%[3]s›; i < 3; i, %[1]s, %[2]s = i+1, %[2]s, %[1]s+%[2]s", a, b, t), []variable{{a, t}, {b, t}}
	case 1:
		header, declared = fmt.Sprintf("%s := range ‹%s› & 3", a, t), []variable{{a, t}}
	case 2:
		header, declared = a+", "+b+" := range ‹[3]int›", append(declared, variable{b, "int"})
	case 3:
		header, declared = a+", "+b+" := range ‹[]pair›", append(declared, variable{b, "pair"})
	case 4:
		header = a + " := range upto(‹int› & 3)"
	default:
		header, declared = "fuel > 0 && ‹bool›", nil
	}
	g.line("%s:\nfor %s {\nfuel--\nif fuel < -40 { break %[1]s }", label, g.fill(header, "", 2))
	g.loops = append(g.loops, label)
	g.block(depth-1, 1+g.IntN(3), declared...)
	g.loops = g.loops[:len(g.loops)-1]
	g.line("}")
}

// closure writes a function literal that is kept, deferred, or called to see whether it panics.
func (g *generator) closure(depth int) {
	loops, x := g.loops, g.name()
	g.loops = nil
	defer func() { g.loops = loops }()
	end := "}"
	switch g.IntN(4) {
	case 0:
		g.line("defer func(%s int) int {", x)
		end = "}(‹int›)"
	case 1:
		g.line("h += func(%s int) (r int) {\ndefer func() { if recover() != nil { r-- } }()", x)
		g.line("%s", g.fill("for i, d := range []int{‹int› & 7, ‹int› & 3} { r += g15[i*d] / d }", "", 2))
		end = "}(‹int›)"
	default:
		g.line("%s = func(%s int) int {\nif fuel--; fuel < 0 { return 1 }", g.variable("rule"), x)
	}
	g.block(depth-1, 1+g.IntN(2), variable{x, "int"})
	g.line("return %s\n%s", g.expression("int", 2), g.fill(end, "", 2))
}

func (g *generator) leave() {
	exits := []string{"return h + ‹int›"}
	for _, label := range g.loops {
		exits = append(exits, "break "+label, "continue "+label, "continue")
	}
	g.line("%s", g.fill("if ‹I›%3 == 0 { "+g.pick(exits)+" }", "", 2))
}
