package eval

import (
	"slices"
	"strings"

	"example.org/dds/dsl/internal/value"
)

// isGene reports whether a network in some global variable has a gene.
func (m *Machine) isGene(name string) bool {
	for _, v := range m.Globals() {
		if n := value.RulesOf(v); n != nil && slices.Contains(n.Genes(), name) {
			return true
		}
	}
	return false
}

// networkCall returns what to write for a function that other tools for gene
// networks have, or that a user may guess, or "".
func networkCall(name string) string {
	switch strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, "_", "")), "get") {
	case "knockout", "knockdown", "ko", "mutate", "mutant", "perturb", "perturbation", "clamp", "hold", "pin", "fixgenes":
		return `fix(b, "A", 0) for the network b with the gene A held at 0`
	case "overexpress", "knockin", "activate":
		return `fix(b, "A", 1) for the network b with the gene A held at 1`
	case "knockouts", "screen":
		return "[[g, cycles(fix(b, g, 0))] for g in genes(b)] to knock out each gene in turn"
	case "simulate", "simulation", "run", "step", "evolve", "iterate", "orbit", "trace", "timeseries", "pathtoattractor":
		return `trajectory(b, "A=1") to follow a state until it repeats; steps: n sets the number of steps`
	case "nodes", "variables", "species", "genenames", "names":
		return "genes(b) for the names of a network's genes"
	case "steadystates", "stablestates", "fixedpoints", "fixpoints":
		return "[a for a in attractors(b) if a.length == 1] for the fixed points"
	case "reduce", "simplify", "percolate":
		return "core(b) for a smaller network with the same cycles"
	case "wiring", "scc", "sccs", "regulators", "interactiongraph", "plotnetworkwiring":
		return "decompose(b) for the wiring of a network, with its modules and its loops"
	case "isomorphism":
		return "witness(b, [x, y]) for the isomorphism behind b == x*y"
	case "display":
		return "show(v) to display a value from inside a loop"
	}
	return ""
}
