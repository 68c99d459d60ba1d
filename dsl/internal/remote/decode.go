package remote

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

func (s *Server) decodeAll(ctx context.Context, items []any) ([]value.Value, error) {
	if err := value.ReserveItems(ctx, big.NewInt(int64(len(items)))); err != nil {
		return nil, err
	}
	values := make([]value.Value, len(items))
	for i, item := range items {
		v, err := s.decode(ctx, item)
		if err != nil {
			return nil, err
		}
		values[i] = v
	}
	return values, budget.Err(ctx)
}

// decode returns the value for what package json has read.
func (s *Server) decode(ctx context.Context, data any) (value.Value, error) {
	switch data := data.(type) {
	case bool:
		return value.Bool(data), nil
	case string:
		return value.String(data), nil
	case json.Number:
		n, err := data.Int64()
		return value.NewInt(n), err
	case []any:
		items, err := s.decodeAll(ctx, data)
		if err != nil {
			return nil, err
		}
		return value.NewList(items)
	case object:
		return s.decodeKind(ctx, data)
	}
	return nil, fmt.Errorf("the request holds %v, which is no value", data)
}

func (s *Server) decodeKind(ctx context.Context, o object) (value.Value, error) {
	switch o["kind"] {
	case "integer":
		hex, _ := o["hex"].(string)
		if n, ok := new(big.Int).SetString(hex, 16); ok {
			leastDigits := float64(n.BitLen()-1)*math.Log10(2) + 1
			return value.NewBig(n), budget.Digits.Check(int64(leastDigits))
		}
	case "handle":
		number, _ := o["handle"].(json.Number)
		handle, _ := number.Int64()
		if v, ok := s.held[handle]; ok {
			return v, nil
		}
	case "graph":
		return decodeGraph(ctx, o)
	}
	return nil, fmt.Errorf("the request holds a broken value of the kind %v", o["kind"])
}
