package python

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"example.org/dds/solver/budget"
)

// The package's own tests are in e2e. These send what it does not.
func TestEveryRequestIsAnsweredAndTheEndOfInputStopsWork(t *testing.T) {
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	go func() {
		Serve(t.Context(), in, out, budget.Budget{})
		out.Close()
	}()
	lines := bufio.NewScanner(replies)
	const endless = `{"op":"run","text":"print(0); for i in 1..10^18 { i }"}`
	for i, c := range []struct{ request, want string }{
		{`{"op":"eval","text":"solve(x*y = 6)"}`, `"handle":1,"kind":"set"`},
		{`{"op":"set","text":"s","values":[{"kind":"handle","handle":1}]}`, `"answer":null`},
		{`{"op":"text","values":[{"kind":"handle","handle":1}],"release":[1]}`, "broken value"},
		{`{"op":"eval","te`, "cannot read the request"},
		{`{"op":"index","values":[1]}`, "no operation"},
		{`{"op":"text","values":[null]}`, "no value"},
		{`{"op":"text","values":[{"kind":"graph","graph":"{\"next\":[5]}"}]}`, `"error"`},
		{endless, `"print":"0\n"`},
		{`{"op":"eval","text":"count(s)"}`, `"answer":4`},
		{endless, `"print":"0\n"`},
	} {
		fmt.Fprintf(requests, "\n%d %s\n", i, c.request)
		start, got := fmt.Sprintf(`{"request":%d,`, i), ""
		for (!strings.HasPrefix(got, start) || strings.Contains(got, `"busy"`)) && lines.Scan() {
			got = lines.Text()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.request, got, c.want)
		}
	}
	requests.Close()
	if _, err := io.Copy(io.Discard, replies); err != nil { // until Serve returns
		t.Error(err)
	}
}
