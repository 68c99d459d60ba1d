package child

import (
	"context"
	"errors"
	"reflect"

	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// systems lets solver.System cross.
type systems struct{ ctx context.Context }

func (systems) Type() reflect.Type { return reflect.TypeFor[solver.System]() }

func (systems) Pack(system any) []wire.Shape { return PackSystem(system.(solver.System).Shapes()) }

func (s systems) Unpack(v wire.Value) (any, error) {
	if v.Kind == wire.Integer {
		return solver.Int(v.Integer)
	}
	system, err := solver.FromShapes(s.ctx, UnpackSystem(v.System))
	if limit, ok := errors.AsType[*budget.Error](err); ok {
		err = wire.Excess(limit.Reason)
	}
	return system, err
}

// PackSystem puts the shapes of a system in a message's terms.
func PackSystem(shapes []solver.Shape) []wire.Shape {
	packed := make([]wire.Shape, len(shapes))
	for i, s := range shapes {
		packed[i] = wire.Shape{Count: s.Count, Length: s.Length, Ring: s.Ring, Trees: copyTrees[wire.Branch](s.Trees)}
	}
	return packed
}

// UnpackSystem undoes [PackSystem].
func UnpackSystem(packed []wire.Shape) []solver.Shape {
	shapes := make([]solver.Shape, len(packed))
	for i, s := range packed {
		shapes[i] = solver.Shape{Count: s.Count, Length: s.Length, Ring: s.Ring, Trees: copyTrees[solver.Branch](s.Trees)}
	}
	return shapes
}

func copyTrees[To, From solver.Branch | wire.Branch](trees [][]From) [][]To {
	copied := make([][]To, len(trees))
	for i, branches := range trees {
		for _, branch := range branches {
			copied[i] = append(copied[i], To(branch))
		}
	}
	return copied
}
