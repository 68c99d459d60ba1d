package terminal

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/dds/dsl"
)

// An object is a part of a notebook. Structs would not do: metadata may have
// any keys, and package json matches those to fields without regard to case.
type object = map[string]any

// notebookCells returns the code cells, numbered as Run All would. It honours
// the tags that nbclient does, and passes over cells of any other type, since a
// minor version of nbformat may add some.
func notebookCells(path, text string, out dsl.Output) ([]cell, error) {
	book, err := parseNotebook(path, text)
	if err != nil {
		return nil, err
	}
	stored, ok := book["cells"].([]any)
	if !ok {
		return nil, notANotebook(path, "it has no list of cells")
	}
	var cells []cell
	for i, item := range stored {
		source, tags, err := codeOf(item)
		if err != nil {
			return nil, notANotebook(path, fmt.Sprintf("in cells[%d], %v", i, err))
		}
		if strings.TrimSpace(source) == "" || slices.Contains(tags, "skip-execution") {
			continue
		}
		cells = append(cells, cell{
			name:    fmt.Sprintf("%s (cell %d)", path, len(cells)+1),
			text:    strings.ReplaceAll(source, "\r\n", "\n"),
			mayFail: slices.Contains(tags, "raises-exception"),
		})
	}
	spec := field(book["metadata"], "kernelspec")
	if name, _ := field(spec, "name").(string); name != "" && name != "dds" && field(spec, "language") != "dds" {
		err = out.Note(fmt.Sprintf("%s was written for the kernel %.40q, and is being run as dds", path, name))
	}
	return cells, err
}

// parseNotebook checks only the syntax and the major version.
func parseNotebook(path, text string) (object, error) {
	var book object
	err := json.Unmarshal([]byte(text), &book)
	if broken, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := text[:max(broken.Offset-1, 0)]
		line := 1 + strings.Count(before, "\n")
		column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
		return nil, fmt.Errorf("%s:%d:%d: this notebook is not valid JSON: %w", path, line, column, broken)
	}
	// Any other error means no object, or a number too large for a float, which is left out.
	switch version, ok := book["nbformat"].(float64); {
	case !ok:
		return nil, notANotebook(path, "it has no nbformat version")
	case version != 4:
		return nil, fmt.Errorf("%s is in nbformat %v, and dds reads only 4\n"+
			"hint: jupyter nbconvert --to notebook --nbformat 4 converts it", path, version)
	}
	return book, nil
}

func notANotebook(path, why string) error {
	return fmt.Errorf("%s is not a Jupyter notebook: %s", path, why)
}

// codeOf returns the source and tags of a code cell, and nothing for any other.
func codeOf(item any) (source string, tags []string, err error) {
	switch kind, ok := field(item, "cell_type").(string); {
	case !ok:
		return "", nil, errors.New("cell_type is missing")
	case kind != "code":
		return "", nil, nil
	}
	source, ok := field(item, "source").(string)
	if !ok {
		lines, ok := stringList(field(item, "source"))
		if !ok {
			return "", nil, errors.New("source is neither a text nor a list of lines")
		}
		source = strings.Join(lines, "")
	}
	given := field(field(item, "metadata"), "tags")
	tags, ok = stringList(given)
	if !ok && given != nil {
		return "", nil, errors.New("tags is not a list of texts")
	}
	return source, tags, nil
}

// field returns nil unless value is an object with that key.
func field(value any, key string) any {
	fields, _ := value.(object)
	return fields[key]
}

func stringList(value any) ([]string, bool) {
	items, ok := value.([]any)
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i], ok = item.(string)
		if !ok {
			return nil, false
		}
	}
	return texts, ok
}
