package format

import (
	"context"
	"errors"
	"fmt"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/network"
)

func (r *reader) readNetwork() Value { return r.networkValue(r.network(r.Text)) }

// network parses rules, applies the options to them, and notes the inputs.
func (r *reader) network(rules string) *network.Network {
	n, notes, err := network.Parse(r.ctx, rules)
	meter.Must(err)
	r.Notes, r.isNetwork = append(r.Notes, notes...), true
	if r.options.Jump != nil {
		n = n.Jumping(*r.options.Jump)
	}
	n = must(n.Fix(r.options.Fix))
	if inputs := n.Inputs(); len(inputs) == 1 {
		r.Notef("%s has no rule, so it is an input and keeps its value", inputs[0])
	} else if len(inputs) > 1 {
		r.Notef("%s have no rules, so they are inputs and keep their values", text.List(inputs))
	}
	return n
}

// networkValue returns a network in the form that the options ask for.
func (r *reader) networkValue(n *network.Network) Value {
	if r.options.KeepNetworks {
		return n
	}
	return must(FromNetwork(r.ctx, n))
}

// FromNetwork returns a network's system, with the network as its origin. An
// origin numbers the states, so one past [budget.States] is refused.
func FromNetwork(ctx context.Context, n *network.Network) (Model, error) {
	genes := len(n.Genes())
	if err := budget.States.CheckBig(n.Size()); err != nil {
		return Model{}, fmt.Errorf("a network of %d genes has %w", genes, err)
	}
	system, err := n.System(ctx)
	if err != nil || genes == 0 {
		return Model{System: system}, err
	}
	return Model{system, &Origin{states: int(n.Size().Int64()), network: n, levels: n.Levels()}}, nil
}

// networkOf returns the network that a value is or came from, or nil.
func networkOf(value Value) *network.Network {
	if model, ok := value.(Model); ok && model.Origin != nil {
		return model.Origin.network
	}
	n, _ := value.(*network.Network)
	return n
}

// writesNetwork makes the writer of a format that holds one network.
func writesNetwork(f Format) func(writer, Value) {
	return func(w writer, value Value) {
		n := networkOf(value)
		if n == nil {
			meter.Must(errors.New("only a system that came from a Boolean network can be saved as one"))
		}
		if f != Network && len(n.Genes()) == 0 {
			meter.Must(errors.New("this network has no genes left, and so only JSON can hold it"))
		}
		w.Text(must(n.Export(w.ctx, string(f))))
	}
}

// expanded returns a network as its model, for a format that lists states, and
// any other value as it is.
func (w writer) expanded(value Value) Value {
	if n, ok := value.(*network.Network); ok {
		return must(FromNetwork(w.ctx, n))
	}
	return value
}
