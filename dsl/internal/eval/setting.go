package eval

import (
	"context"
	"maps"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
)

func settingFile(name, expression string) *source.File {
	return &source.File{Name: "--set " + name, Text: expression}
}

// applySetting stands in for the first assignment to a name. If it fails, that
// assignment is still to come.
func (m *Machine) applySetting(ctx context.Context, name, setting string) error {
	expression, err := m.parseExpression(ctx, settingFile(name, setting))
	if err != nil {
		return err
	}
	v, err := m.eval(ctx, expression, nil)
	if _, isName := expression.(*syntax.Name); isName && err != nil {
		return expression.Span().Mark(err).Hint(`a string needs quotes that outlast the shell: --set '%s="%s"'`, name, setting)
	}
	if err != nil {
		return err
	}
	m.assign(name, holding(v), nil)
	delete(m.settings, name)
	return nil
}

// CheckSettings returns an error if a setting is no expression, or if the files
// have no assignment for it to replace. It leaves their own mistakes to Run.
func (m *Machine) CheckSettings(ctx context.Context, files []*source.File) error {
	names := slices.Sorted(maps.Keys(m.settings))
	if len(names) == 0 {
		return nil
	}
	for _, name := range names {
		if _, err := m.parseExpression(ctx, settingFile(name, m.settings[name])); err != nil {
			return err
		}
	}
	assigned, parsed := m.assignedNames(ctx, files)
	for _, name := range names {
		if parsed && !slices.Contains(assigned, name) {
			return settingFile(name, name+"="+m.settings[name]).All().
				Errorf("the script has no top-level assignment to %s for this to replace", name).
				Suggest(name, assigned).Hint("give %s a default in the script, as in %[1]s = 1", name)
		}
	}
	return nil
}

func (m *Machine) assignedNames(ctx context.Context, files []*source.File) (names []string, parsed bool) {
	for _, file := range files {
		program, err := m.parser.Parse(ctx, file)
		if err != nil {
			return nil, false
		}
		for _, statement := range program {
			if assign, ok := statement.(*syntax.Assign); ok {
				names = append(names, assign.Name.Text)
			}
		}
	}
	return names, true
}

func (m *Machine) parseExpression(ctx context.Context, file *source.File) (syntax.Node, error) {
	program, err := m.parser.Parse(ctx, file)
	if err != nil {
		return nil, err
	}
	if len(program) == 1 && syntax.IsExpression(program[0]) {
		return program[0], nil
	}
	return nil, file.All().Errorf("expected one expression")
}
