// A CodeMirror stream parser that splits text as dsl/internal/syntax/scan.go does.

import { go } from '@codemirror/legacy-modes/mode/go';

const NAME = /^[\p{L}_][\p{L}\p{M}_0-9]*/u;
const NUMBER = /^(?:[0-9][0-9_]*|[⁰¹²³⁴-⁹]+)/;
const OPERATOR = /^(?:\.\.|[-+*/%^<>=!⊕⊙·⋅×−≤≥≠])/;
// C^3_6 in each of its spellings, or the C of C(3,6) and C[6].
const CYCLES =
  /^C(?:(?:\^\d+|\^\{\d+\}|[⁰¹²³⁴-⁹]+)?(?:_\d+(?![\p{L}\p{M}_0-9])|_\{\d+\}|[₀-₉]+)|(?=\s*[([]))/u;
const CALL = /^\s*\(/;
const GO_LINE = /^\s*%%go(?:\s+compile)?\s*$/;
const DDS_LINE = /^\s*%%dds\s*$/;

// Reads up to the closing quote. Only triple quotes stay open past their line.
function string(stream, state) {
  while (!stream.eol()) {
    if (stream.match(state.quote)) {
      state.quote = null;
      return 'string';
    }
    if (!stream.match(/^\\["\\]/)) {
      stream.next();
    }
  }
  if (state.quote === '"') {
    state.quote = null;
  }
  return 'string';
}

// A built-in's name is an ordinary variable or unknown wherever it is not called.
function word(stream, { keywords, builtins }) {
  const text = stream.current();
  const before = stream.string.slice(Math.max(0, stream.start - 2), stream.start);
  if (keywords.includes(text)) {
    return 'keyword';
  }
  if (before.endsWith('.') && before !== '..') {
    return 'propertyName';
  }
  return builtins.includes(text) && stream.match(CALL, false) ? 'variableName.standard' : 'variableName';
}

function dds(stream, state, words) {
  if (stream.eatSpace()) {
    return null;
  }
  if (stream.match(/^#.*/)) {
    return 'comment';
  }
  const quote = stream.match(/^"(?:"")?/);
  if (quote) {
    state.quote = quote[0];
    return string(stream, state);
  }
  if (stream.match(CYCLES)) {
    return 'variableName.definition'; // the colour of atoms is too faint in the light theme
  }
  if (stream.match(NUMBER)) {
    return 'number';
  }
  if (stream.match(NAME)) {
    return word(stream, words);
  }
  if (stream.match(OPERATOR)) {
    return 'operator';
  }
  stream.next();
  return null;
}

// The state holds the quote of an open string, and Go's own state between %%go and %%dds.
export function parser(words) {
  return {
    name: 'dds',
    languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '{', '"', '"""'] } },
    startState: () => ({ quote: null, go: null }),
    copyState: state => ({ quote: state.quote, go: state.go && { ...state.go } }),
    token(stream, state) {
      if (state.quote) {
        return string(stream, state);
      }
      const startsGo = !state.go && stream.sol() && stream.match(GO_LINE);
      if (startsGo || (stream.sol() && stream.match(DDS_LINE))) {
        state.go = startsGo ? go.startState(stream.indentUnit) : null;
        return 'meta';
      }
      return state.go ? go.token(stream, state.go) : dds(stream, state, words);
    }
  };
}
