package assist

import (
	"context"
	"os"
	"slices"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/builtin"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/network"
)

// A Match is one way to complete a word.
type Match struct {
	Text, Kind, Detail string
}

// Complete returns the texts that could replace the bytes from start to cursor.
func (a Assistant) Complete(ctx context.Context, text string, cursor int) (start int, matches []Match) {
	var last syntax.Token
	for last = range syntax.Tokens(text[:cursor]) {
	}
	start = cursor
	if last.End == cursor {
		switch last.Kind {
		case syntax.NameToken, syntax.KeywordToken:
			start = last.Start
		case syntax.StringToken:
			before := scan(text[:last.Start])
			if !last.Closed() && wantsPath(before) {
				return last.Start + 1, a.paths(last.Text[1:])
			}
			if names := formats(before, last.Text[1:]); names != nil {
				return last.Start + 1, names
			}
			if n := a.network(before); n != nil && !last.Closed() {
				typed := last.Text[1+strings.LastIndexAny(last.Text, `",; `):]
				return cursor - len(typed), genes(n, typed)
			}
			return cursor, nil
		case syntax.CommentToken, syntax.GoToken, syntax.NumberToken:
			return cursor, nil
		}
	}
	all := scan(text)
	before := all.before(start)
	if before.at(len(before)-1).Text == "." {
		matches = fields(a.resolve(ctx, before[:len(before)-1], all))
	} else {
		matches = slices.Concat(options(before), a.names(all, start))
	}
	seen := map[string]bool{}
	return start, slices.DeleteFunc(matches, func(m Match) bool {
		unwanted := seen[m.Text] || !strings.HasPrefix(m.Text, text[start:cursor])
		seen[m.Text] = true
		return unwanted
	})
}

func options(before tokens) (matches []Match) {
	open, last := before.opener(), before.at(len(before)-1).Text
	b := builtin.Find(before.at(open - 1).Text)
	if b == nil || before[open].Text != "(" || (last != "," && last != "(") {
		return nil
	}
	for _, option := range b.Options {
		matches = append(matches, Match{option.Name + ":", "option", option.Summary})
	}
	return matches
}

// names returns every name that is known, or is given a value in the text.
func (a Assistant) names(all tokens, start int) (matches []Match) {
	for name, v := range a.Globals {
		kind := "variable"
		if _, ok := v.(value.Callable); ok {
			kind = "function"
		}
		matches = append(matches, Match{name, kind, v.Type()})
	}
	for i, t := range all {
		next := all.at(i + 1).Text
		if t.Kind == syntax.NameToken && t.Start != start && (next == "=" || next == "->" || all.at(i-1).Text == "for") {
			matches = append(matches, Match{t.Text, "variable", ""})
		}
	}
	for _, subject := range builtin.Subjects() {
		for _, b := range subject.Builtins {
			matches = append(matches, Match{b.Name, "function", b.Forms[0]})
		}
	}
	for _, word := range syntax.Keywords() {
		matches = append(matches, Match{word, "keyword", ""})
	}
	slices.SortStableFunc(matches, func(a, b Match) int { return strings.Compare(a.Text, b.Text) })
	return matches
}

func fields(v value.Value) (matches []Match) {
	if fielded, ok := v.(value.Fielded); ok {
		for _, name := range fielded.Fields() {
			if syntax.IsName(name) {
				matches = append(matches, Match{name, "field", ""})
			}
		}
	}
	return matches
}

// resolve returns a value like that of the expression that ends the tokens, or
// nil. It follows variables and fields, and takes the first item for any index
// and for the variable of a loop in all.
func (a Assistant) resolve(ctx context.Context, ts, all tokens) value.Value {
	const longest = 200 // tokens
	ts = ts[max(0, len(ts)-longest):]
	n := len(ts)
	switch last := ts.at(n - 1); {
	case last.Text == "]":
		return firstItem(a.resolve(ctx, ts[:max(0, ts[:n-1].opener())], all))
	case last.Kind != syntax.NameToken:
		return nil
	case ts.at(n-2).Text == ".":
		v, _ := value.Field(ctx, a.resolve(ctx, ts[:n-2], all), last.Text) // nil if there is none
		return v
	default:
		for i, t := range all {
			if t.Text == "for" && all.at(i+1).Text == last.Text && all.at(i+2).Text == "in" {
				return firstItem(a.Globals[all.at(i+3).Text])
			}
		}
		return a.Globals[last.Text]
	}
}

func firstItem(v value.Value) value.Value {
	if s, ok := v.(value.Sequence); ok {
		for item := range value.All(s) {
			return item
		}
	}
	return nil
}

// formats completes the name of a file format, after format: in a call.
func formats(before tokens, typed string) (matches []Match) {
	b, n := builtin.Find(before.callee()), len(before)
	if b == nil || before.at(n-2).Text != "format" || before.at(n-1).Text != ":" {
		return nil
	}
	for _, name := range b.Formats {
		if strings.HasPrefix(name, typed) {
			matches = append(matches, Match{name, "option", ""})
		}
	}
	return matches
}

// network returns the first one that a variable holds in the open call, if that takes genes.
func (a Assistant) network(before tokens) *network.Network {
	if b := builtin.Find(before.callee()); b == nil || !b.TakesGenes {
		return nil
	}
	for _, t := range before[before.call():] {
		if n := value.RulesOf(a.Globals[t.Text]); n != nil {
			return n
		}
	}
	return nil
}

func genes(n *network.Network, typed string) (matches []Match) {
	for _, name := range n.Genes() {
		if text, ok := inString(name); ok && strings.HasPrefix(text, typed) {
			matches = append(matches, Match{text, "field", "gene"})
		}
	}
	return matches
}

// inString returns a name as it is written between quotes, unless that is unsafe to insert.
func inString(name string) (text string, ok bool) {
	return strings.NewReplacer(`"`, `\"`, `\`, `\\`).Replace(name), doc.Harmless(name) == name && !strings.ContainsAny(name, "\n\t")
}

func wantsPath(before tokens) bool {
	b := builtin.Find(before.callee())
	last := before.at(len(before) - 1).Text
	return last == "import" || (b != nil && b.TakesPath && last != ":")
}

// paths completes the start of a path. Hidden files come only when asked for.
func (a Assistant) paths(typed string) (matches []Match) {
	folder := typed[:strings.LastIndexByte(typed, '/')+1]
	entries, _ := os.ReadDir(source.Resolve(a.Dir, folder+".")) // an unreadable folder offers nothing
	for _, entry := range entries {
		name := entry.Name()
		text, ok := inString(name)
		path, hidden := folder+text, name[0] == '.' && typed == folder
		if hidden || !ok || !strings.HasPrefix(path, typed) {
			continue
		}
		if info, err := os.Stat(source.Resolve(a.Dir, folder+name)); err == nil && info.IsDir() {
			path += "/"
		}
		matches = append(matches, Match{path, "path", ""})
	}
	return matches
}
