package main

import (
	"context"
	"fmt"
	"sort"
	"sync"
	"sync/atomic"
	"time"
)

func produce(n int) <-chan int {
	out := make(chan int)
	go func(to chan<- int) {
		defer close(to)
		for i := range n {
			to <- i
		}
	}(out)
	return out
}

func Pipeline(n int) (sum int) {
	squares := make(chan int, 2)
	go func() {
		for v := range produce(n + 3) {
			squares <- v * v
		}
		close(squares)
	}()
	for v := range squares {
		sum = sum*3 + v
	}
	v, ok := <-squares
	if ok || v != 0 {
		return -1
	}
	return sum + cap(squares) + len(squares)
}

type job struct {
	input int
	reply chan job
}

func (j job) run(group *sync.WaitGroup, scale [2]int) {
	defer group.Done()
	j.reply <- job{input: j.input*scale[0] + scale[1]}
}

func Workers(n int) string {
	var group sync.WaitGroup
	replies, scale := make(chan job, 8), [2]int{n, 0}
	for i := range 8 {
		group.Add(1)
		scale[1] = i
		go job{i, replies}.run(&group, scale)
	}
	group.Wait()
	var all []int
	for len(replies) > 0 {
		all = append(all, (<-replies).input)
	}
	sort.Ints(all)
	return fmt.Sprint(all)
}

func SharedClosure(n int) int {
	var (
		group sync.WaitGroup
		once  sync.Once
		count atomic.Int64
		plain int32
		state struct {
			sync.RWMutex
			seen map[int]int
		}
	)
	work := func(i int) {
		once.Do(func() { state.seen = map[int]int{} })
		for j := range 50 {
			count.Add(int64(i * j))
			atomic.AddInt32(&plain, 1)
			state.Lock()
			state.seen[j%(n+1)] += i
			state.Unlock()
		}
	}
	for i := range 4 {
		group.Go(func() { work(i) })
	}
	group.Wait()
	return int(count.Load()) + int(plain) + state.seen[0]
}

func Select(n int) (log string) {
	numbers, words := make(chan int, 1), make(chan any, 1)
	var never chan bool
	var got [2]int
loop:
	for i := 0; ; i++ {
		select {
		case <-never:
			log += "never"
		case got[i%2] = <-numbers:
			words <- fmt.Errorf("e%d", i)
		case w, ok := <-words:
			log += fmt.Sprint(w, ok)
			if i > n {
				break loop
			}
			continue
		default:
			select {
			case numbers <- i + n:
				break
			case never <- true:
			}
		}
		log += "."
	}
	return log + fmt.Sprint(got)
}

type contextKey string

func Cancellation(n int) string {
	ctx, cancel := context.WithCancel(context.WithValue(context.Background(), contextKey("k"), job{input: n}))
	done := make(chan struct{})
	go func() {
		<-ctx.Done()
		done <- struct{}{}
	}()
	cancel()
	select {
	case <-done:
	case <-time.After(time.Minute):
	}
	return fmt.Sprint(ctx.Err(), ctx.Value(contextKey("k")).(job).input, ctx.Value("k"))
}

func RecoverInGoroutines(n int) (sum int) {
	results := make(chan int)
	for i := range 6 {
		go func() {
			defer func() { results <- recover().(int) }()
			panic(i * n)
		}()
	}
	for range 6 {
		sum += <-results
	}
	return sum
}

func ChannelsAsValues(n int) string {
	c := make(chan func() int, 1)
	var in <-chan func() int = c
	nest := make(chan chan func() int, 1)
	nest <- c
	<-nest <- func() int { return n }
	var store sync.Map
	store.Store(contextKey("a"), job{input: n})
	j, _ := store.Load(contextKey("a"))
	pool := sync.Pool{New: func() any { return &job{input: 7} }}
	return fmt.Sprint((<-in)(), in == c, j.(job).input, pool.Get().(*job).input)
}
