package eval

// pythonFunction returns what to write for a function that Python has, or "".
func pythonFunction(name string) string {
	switch name {
	case "range":
		return "0..n-1 for range(n); a range includes both its ends"
	case "map", "filter":
		return "[f(v) for v in xs if c]"
	case "any", "all":
		return "true in [c for v in xs] for any, or false not in [c for v in xs] for all"
	case "enumerate", "zip":
		return "for i in 0..len(xs)-1 { … xs[i] … }"
	case "reversed":
		return "[xs[-i] for i in 1..len(xs)]"
	case "sorted":
		return "sort(xs)"
	case "append":
		return "xs = xs + [v]"
	case "pow":
		return "b^w"
	case "sqrt":
		return "root(b, 2)"
	}
	return ""
}
