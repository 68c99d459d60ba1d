package lesson

import (
	"fmt"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

const (
	candidateStage = "candidates"
	exactStage     = "exact"

	listedCandidates = 20     // up to this many, those without a solution are shown too
	matchedSolutions = 10_000 // at most this many are traced to their candidates
)

// candidates returns the intersection of the abstractions, or nil if it was not reached.
func (l *lesson) candidates(sizes, cycles *solver.Solutions) *solver.Solutions {
	if sizes == nil || cycles == nil || l.verdict != "" {
		return nil
	}
	l.heading("Candidates: both abstractions together (section 5)")
	l.say("A solution for the sizes pairs with one for the cycles if each unknown's cycles fit in its size. " +
		"An unknown without cycles must have no states, since every state leads to a cycle.")
	candidates, err := l.method.Candidates(l.ctx)
	if !l.finished(err, candidateStage, "candidates") {
		return nil
	}
	pairs := new(big.Int).Mul(sizes.Count(), cycles.Count())
	l.narrowed(candidateStage, counted(pairs, "pair"), counted(candidates.Count(), "candidate"))
	if candidates.Count().Sign() == 0 {
		l.ruleOut(candidateStage, "the sizes and the cycles each have solutions, but no two of them fit together")
		return nil
	}
	l.say("Of %s, that leaves %s. A candidate is necessary and not sufficient, and the paper stops here.",
		counted(pairs, "pair"), counted(candidates.Count(), "candidate"))
	l.members(l.report.candidateSet(candidates))
	return candidates
}

// exact goes beyond the paper. The candidates are nil if they are not known.
func (l *lesson) exact(candidates *solver.Solutions) {
	if l.verdict != "" || l.err != nil {
		return
	}
	l.heading("True solutions (beyond the paper)")
	solutions, finished := l.engineField(exactStage)
	if !finished {
		return
	}
	count := counted(solutions.Len(), "solution")
	from, to := "the default method", count
	switch {
	case l.report.question.IsNarrowed():
		l.conditions(solutions)
		return
	case solutions.Len().Sign() == 0:
		if candidates != nil {
			from = counted(candidates.Count(), "candidate")
		}
		l.narrowed(exactStage, from, to)
		l.ruleOut(exactStage, "the default method, which is exact, finds no systems that satisfy the whole equation")
		return
	case candidates == nil:
		l.say("The default method solves the whole equation, and finds %s:", count)
		l.members(solutions)
	case !hasTransients(*l.report.equation):
		from = counted(candidates.Count(), "candidate")
		l.say("Without transients, each candidate is a solution as it stands. The default method, which shares no search with the paper's, finds %s.", count)
	default:
		from, to = counted(candidates.Count(), "candidate"), l.extend(candidates, solutions)+", to "+count
		l.members(solutions)
	}
	l.narrowed(exactStage, from, to)
	if solutions.Set.HasFamilies() {
		count += ", counting each infinite family once"
	}
	l.verdict = "The equation has " + count + "."
	if len(l.report.question.Equations) > 1 {
		l.verdict = "The equations have " + count + "."
	}
}

// conditions is the exact stage of a question with conditions or an objective.
func (l *lesson) conditions(solutions value.Solutions) {
	count, asked := counted(solutions.Len(), "solution"), "the conditions"
	if l.report.question.Objective != nil {
		asked = "all that is asked"
	}
	l.narrowed(exactStage, asked, count)
	l.say("The paper has no conditions or objectives, so the stages above leave them out. The default method takes them into account, and finds %s.", count)
	if solutions.Objective != nil {
		l.say("%s", solutions.Optimum(l.ctx))
	}
	l.members(solutions)
	if solutions.Set.HasFamilies() {
		count += ", counting each infinite family once"
	}
	l.verdict = "Under " + asked + ", that leaves " + count + "."
}

func hasTransients(e solver.Equation) bool {
	return e.Right.HasTransients() ||
		slices.ContainsFunc(e.Left.Monomials(), func(m solver.Monomial) bool { return m.Coefficient.HasTransients() })
}

// extend shows which candidates extend to solutions, and says how many do.
func (l *lesson) extend(candidates *solver.Solutions, solutions value.Solutions) string {
	l.say("The default method also takes the transients into account. It finds %s.", counted(solutions.Len(), "solution"))
	shown, matches := l.match(solutions.Set)
	extending := fmt.Sprint(len(shown), " extend")
	if len(shown) == 1 {
		extending += "s"
	}
	column := "solutions"
	switch {
	case solutions.Len().Cmp(big.NewInt(matchedSolutions)) > 0:
		extending, column = "at least "+extending, "solutions, at least"
		l.say("The first %d of them show that these candidates extend to solutions. Others may too:", matchedSolutions)
	case candidates.Count().Cmp(big.NewInt(listedCandidates)) > 0:
		l.say("Only these candidates extend to solutions:")
	default:
		shown = slices.Collect(candidates.All())
		l.say("Each candidate extends to this many of them:")
	}
	record := l.report.candidateSet(candidates).Recorder()
	var rows [][]value.Value
	for _, c := range shown {
		rows = append(rows, append(record(c).Values, value.NewInt(matches[fmt.Sprint(c)])))
	}
	l.table(append(candidates.Unknowns(), column), rows)
	l.say("The solutions are:")
	return extending
}

// match returns the distinct candidates of the first solutions, and how many of
// those solutions have each, by its text.
func (l *lesson) match(solutions *solver.Solutions) (found []solver.Solution, matches map[string]int) {
	matches = map[string]int{}
	seen := 0
	for solution := range solutions.All() {
		var c solver.Solution
		for _, v := range solution {
			size, _ := solver.Int(v.System.Size()) // a size is never negative
			c = append(c, solver.Value{System: v.System.Cycles(), Free: v.Free}, solver.Value{System: size, Free: v.Free})
		}
		key := fmt.Sprint(c)
		matches[key]++
		if matches[key] == 1 {
			found = append(found, c)
		}
		seen++
		if seen == matchedSolutions || !l.finished(budget.Err(l.ctx), exactStage, exactStage) {
			break
		}
	}
	return found, matches
}
