package eval

import "example.org/dds/dsl/internal/value"

// Define gives a variable of the top level a value, or clears it if v is nil.
func (m *Machine) Define(name string, v value.Value) { m.assign(name, holding(v), nil) }
