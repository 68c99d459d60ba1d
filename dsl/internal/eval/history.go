package eval

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
)

// A name with a value is given, and one without is an unknown. Either can be a slip
// that gives a wrong answer and no error, so the likely ones get a note.

// A history remembers how a session has used names in its equations.
type history struct {
	unknowns map[string]bool // the names that have been one
	noted    map[string]bool // as given, or as misspelt

	// Of the statement that is running.
	fresh  []string // its additions to unknowns
	doubts []doubt
}

// A doubt is an unknown that is spelt almost like a variable.
type doubt struct{ unknown, variable string }

func newHistory() history { return history{unknowns: map[string]bool{}, noted: map[string]bool{}} }

func (h *history) meet(unknown string) {
	if !h.unknowns[unknown] {
		h.unknowns[unknown], h.fresh = true, append(h.fresh, unknown)
	}
}

// looksUnknown reports whether a name is x, y or z, perhaps with a number.
func looksUnknown(name string) bool {
	stem := strings.TrimSuffix(strings.TrimRight(name, "0123456789"), "_")
	return len(stem) == 1 && strings.Contains("xyzXYZ", stem)
}

// noteGiven remarks, once for each name, on variables that may be meant as unknowns.
func (m *Machine) noteGiven(given []value.Given) error {
	for _, g := range given {
		h, why := &m.history, "is named like an unknown"
		if h.unknowns[g.Name] {
			why = "was an unknown earlier"
		}
		if h.noted[g.Name] || !h.unknowns[g.Name] && !looksUnknown(g.Name) {
			continue
		}
		h.noted[g.Name] = true
		note := fmt.Sprintf("%s %s, but it has a value and so is taken as given; to solve for it, first write: unknown %[1]s", g.Name, why)
		if err := m.host.Note(note); err != nil {
			return err
		}
	}
	return nil
}

// doubt looks for misspelt constants among the unknowns of a two-sided equation.
func (m *Machine) doubt(unknowns []string, s *scope) {
	for _, name := range unknowns {
		if looksUnknown(name) || slices.ContainsFunc(m.history.doubts, func(d doubt) bool { return d.unknown == name }) {
			continue
		}
		m.history.doubts = append(m.history.doubts, doubt{name, source.Nearest(name, m.variableNames(s))})
	}
}

// misspelt adds a hint to err for each unknown of some values that is spelt almost like
// a variable.
func (m *Machine) misspelt(err *source.Error, s *scope, values ...value.Value) error {
	for _, v := range values {
		for _, name := range value.UnknownsIn(v) {
			if !looksUnknown(name) {
				err = err.Suggest(name, m.variableNames(s))
			}
		}
	}
	return err
}

// closeStatement voices the doubts of a top-level statement that ended with err. One that
// failed leaves no unknowns behind, since they may be constants that were yet to be set.
func (m *Machine) closeStatement(err error) error {
	h := &m.history
	fresh, doubts := h.fresh, slices.DeleteFunc(h.doubts, func(d doubt) bool { return d.variable == "" })
	h.fresh, h.doubts = nil, nil
	if err != nil {
		for _, name := range fresh {
			delete(h.unknowns, name)
		}
	}
	placed, isPlaced := errors.AsType[*source.Error](err)
	_, isUnbounded := errors.AsType[*solver.UnboundedError](err)
	for _, d := range doubts {
		switch key := d.unknown + "?"; {
		case isPlaced && isUnbounded:
			placed.Fix = fmt.Sprintf("%s has no value; did you mean %s?\n%s", d.unknown, d.variable, placed.Fix)
		case err == nil && !h.noted[key]:
			h.noted[key] = true
			err = m.host.Note(fmt.Sprintf("%s has no value, so it is an unknown; did you mean %s?", d.unknown, d.variable))
		}
	}
	return err
}
