package condition

import (
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Weight is what one copy of a component of an unknown counts for.
type Weight func(unknown string, c algebra.FrozenComponent) nat.Z

// A Range bounds the total weight of the components of a solution.
type Range struct {
	Weight      Weight
	Least, Most *nat.Z // nil for no end
	Natural     bool   // no weight is negative
}

// Ranges returns ranges that all hold exactly when the condition does or, if it is
// negated, exactly when it does not.
func (c Condition) Ranges() []Range {
	switch c.Kind {
	case Compare:
		return []Range{{c.Sum.Weight, c.Least, c.Most, !c.Sum.has(-1)}}
	case Height:
		return c.heightRanges()
	}
	seen := func(component algebra.FrozenComponent) algebra.FrozenComponent {
		if c.Kind == Cycles {
			component.Ring = nil
		}
		return component
	}
	var ranges []Range
	if c.Kind != Contains {
		isForeign := func(component algebra.FrozenComponent) bool { return c.System.Copies(seen(component)).IsZero() }
		ranges = append(ranges, c.count(isForeign, nil, &nat.Z{}))
	}
	for _, t := range c.System.Summands() {
		least, most := new(t.Count.Signed()), new(t.Count.Signed())
		switch c.Kind {
		case Contains:
			most = nil
		case Within:
			least = nil
		}
		isIt := func(component algebra.FrozenComponent) bool { return seen(component).Compare(t.FrozenComponent) == 0 }
		ranges = append(ranges, c.count(isIt, least, most))
	}
	return ranges
}

func (c Condition) heightRanges() (ranges []Range) {
	reaches := func(height nat.Z) func(algebra.FrozenComponent) bool {
		return func(component algebra.FrozenComponent) bool { return !nat.Of(component.Height()).Signed().Less(height) }
	}
	if c.Most != nil {
		// Even 0 has the height 0, so a negative end allows nothing.
		ranges = append(ranges, c.count(reaches(c.Most.Next()), nil, new(c.Most.Min(nat.Z{}))))
	}
	if c.Least != nil && c.Least.Sign() > 0 {
		ranges = append(ranges, c.count(reaches(*c.Least), new(nat.One.Signed()), nil))
	}
	return ranges
}

// count returns a range for the number of components of the unknown that pass a test.
func (c Condition) count(test func(algebra.FrozenComponent) bool, least, most *nat.Z) Range {
	weight := func(unknown string, component algebra.FrozenComponent) nat.Z {
		if unknown == c.Unknown && test(component) {
			return nat.One.Signed()
		}
		return nat.Z{}
	}
	return Range{weight, least, most, true}
}
