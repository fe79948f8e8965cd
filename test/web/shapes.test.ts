import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, load } from '../../src/build';
import { diagramsOf } from '../../src/report/shapes';

/** The diagrams by name, with `{item}` or `{item / separator}` for a loop. */
function diagrams(text, dialect = 'bison') {
  const { grammar } = collect((report) => load(text, { dialect }, report)).result;
  const write = (shape) => {
    if (typeof shape === 'number') return grammar.symbols[shape].name;
    if (shape.sequence) return shape.sequence.map(write).join(' ');
    if (shape.choice) return `(${shape.choice.map(write).join('|')})`;
    return `{${[shape.loop, shape.between].map(write).filter(Boolean).join(' / ')}}`;
  };
  return Object.fromEntries([...diagramsOf(grammar)].map(([symbol, shape]) => [write(symbol), write(shape)]));
}

test.each([
  ['A*', '(|{A})'],
  ['A+ B?', '{A} (|B)'],
  ['(A | B C)+', '{(A|B C)}'],
  ['A { f() } B', 'A B'],
  ['list(A) optional(B)', '(|{A}) (|B)'],
  ['separated(C, A)', '(|{A / C})'],
  ['separated1(C, A B?)', '{A (|B) / C}'],
  ['pair(A+); pair(x): L x x R', 'L {A} {A} R'],
  ['right(A); right(x): x | x C right(x)', '{A / C}'],
  ['left(A); left(x): B | left(x) x | left(x) C', 'B (|{(A|C)})'],
  ['prefixed(A); prefixed(x): B | x prefixed(x)', '(|{A}) B'],
  ['A | s C A', '(A|s C A)'],
])('s: %s is drawn as %s', (rules, drawing) => {
  expect(diagrams(`%%\ns: ${rules};`)).toEqual({ s: drawing });
});

test.each(['jison', 'gho'])("%s's generated rules are drawn in place", (dialect) => {
  expect(diagrams('%ebnf\n%%\ns: A (C A)* (B | D)?[tail];', dialect)).toEqual({ s: 'A (|{C A}) (|B|D)' });
});

test('a template that nests in itself keeps a diagram of its own', () => {
  expect(diagrams('%%\ns: nest(A); nest(x): x | L nest(x) R;')).toEqual({ s: 'nest(A)', 'nest(A)': '(A|L nest(A) R)' });
});

test('templates that double their argument do not make a huge diagram', () => {
  const drawn = diagrams(`%%\ns: ${'twice('.repeat(40)}A${')'.repeat(40)}; twice(x): x x;`);
  expect(Object.keys(drawn).length).toBeGreaterThan(1);
  expect(Math.max(...Object.values(drawn).map((drawing) => drawing.split(' ').length))).toBeLessThanOrEqual(1000);
});

test('a diagram has the language of the EBNF that it is drawn from', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('A', 'B'),
      fc.tuple(tie('term'), fc.constantFrom('*', '+', '?')).map(([inner, operator]) => `(${inner})${operator}`),
      fc.tuple(tie('term'), fc.constantFrom(' ', ' | '), tie('term')).map((parts) => `(${parts.join('')})`),
    ),
  }));
  const words = Array.from({ length: 63 }, (_, n) =>
    (n + 1)
      .toString(2)
      .slice(1)
      .replace(/./g, (bit) => 'AB'[bit]),
  );
  const language = (source) => words.filter((word) => new RegExp(`^(${source.replaceAll(' ', '')})$`).test(word));
  const property = fc.property(term, fc.constantFrom('jison', 'bison'), (ebnf, dialect) => {
    const { s } = diagrams(`%ebnf\n%%\ns: ${ebnf};`, dialect);
    expect(language(s.replaceAll('{', '(').replaceAll('}', ')+'))).toEqual(language(ebnf));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
