package format_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/format"
)

type published struct {
	File       string
	Variables  int
	Attractors [][2]int
}

// modelsFolder returns the folder of published networks. They belong to their
// authors, so they are kept outside the repository.
func modelsFolder(t *testing.T) string {
	root := os.Getenv("DDS_TEST_MODELS")
	if root == "" {
		t.Skip("set DDS_TEST_MODELS to the absolute path of a folder that holds models/attractors.json")
	}
	return filepath.Join(root, "models")
}

func loadModel(t *testing.T, file string) format.Model {
	value, _, err := format.Load(t.Context(), filepath.Join(modelsFolder(t), file), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return value.(format.Model)
}

func TestPublishedModels(t *testing.T) {
	for _, p := range readCases[published](t, filepath.Join(modelsFolder(t), "attractors.json")) {
		t.Run(p.File, func(t *testing.T) {
			model := loadModel(t, p.File)
			if got := len(model.Origin.Genes()); got != p.Variables {
				t.Errorf("%d genes, want %d", got, p.Variables)
			}
			checkBasins(t, model, p.Attractors)
		})
	}
}

func TestTheCellCycleOfFaureIsIrreducible(t *testing.T) {
	if !must(solver.Irreducible(t.Context(), loadModel(t, "boolnet_faure2006_cellcycle.bnet").System)) {
		t.Error("it was split")
	}
}

// rulesOf returns the lines of a network, with a prefix on each gene.
func rulesOf(t *testing.T, model format.Model, prefix string) []string {
	_, rules, _ := strings.Cut(write(t, model, format.Network), "\n")
	return strings.Split(regexp.MustCompile(`\pL\w*`).ReplaceAllString(rules, prefix+"$0"), "\n")
}

// checkFactoredBack writes two networks as one, with the rules shuffled, and
// looks for them among the ways to split its system.
func checkFactoredBack(t *testing.T, a, b format.Model) {
	rules := append(rulesOf(t, a, "a"), rulesOf(t, b, "b")...)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	whole := read(t, strings.Join(rules, "\n"), format.Network).(format.Model).System

	factors, product := must(solver.Factor(t.Context(), whole)), solver.C(1, 1)
	for _, factor := range factors {
		product = must(product.Mul(t.Context(), factor))
	}
	if len(factors) < 2 || !product.Equal(whole) {
		t.Errorf("the %d factors do not give the system back", len(factors))
	}
	xy := must(solver.Unknown("x").Mul(t.Context(), solver.Unknown("y")))
	splits := must(solver.Solve(t.Context(), []solver.Equation{{Left: xy, Right: whole}}))
	for split := range splits.All() {
		if split[0].System.Equal(a.System) && split[1].System.Equal(b.System) {
			return
		}
	}
	t.Errorf("none of the %v splits is the two networks", splits.Count())
}

func TestProductsOfPublishedModelsAreFactoredBack(t *testing.T) {
	const mostGenes = 16
	models := readCases[published](t, filepath.Join(modelsFolder(t), "attractors.json"))
	for i, a := range models {
		for _, b := range models[i:] {
			if a.Variables+b.Variables <= mostGenes {
				t.Run(a.File+"*"+b.File, func(t *testing.T) { checkFactoredBack(t, loadModel(t, a.File), loadModel(t, b.File)) })
			}
		}
	}
}

func TestProductsOfRandomNetworksAreFactoredBack(t *testing.T) {
	model := func(genes int) format.Model { return read(t, randomNetwork(genes), format.Network).(format.Model) }
	for genes := 4; genes <= 7; genes++ {
		t.Run(fmt.Sprint(genes), func(t *testing.T) { checkFactoredBack(t, model(genes), model(genes+1)) })
	}
}
