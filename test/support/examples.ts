import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../src/compile';
import { ROOT } from './folders';

export const readExample = (name, file = `${name}.jison`) => readFileSync(join(ROOT, 'examples', name, file), 'utf8');

/** The options with which `compile` finds the files that an example includes. */
export const exampleOptions = (name) => ({
  filename: join(ROOT, 'examples', name, `${name}.jison`),
  readFile: (path) => readFileSync(path, 'utf8'),
});

export const compileExample = (name, options = {}) =>
  compile(readExample(name), { ...exampleOptions(name), ...options });

/** What a parser gives, or that it found a syntax error. Any other exception is a fault of the parser's. */
export function outcome(parse, text, isRefusal = (error) => error instanceof SyntaxError) {
  try {
    return { value: parse(text) };
  } catch (error) {
    if (isRefusal(error)) return 'rejected';
    throw error;
  }
}

/** Copies of a list of words, in each of which one is dropped, added or replaced. The same every time. */
export function damaged(words, count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return Array.from({ length: count }, () =>
    words.toSpliced(below(words.length), below(2), ...[words[below(words.length)]].slice(below(2))),
  );
}
