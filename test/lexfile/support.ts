import { Refusal } from '../../src/diagnostics';
import { DIALECTS } from '../../src/dialect';
import { codeTokens } from '../../src/syntax/javascript';
import { readLexer } from '../../src/syntax/lex';

/** Reads lexer text or JSON. A refusal is the last of the problems, and leaves no spec. */
export function tryRead(input, dialect = 'jison', { name = 'test.jisonlex', ...context } = {}) {
  const text = typeof input === 'string' ? input : '';
  const span = { source: { name, text }, start: 0, end: text.length };
  const problems = [];
  try {
    const lexer = typeof input === 'string' ? span : input;
    const spec = readLexer(lexer, { dialect: DIALECTS[dialect], span, ...context }, (problem) =>
      problems.push(problem),
    );
    return { spec, problems };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

/** Reads a lexer that must have no errors. */
export function read(input, dialect = 'jison', context = {}) {
  const { spec, problems } = tryRead(input, dialect, context);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.message} in ${JSON.stringify(input)}`);
  return spec;
}

/** Code without its comments, white space and outer braces. */
export function essence(code) {
  return [...codeTokens(code)]
    .map(({ text }) => text)
    .join(' ')
    .replace(/^(?:\{ ?)+|(?: ?\})+$/g, '');
}

/** Random choices that repeat for a seed (Park and Miller's generator). */
export function chooser(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (choices) => choices[below(choices.length)],
    some: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

/** Set SEED to try other cases. */
export const SEED = Number(process.env.SEED ?? 1);
