package builtin

import (
	"example.org/dds/dsl/internal/value"
)

func output() Subject {
	return Subject{"Text, checks and help", []Builtin{{
		Name: "print", Forms: []string{"print(v, …)"}, Max: Many, Run: printValues,
		Summary:  "Writes values on one line, with spaces between them. Systems and lists are written whole.",
		Examples: []Example{{`print("b =", C(2,3), [1, 2])`, "b = C(2,3) [1, 2]"}},
	}, {
		Name: "show", Forms: []string{"show(v)"}, Min: 1, Max: 1, Run: show,
		Summary:  "Displays a value as a line of its own would, with its tables and pictures, from inside a loop or a function.",
		Examples: []Example{{"for p in 2..3 { show(C(p)^2) }", "C(2,2)\nC(3,3)"}},
	}, {
		Name: "str", Forms: []string{"str(v)"}, Min: 1, Max: 1, Run: str,
		Summary:  "The text that print writes for a value, as a string.",
		Examples: []Example{{`"case-" + str(12) + ".csv"`, "case-12.csv"}},
	}, {
		Name: "latex", Forms: []string{"latex(v)"}, Min: 1, Max: 1, Run: latex,
		Summary:  "LaTeX source for a value, as a string.",
		Details:  "Systems, equations and lists give math-mode source without dollars. Sets, tables and reports give that of their display, and a picture or a diagram gives TikZ.",
		Examples: []Example{{"latex(C(3,6) + C(5,12))", "C^{3}_{6} + C^{5}_{12}"}},
	}, {
		Name: "assert", Forms: []string{"assert(c)", "assert(c, message)"}, Min: 1, Max: 2, Run: assert,
		Summary:  "Stops with an error unless a condition is true.",
		Examples: []Example{{`assert(C(2)^2 == C(2,2), "a square"); print("passed")`, "passed"}},
	}, {
		Name: "help", Forms: []string{"help()", "help(f)"}, Max: 1, Run: help,
		Summary:  "A short tour with a list of the functions, or the page of one.",
		Examples: []Example{{"help(abs)", "abs(n)\n..."}},
	}}}
}

func printValues(c *Call) (value.Value, error) {
	text, err := value.Text(c.Ctx, c.args.Values...)
	if err != nil {
		return nil, err
	}
	return nil, c.Print(text + "\n")
}

func show(c *Call) (value.Value, error) {
	v, err := value.Solved(c.Ctx, c.Arg(0).Value)
	if err != nil {
		return nil, err
	}
	return nil, c.Display(c.Ctx, v)
}

func str(c *Call) (value.Value, error) {
	text, err := value.Text(c.Ctx, c.Arg(0).Value)
	return value.String(text), err
}

func latex(c *Call) (value.Value, error) {
	switch v := c.Arg(0).Value.(type) {
	case value.Picture, value.Diagram:
		p, err := value.Draw(c.Ctx, v)
		if err != nil {
			return nil, err
		}
		return value.String(p.TikZ()), nil
	}
	text, err := value.TeX(c.Ctx, c.Arg(0).Value)
	return value.String(text), err
}

func assert(c *Call) (value.Value, error) {
	if holds, err := c.Arg(0).Bool(); holds || err != nil {
		return nil, err
	}
	if c.Len() == 1 {
		return nil, c.Arg(0).Errorf("assertion failed")
	}
	const longest = 2000
	message, _, err := value.Brief(c.Ctx, c.Arg(1).Value, longest)
	if err != nil {
		return nil, err
	}
	return nil, c.Arg(0).Errorf("assertion failed: %s", message)
}
