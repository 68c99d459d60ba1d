package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"time"
)

type (
	colour uint8
	word   string
	ratio  float64
	flag   bool
	point  struct{ X, Y int }
	pixel  struct {
		At     point
		Colour colour
		hidden colour
		Tags   []word
		Next   *pixel
		Any    any
		Err    error
	}
	board   [2][2]colour
	counter struct{ n int }
	money   int
	bits8   []byte
)

const (
	red colour = iota
	green
	blue
)

func (c colour) String() string   { return [...]string{"red", "green", "blue"}[c] }
func (c *counter) String() string { return fmt.Sprint("#", c.n) }
func (m money) Format(s fmt.State, verb rune) {
	width, _ := s.Width()
	fmt.Fprintf(s, "$%d%c%d", int(m), verb, width)
}
func (p point) GoString() string { return "pt" }

func EveryVerb(n int) string {
	var lines []string
	for _, v := range []any{
		colour(n % 3), word("é"), ratio(n) / 4, flag(true), point{n, -2}, &point{1, n}, pixel{Tags: []word{"a"}, Any: green, hidden: blue},
		board{{red, blue}}, []colour{green, blue}, map[colour]point{blue: {}, red: {1, 1}}, counter{n}, &counter{n}, []*counter{{n}},
		money(n), []money{1}, bits8("hi"), []any{green, nil, word("w"), 1}, (*point)(nil), []point(nil), map[word]flag(nil),
		struct {
			D time.Duration
			d time.Duration
			B *big.Int
		}{time.Second, time.Second, big.NewInt(5)},
		map[point]word{{2, 1}: "a", {1, 2}: "b"}, map[string]any{"k": green}, &[]colour{red}, [0]word{}, struct{}{}, [][]byte{{1}},
	} {
		for _, verb := range strings.Fields("%v %+v %#v %T %s %d %q %x %6v|%-6[1]v| %03d %.1f %t %c %b %5s") {
			if _, hasPointers := v.([]*counter); !hasPointers || strings.ContainsAny(verb, "sqT") {
				lines = append(lines, verb+" "+fmt.Sprintf(verb, v))
			}
		}
	}
	return strings.Join(lines, "\n")
}

func Spacing(n int) string {
	return fmt.Sprint(word("a"), word("b"), green, n, point{}, "s", ratio(1), nil, flag(false)) + fmt.Sprintln(word("a"), blue, &counter{n})
}

func OddFormats(n int) string {
	return fmt.Sprintf("%*d %[2]T %% %[3]v %!", colour(n+2), n, green) + fmt.Sprintf("%d %d", green) + string(fmt.Appendf(nil, "%T", red))
}

func ExtraOperands(n int) string { return fmt.Sprintf("%d", n, green, nil, point{}, 1) }

type moody struct{}

func (moody) String() string { panic("no") }

func StringPanics(n int) string { return fmt.Sprint(n, moody{}, (*counter)(nil)) }

type celsius float64

func (c celsius) String() string { return fmt.Sprintf("%.1f°", float64(c)) }

type reading struct {
	celsius
	place string
}

func PromotedString(n int) string {
	return fmt.Sprint(reading{celsius(n), "x"}, []reading{{1, "y"}}, &reading{})
}

func Scanning(n int) string {
	var c colour
	var w word
	var p point
	count, err := fmt.Sscanf(fmt.Sprint(n%3, " abc 4,5"), "%d %s %d,%d", &c, &w, &p.X, &p.Y)
	return fmt.Sprint(count, err, c, w, p)
}

type (
	gene struct {
		Name   string         `json:"name"`
		Level  colour         `json:"level,omitempty"`
		Inputs []*gene        `json:"inputs,omitempty"`
		Extra  map[string]any `json:"extra,omitempty"`
		point
		secret int
	}
	mood int
)

func (m mood) MarshalText() ([]byte, error)  { return []byte(strings.Repeat("!", int(m))), nil }
func (m *mood) UnmarshalText(b []byte) error { *m = mood(len(b)); return nil }

func JSON(n int) string {
	text, err := json.Marshal(gene{Name: "<a>", Level: colour(n % 3), Inputs: []*gene{{Name: "b"}, nil}, Extra: map[string]any{"p": point{n, 1}, "m": mood(n)}})
	var back gene
	failed := json.Unmarshal(text, &back)
	var plain []struct {
		A int
		M mood
	}
	decoded := json.NewDecoder(strings.NewReader(`[{"a":1,"m":"!!"},{}]`)).Decode(&plain)
	var out bytes.Buffer
	_ = json.NewEncoder(&out).Encode(map[word][]point{"k": {{1, 2}}})
	indented, _ := json.MarshalIndent(plain, "", " ")
	return fmt.Sprint(string(text), err, failed, back.Inputs[0].Name, back.Extra, decoded, plain, out.String(), string(indented))
}
