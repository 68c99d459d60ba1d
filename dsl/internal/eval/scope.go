package eval

import "example.org/dds/dsl/internal/value"

// A scope holds the variables of one call or one turn of a loop. The nil scope
// is the top level.
type scope struct {
	parent    *scope
	variables []variable
	serial    uint64 // scopes made later have higher ones; the top level has 0
	isCall    bool
	captured  bool // by a function, so it outlives its call or turn
}

// A variable without contents has been cleared by "unknown name".
type variable struct {
	name string
	contents
}

// The contents of a variable are a value or a machine word, which becomes a value only
// when it is needed as one.
type contents struct {
	held   value.Value
	word   int64
	isWord bool
}

func holding(v value.Value) contents {
	number, isInt := v.(value.Int)
	word, fits := number.Word()
	return contents{v, word, isInt && fits}
}

// get returns the value, or nil. A nil variable has none.
func (v *variable) get() value.Value {
	if v == nil {
		return nil
	}
	if v.held == nil && v.isWord {
		v.held = value.NewInt(v.word)
	}
	return v.held
}

// enter returns an empty scope, which the caller must leave.
func (m *Machine) enter(parent *scope, isCall bool) *scope {
	s := m.spare
	if s == nil {
		s = &scope{}
	}
	m.scopes++
	m.spare, s.parent, s.serial, s.isCall = s.parent, parent, m.scopes, isCall
	return s
}

// leave keeps a scope for reuse, unless a function may still read it.
func (m *Machine) leave(s *scope) {
	if !s.captured {
		clear(s.variables)
		m.spare, s.parent, s.variables = s, m.spare, s.variables[:0]
	}
}

// capture returns s, which will then never be reused.
func (s *scope) capture() *scope {
	for outer := s; outer != nil && !outer.captured; outer = outer.parent {
		outer.captured = true
	}
	return s
}

func (s *scope) bind(name string, c contents) { s.variables = append(s.variables, variable{name, c}) }

func (s *scope) find(name string) *variable {
	for i := range s.variables {
		if s.variables[i].name == name {
			return &s.variables[i]
		}
	}
	return nil
}

// resolve returns the variable that a name refers to, or nil, and the serial of its scope.
func (m *Machine) resolve(name string, s *scope) (*variable, uint64) {
	for ; s != nil; s = s.parent {
		if v := s.find(name); v != nil {
			return v, s.serial
		}
	}
	return m.globals[name], 0
}

// lookUp returns the value of a variable, or nil, and the serial of its scope.
func (m *Machine) lookUp(name string, s *scope) (value.Value, uint64) {
	v, serial := m.resolve(name, s)
	return v.get(), serial
}

// assign sets a variable, or clears it if there are no contents. A new one belongs to
// the call that is running, or else to the top level.
func (m *Machine) assign(name string, c contents, s *scope) {
	for ; s != nil; s = s.parent {
		if existing := s.find(name); existing != nil {
			existing.contents = c
			return
		}
		if s.isCall {
			s.bind(name, c)
			return
		}
	}
	switch existing := m.globals[name]; {
	case c.held == nil && !c.isWord:
		delete(m.globals, name)
	case existing == nil:
		m.globals[name] = &variable{name, c}
	default:
		existing.contents = c
	}
}
