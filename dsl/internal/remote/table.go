package remote

import (
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
)

// table gives the wanted columns of a sequence of records, each as a list of
// plain data. It works out no other column.
func (c call) table() (any, error) {
	rows, ok := c.args[0].(value.Sequence)
	header := value.Columns(c.args[0])
	if !ok || header == nil && rows.Len().Sign() > 0 {
		return nil, value.Mismatch(c.args[0], "a table needs rows with the same fields").
			Hint("pandas.DataFrame(v) takes a list of lists as it is")
	}
	if err := value.ReserveItems(c.ctx, rows.Len()); err != nil {
		return nil, err
	}
	positions, columns := make([]value.Value, len(c.Columns)), make([][]any, len(c.Columns))
	for i, name := range c.Columns {
		position := slices.Index(header, name)
		if position < 0 && header != nil {
			return nil, source.Errorf("there is no column %s", name).Hint("the columns are %s", value.Names(header))
		}
		positions[i], columns[i] = value.NewInt(position), []any{}
	}
	c.plain = true
	return columns, value.Each(c.ctx, rows, func(row value.Value) error {
		for i, position := range positions {
			cell, err := c.result(value.Index(c.ctx, row, position))
			if err != nil {
				return err
			}
			columns[i] = append(columns[i], cell)
		}
		return nil
	})
}
