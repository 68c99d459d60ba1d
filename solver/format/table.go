package format

import (
	"errors"

	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

func (r *reader) readTable() Value {
	t, fault := r.tryTable()
	switch {
	case fault != nil && r.hasRules():
		return r.readRules()
	case fault != nil:
		meter.Must(fault)
	}
	return r.tableValue(t)
}

func (r *reader) tryTable() (t table.Table, fault *Error) {
	options := table.Options{Header: r.options.Header, Base: r.options.Base}
	fault, _ = errors.AsType[*Error](text.Try(func() { t = table.Read(r.Scanner, options) }))
	return t, fault
}

// tableValue makes a network of a table that has every state of some genes.
func (r *reader) tableValue(t table.Table) Value {
	if len(t.Next) == 0 { // any line with the words source and target passes for a header
		meter.Must(refusal(r.Text))
	}
	if t.Levels != nil {
		if n := logic.FromTable(r.Meter, t.Genes, t.Levels, t.Next); n != nil {
			return r.networkValue(r.network(bnet.Write(n)))
		}
	}
	if t.Genes != nil {
		r.Notef("each state is named by the levels of %s, in that order", text.List(t.Genes))
	}
	return r.model(t.Map)
}
