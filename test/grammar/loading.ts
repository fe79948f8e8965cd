import { checkGrammar } from '../../src/checks/grammar-checks';
import { Refusal, toDiagnostic } from '../../src/diagnostics';
import { loadGrammar } from '../../src/grammar/load';

/** Reads and checks a grammar. `grammar` is absent if it is refused. */
export function examine(input, options = {}, flags = {}) {
  const problems = [];
  let loaded = {};
  try {
    loaded = loadGrammar(input, options, (problem) => problems.push(problem));
    checkGrammar({ ...loaded, ...flags }, (problem) => problems.push(problem));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.problem);
  }
  return { ...loaded, problems, diagnostics: problems.map(toDiagnostic), codes: problems.map(({ code }) => code) };
}

/** The grammar, which must have no error. */
export function grammarOf(input, options = {}) {
  const { grammar, diagnostics } = examine(input, options);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.line}:${error.column}: ${error.message}\n${input}`);
  return grammar;
}

/** The productions after the first, as text. */
export function rulesOf({ productions, symbols }) {
  return productions
    .slice(1)
    .map(({ lhs, rhs }) => [`${symbols[lhs].name}:`, ...rhs.map((id) => symbols[id].name)].join(' '));
}

export function symbolOf({ symbols }, name) {
  return symbols.find((symbol) => symbol.name === name);
}

export function filesOf(files) {
  return (path) => {
    if (!Object.hasOwn(files, path)) throw new Error('no such file');
    return files[path];
  };
}
