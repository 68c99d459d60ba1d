package dsl_test

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"example.org/dds/dsl/internal/builtin"
	"example.org/dds/dsl/internal/syntax"
)

// The JupyterLab extension reads this file when it starts.
const wordsPath = "../kernel/jupyter/labextension/bundle/words.json"

func TestExtensionWordsAreCurrent(t *testing.T) {
	words, err := json.MarshalIndent(map[string][]string{
		"builtins": slices.Sorted(maps.Keys(builtin.Functions(nil))),
		"keywords": syntax.Keywords(),
	}, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		writeFile(t, wordsPath, string(words)+"\n")
	}
	if readFile(t, wordsPath) != string(words)+"\n" {
		t.Errorf("%s is stale: run go test ./dsl -update", wordsPath)
	}
}
