package main

import (
	"bytes"
	"container/heap"
	linked "container/list"
	"encoding/csv"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand"
	rand2 "math/rand/v2"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

type (
	task     struct{ cost, id int }
	byCost   []task
	schedule struct{ byCost }
)

func (b byCost) Len() int           { return len(b) }
func (b byCost) Less(i, j int) bool { return b[i].cost < b[j].cost }
func (b byCost) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }
func (s *schedule) Push(x any)      { s.byCost = append(s.byCost, x.(task)) }
func (s *schedule) Pop() any {
	last := s.byCost[s.Len()-1]
	s.byCost = s.byCost[:s.Len()-1]
	return last
}

func tasks(n int) (all []task) {
	for i := range 20 {
		all = append(all, task{i * (n + 2) % 7, i})
	}
	return all
}

func Sorting(n int) string {
	a, b, c, d := tasks(n), tasks(n), tasks(n), []int{n, 3, 1}
	sort.Sort(byCost(a))
	sort.Stable(sort.Reverse(byCost(b)))
	sort.Slice(c, func(i, j int) bool { return c[i].cost > c[j].cost })
	sort.Sort(sort.Reverse(sort.IntSlice(d)))
	return fmt.Sprint(a, b, c, d, sort.IsSorted(byCost(a)), sort.Search(20, func(i int) bool { return a[i].cost >= n }))
}

func Heap(n int) (s string) {
	queue := &schedule{tasks(n)}
	heap.Init(queue)
	heap.Push(queue, task{-1, 99})
	queue.byCost[5].cost = -2
	heap.Fix(queue, 5)
	for queue.Len() > 15 {
		s += fmt.Sprint(heap.Pop(queue).(task).id, " ")
	}
	return s
}

func List(n int) (s string) {
	var l linked.List
	for _, t := range tasks(n)[:4] {
		l.PushFront(t)
	}
	l.Front().Value = task{n, n}
	l.MoveToBack(l.Front())
	for e := l.Front(); e != nil; e = e.Next() {
		s += fmt.Sprint(e.Value.(task).id, e.Value)
	}
	return s
}

type fraction struct {
	big.Rat
	whole big.Int
}

type natural big.Int

func (x *natural) double() *natural { return (*natural)(new(big.Int).Lsh((*big.Int)(x), 1)) }

func BigNumbers(n int) string {
	a, b := big.NewInt(1), big.NewInt(int64(n))
	for range 100 {
		a, b = b, a.Add(a, b)
	}
	var f fraction
	f.SetFrac64(int64(n), 6).Add(&f.Rat, big.NewRat(1, 3))
	f.whole.Exp(b, big.NewInt(3), big.NewInt(1e9+7))
	q, r := new(big.Int).DivMod(a, big.NewInt(-97), new(big.Int))
	row := make([]big.Int, 2)
	row[1].SetBit(&row[0], 70+n, 1)
	root := new(big.Float).SetPrec(100).SetInt64(int64(n))
	return fmt.Sprintf("%v %x %v %v %v %v %v %.20f %v %v %v", a, b, &f, &f.whole, q, r, &row[1], root.Sqrt(root), []*big.Int{r, nil},
		(*big.Int)((*natural)(r).double()), r.Bits())
}

func Text(n int) string {
	var b bytes.Buffer
	for i, r := range "aé\xff世🙂"[n%2:] {
		fmt.Fprint(&b, i, r, utf8.RuneLen(r), unicode.IsLetter(r), string(r+1))
	}
	runes := []rune("héllo")
	runes[0], runes[n%5] = runes[n%5], unicode.ToUpper(runes[0])
	raw := append([]byte("ab"), "cd"...)
	copy(raw[1:], "é")
	before, after, _ := strings.Cut("k=v", "=")
	parsed, err := strconv.ParseInt(strings.Repeat("1", n*2), 2, 8)
	return fmt.Sprint(b.String(), string(runes), raw, before < after, parsed, err, strconv.Quote(string(rune(0xD800+n))),
		strings.Map(func(r rune) rune { return r + rune(n) }, "abc"), strings.FieldsFunc("a1b2", unicode.IsDigit),
		strings.NewReplacer("a", "b", "b", "a").Replace("abba"), strings.IndexFunc("abC", unicode.IsUpper),
		regexp.MustCompile(`\d+`).ReplaceAllStringFunc("a1b22", func(s string) string { return s + s }))
}

type (
	letter  rune
	letters []letter
	octet   byte
	title   string
)

func NamedText(n int) string {
	return fmt.Sprint(string(letters{'a', letter('b' + n)}), letters(title("é")), []octet("ab"), title([]octet{65}), title(letter(66+n))+"x")
}

func CSV(n int) string {
	r := csv.NewReader(strings.NewReader("a;b\n1;\"2\"\n"))
	r.Comma = ';'
	rows, err := r.ReadAll()
	return fmt.Sprint(rows[n%2], err)
}

type lcg struct{ state uint64 }

func (l *lcg) Uint64() uint64 { l.state = l.state*6364136223846793005 + 1; return l.state }

func (l *lcg) Int63() int64 { return int64(l.Uint64() >> 1) }
func (l *lcg) Seed(int64)   {}

func Randomness(n int) string {
	r, xs := rand.New(rand.NewSource(int64(n))), []int{1, 2, 3, 4}
	r.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
	return fmt.Sprint(xs, r.Perm(4), rand.New(&lcg{uint64(n)}).Uint64(), rand2.New(&lcg{uint64(n)}).IntN(1000), rand2.New(rand2.NewPCG(1, uint64(n))).Float64())
}

func Arithmetic(n int) string {
	hi, lo := bits.Mul64(math.MaxUint64, uint64(n))
	whole, part := math.Modf(float64(n) * math.Pi)
	root, trig := math.Sqrt, []func(float64) float64{math.Floor, math.Abs}
	return fmt.Sprint(hi, lo, whole, part, root(float64(n)), trig[n%2](-1.5), bits.RotateLeft8(uint8(n), -1), math.MinInt64/(n+1),
		float32(math.MaxFloat32), math.SmallestNonzeroFloat64, utf8.RuneError, bits.UintSize, math.Inf(-n))
}

func RuneConstants(n int) string { r := utf8.RuneError; return fmt.Sprintf("%T %v", r, r+rune(n)) }

func Times(n int) string {
	d := time.Duration(n)*time.Hour + 90*time.Second
	t := time.Date(2020, time.February, 28, 22, 0, 0, 0, time.UTC).Add(d)
	months := map[time.Month]int{t.Month(): n}
	return fmt.Sprint(d, -d/2, d.Minutes(), t.Format(time.RFC3339), t.Weekday()+1, months, d > time.Hour, max(d, time.Hour), t == t.Add(0), time.Time{}.IsZero())
}
