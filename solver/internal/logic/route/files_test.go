package route

import (
	"fmt"
	"testing"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/sbml"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// Each writer keeps the steps, although only the first knows schedules and sums.
func TestWrittenNetworksStepAlike(t *testing.T) {
	samples(t, func(s sample) {
		for g := range s.network.Genes {
			s.network.Genes[g].Name = fmt.Sprint("gene ", g)
		}
		check := func(what string, n *logic.Network) {
			s.same(what, explicit.Successors(s.meter, circuit.Compile(s.meter, n)), s.next)
		}
		parse := func(source string) *logic.Network {
			n, _ := bnet.Parse(s.meter, source)
			return n
		}
		check("rules", parse(bnet.Write(s.network)))
		if len(s.network.Blocks()) > 3 { // whose rules grow long
			return
		}
		plain := circuit.Essential(s.meter, s.network.Unscheduled(s.meter)).Elementary(s.meter)
		scanner := text.NewScanner(s.meter, sbml.Write(s.meter, plain))
		check("SBML", sbml.Read(scanner, xml.Parse(scanner)))
		if plain.MultiValued() < 0 {
			check("AEON", parse(bnet.WriteAEON(plain)))
		}
	})
}
