package remote

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

// A graph is a system with its states, in either direction.
type graph struct {
	Next  []uint32 `json:"next"`            // counted from 0
	Base  int      `json:"base"`            // the number of the first state, if there are no names
	Names []string `json:"names,omitempty"` // in the order of Next
}

func (c call) states() (any, error) {
	d, err := value.NeedDynamics(c.args[0], "a graph")
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(budget.States.CheckBig(d.Size()), budget.Items.CheckBig(d.Size())); err != nil {
		return nil, err
	}
	if err := value.ReserveItems(c.ctx, d.Size()); err != nil {
		return nil, err
	}
	states, err := value.OwnStates(c.ctx, d)
	if err != nil {
		return nil, err
	}
	next, err := states.Successors(c.ctx)
	base, numbered := states.Base()
	g := graph{Next: append([]uint32{}, next...), Base: base}
	for state := 0; !numbered && state < len(next) && c.ctx.Err() == nil; state++ {
		g.Names = append(g.Names, states.Name(state))
	}
	return g, cmp.Or(err, budget.Err(c.ctx))
}

func decodeGraph(ctx context.Context, o object) (value.Value, error) {
	var g graph
	text, _ := o["graph"].(string)
	if err := json.Unmarshal([]byte(text), &g); err != nil {
		return nil, err
	}
	s, err := solver.FromSuccessors(ctx, g.Next)
	if err != nil {
		return nil, err
	}
	if g.Names == nil {
		return value.WithStates(s, format.Numbered(g.Next, g.Base)), nil
	}
	states, err := g.named(ctx)
	return value.WithStates(s, states), err
}

// named reads the graph as a file of arrows, so that its names follow the same rules.
func (g graph) named(ctx context.Context) (*format.Origin, error) {
	if len(g.Names) != len(g.Next) {
		return nil, errors.New("the graph does not have one name for each state")
	}
	nodes, edges := make([]object, len(g.Next)), make([]object, len(g.Next))
	for state, next := range g.Next {
		nodes[state] = object{"id": g.Names[state]}
		edges[state] = object{"source": g.Names[state], "target": g.Names[next]}
	}
	text, err := json.Marshal(struct {
		Nodes []object `json:"nodes"`
		Edges []object `json:"edges"`
	}{nodes, edges})
	if err != nil {
		return nil, err
	}
	content, _, err := format.Read(ctx, string(text), format.Options{Format: format.JSON})
	if err != nil {
		return nil, err
	}
	model, _ := content.(format.Model)
	if model.Origin == nil || model.Origin.Len() != len(g.Next) {
		return nil, errors.New("two nodes of the graph have names that read the same")
	}
	return model.Origin, nil
}
