package remote

import (
	"context"
	"math/big"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

const (
	// A list that is not stored stays here if it has more items, or more rows, than these.
	mostItems, mostRows = 1_000_000, 10_000
	// briefLength is how much of its text travels with a handle, in bytes.
	briefLength = 400
)

// An encoder turns values into what package json writes.
type encoder struct {
	ctx    context.Context
	server *Server
	plain  bool // whole text takes the place of handles
}

func (e encoder) result(v value.Value, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return e.encode(v)
}

func (e encoder) encode(v value.Value) (any, error) {
	switch v := v.(type) {
	case nil, value.Bool, value.String:
		return v, nil
	case value.Int:
		if small, ok := v.Small(); ok && !value.HasOwnStates(v) {
			return small, nil
		}
		if e.plain || !value.HasOwnStates(v) {
			return integer(v.Big()), nil
		}
	}
	list, isList := value.IsList(v)
	switch {
	case isList && (e.plain || travels(list)):
		return e.list(list)
	case e.plain:
		return value.Text(e.ctx, v)
	}
	return e.reference(v)
}

func travels(list value.Sequence) bool {
	if _, isStored := list.(value.List); isStored {
		return true
	}
	if value.Columns(list) != nil {
		return list.Len().Cmp(big.NewInt(mostRows)) <= 0
	}
	return list.Len().Cmp(big.NewInt(mostItems)) <= 0
}

// integer writes a large number in hexadecimal, since Python refuses a long decimal.
func integer(n *big.Int) any {
	if n.IsInt64() {
		return n.Int64()
	}
	return object{"kind": "integer", "hex": n.Text(16)}
}

func (e encoder) list(list value.Sequence) (any, error) {
	if err := value.ReserveItems(e.ctx, list.Len()); err != nil {
		return nil, err
	}
	items, lastHandle := make([]any, 0, list.Len().Int64()), e.server.handle
	err := value.Each(e.ctx, list, func(item value.Value) error {
		encoded, err := e.encode(item)
		items = append(items, encoded)
		return err
	})
	if e.plain || e.server.handle == lastHandle && value.Columns(list) == nil {
		return items, err
	}
	// A display may say more than the items do, such as where a slice starts.
	return object{"kind": "list", "whole": e.sequence(list), "items": items}, err
}

// reference describes a value that stays here by what is free to know about it.
func (e encoder) reference(v value.Value) (any, error) {
	if d, ok := value.AsDynamics(v); ok {
		o, err := e.system(v, d)
		if _, isInt := v.(value.Int); isInt {
			o["kind"] = "fixed points"
		}
		return o, err
	}
	sequence, isSequence := v.(value.Sequence)
	fielded, isFielded := v.(value.Fielded)
	_, isTable := v.(value.Tabular)
	if isFielded && !isTable {
		return e.record(fielded)
	}
	if isSequence {
		return e.sequence(sequence), nil
	}
	if _, ok := v.(value.Stream); ok {
		return e.held("stream", v), nil
	}
	if free, ok := v.(value.Free); ok {
		o := e.held("free", v)
		o["brief"], o["whole"] = free.String(), true
		return o, nil
	}
	return e.held("value", v), nil
}

func (e encoder) held(kind string, v value.Value) object {
	return object{"kind": kind, "type": v.Type(), "handle": e.server.hold(v)}
}

func (e encoder) system(v value.Value, d value.Dynamics) (object, error) {
	o := e.held("system", v)
	brief, whole, err := value.Brief(e.ctx, v, briefLength)
	o["size"], o["brief"], o["whole"] = integer(d.Size()), brief, whole
	return o, err
}

func (e encoder) sequence(s value.Sequence) object {
	o := e.held("sequence", s)
	o["count"] = integer(s.Len())
	if columns := value.Columns(s); columns != nil {
		o["kind"], o["columns"] = "table", columns
	}
	if set, ok := s.(value.Solutions); ok {
		o["kind"], o["columns"] = "set", append([]string{}, set.Columns()...)
		o["families"] = set.Set.HasFamilies()
	}
	return o
}

// record sends the members that are known, and null for the others.
func (e encoder) record(r value.Fielded) (any, error) {
	o := e.held("record", r)
	members := make([]any, len(r.Fields()))
	o["fields"], o["members"] = append([]string{}, r.Fields()...), members
	row, isRow := r.(value.Sequence)
	o["row"] = isRow
	if !isRow {
		return o, nil
	}
	i := 0
	for member := range value.All(row) {
		if !value.IsPending(member) {
			encoded, err := e.encode(member)
			if err != nil {
				return nil, err
			}
			members[i] = encoded
		}
		i++
	}
	return o, budget.Err(e.ctx)
}
