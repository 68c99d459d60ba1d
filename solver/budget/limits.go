// Package budget says how far work may go: fixed limits on sizes, and a
// budget of time, memory and threads that travels in a [context.Context].
// Work that passes either stops with an [*Error]; it never returns a partial
// answer.
package budget

import (
	"fmt"
	"math/big"
)

// A Limit is a fixed ceiling on one kind of size.
type Limit struct {
	Name string // what is counted, in the plural
	Max  int64
}

// The limits. Each is well above real use.
var (
	SourceBytes   = Limit{"bytes in a script or cell", 256 << 20}
	FileBytes     = Limit{"bytes in a data file", 4 << 30}
	UnpackedBytes = Limit{"bytes unpacked from an archive", 256 << 20}
	MessageBytes  = Limit{"bytes in a Jupyter message", 64 << 20}
	Subscriptions = Limit{"topics that one Jupyter client subscribes to", 256}
	Nesting       = Limit{"levels of nesting", 1_000}
	RuleNesting   = Limit{"levels of nesting in a rule", 20_000}
	RuleSize      = Limit{"operations in rules that are written out", 10_000_000}
	Genes         = Limit{"genes in a network", 100_000}
	CallDepth     = Limit{"nested calls", 10_000}
	TotalNesting  = Limit{"levels of nesting over all nested calls", 200_000}
	GoStackBytes  = Limit{"bytes on a stack of Go code", 256 << 20}
	Digits        = Limit{"digits in an integer", 1_000_000}
	Exponent      = Limit{"factors in a power of an unknown", 1_000_000_000_000_000_000}
	States        = Limit{"states to expand", 1 << 30}
	Items         = Limit{"items to list", 100_000_000}
	Nodes         = Limit{"nodes or edges in a diagram level", 1 << 30}
	Levels        = Limit{"candidates that depend on one another", 800_000}
	Splits        = Limit{"ways to split a system in two", 2_000_000}
	Walk          = Limit{"solutions to go through one by one", 10_000_000_000}
	PaperStates   = Limit{"states for the paper's method", 1 << 62}
)

// Limits returns every limit.
func Limits() []Limit {
	return []Limit{
		SourceBytes, FileBytes, UnpackedBytes, MessageBytes, Subscriptions, Nesting, RuleNesting, RuleSize, Genes,
		CallDepth, TotalNesting, GoStackBytes, Digits, Exponent, States, Items, Nodes, Levels, Splits, Walk, PaperStates,
	}
}

// Check returns an [*Error] if n is past the limit.
func (l Limit) Check(n int64) error {
	if n <= l.Max {
		return nil
	}
	return l.CheckBig(big.NewInt(n))
}

// CheckBig is [Limit.Check] for a number of any size.
func (l Limit) CheckBig(n *big.Int) error {
	if n.Cmp(big.NewInt(l.Max)) <= 0 {
		return nil
	}
	return &Error{fmt.Sprintf("too many %s: %s, and the limit is %d", l.Name, roughly(n), l.Max)}
}

// An Error reports that a limit, a timeout or the memory budget stopped the
// work. An interrupt is [context.Canceled] instead.
type Error struct {
	Reason string
}

func (e *Error) Error() string { return e.Reason }

// roughly writes n exactly, unless that would be too long to read.
func roughly(n *big.Int) string {
	const log10Of2 = 0.3010299956639812
	if n.BitLen() <= 128 {
		return n.String()
	}
	return fmt.Sprintf("about 10^%.0f", float64(n.BitLen())*log10Of2)
}
