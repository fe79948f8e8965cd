import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { findConflicts } from '../../src/lr/conflicts';
import { canLoop } from '../../src/lr/cycles';
import { buildLlTable } from '../../src/lr/ll';
import {
  describeSketch,
  numbered,
  type Sketch,
  seeds,
  sketch,
  tableOf,
  variedSketch,
  withMoreStarts,
} from './grammars';
import { accepts, alphabetOf, derives, difference, stringsUpTo } from './oracles';

const TYPES = ['lr0', 'slr', 'lalr', 'ielr', 'lr'];

test('from each entry state a table accepts only sentences of that start symbol, and all if it has no conflict', () => {
  let exact = 0;
  for (const seed of seeds(80)) {
    const drawn = withMoreStarts(variedSketch(seed, []), seed);
    const grammar = numbered(drawn);
    const strings = stringsUpTo(alphabetOf(grammar), 4);
    const languages = grammar.entries.map((start) => strings.filter((each) => derives({ ...grammar, start }, each)));
    for (const type of TYPES) {
      const table = tableOf(grammar, type);
      expect(table.entryStates).toEqual([...grammar.entries.keys()]);
      languages.forEach((sentences, entry) => {
        const accepted = strings.filter((tokens) => accepts(grammar, table, tokens, table.entryStates[entry]));
        const expected = table.resolutions.length > 0 ? sentences.filter((each) => accepted.includes(each)) : sentences;
        expect(accepted, `${type}\n${describeSketch(drawn)}`).toEqual(expected);
      });
      if (table.resolutions.length === 0) exact++;
    }
  }
  expect(exact).toBeGreaterThan(50);
});

const withPrecedence = seeds(Number(process.env.CASES ?? 200)).map((seed) =>
  withMoreStarts(variedSketch(seed, ['left', 'right', 'nonassoc']), seed),
);

// Not so in jison's dialect, where the path that first reaches a state orders its competing reductions.
test("with conflicts settled as in Bison, LR(1) parses each entry as if it were the grammar's only one", () => {
  for (const drawn of withPrecedence) {
    const grammar = numbered(drawn);
    const shared = tableOf(grammar, 'lr', DIALECTS.bison);
    grammar.entries.forEach((start, entry) => {
      const alone = numbered({ ...drawn, alsoStarts: [] });
      alone.productions[0].rhs[0] = start;
      const own = tableOf(alone, 'lr', DIALECTS.bison);
      expect(difference(grammar, shared, own, [entry, 0]), describeSketch(drawn)).toBeUndefined();
    });
  }
});

test.each(['jison', 'bison'])('IELR parses each entry as LR(1) does, with conflicts settled as in %s', (name) => {
  for (const drawn of withPrecedence) {
    const grammar = numbered(drawn);
    const [ielr, canonical] = ['ielr', 'lr'].map((type) => tableOf(grammar, type, DIALECTS[name]));
    for (const entry of ielr.entryStates) {
      expect(difference(grammar, ielr, canonical, [entry, entry]), describeSketch(drawn)).toBeUndefined();
    }
  }
});

const withStart = (drawn: Sketch, start: string) => numbered({ ...drawn, alsoStarts: [start] });

test('a conflict that only a further start symbol reaches is found, also where precedence removes shifts', () => {
  const grammar = withStart(sketch('e: e + e | N; t: a | b; a: X; b: X', 'left +'), 't');
  expect(findConflicts(tableOf(grammar, 'lalr'))).toHaveLength(1);
});

test('a table can loop if it does so from a further start symbol', () => {
  const loops = (grammar) => canLoop(grammar, tableOf(grammar, 'lalr', DIALECTS.bison), false);
  const drawn = sketch('s: X; a: a | Y; t: a');
  expect(loops(numbered(drawn))).toBe(false);
  expect(loops(withStart(drawn, 't'))).toBe(true);
});

test('start symbols that begin alike are no conflict in the LL(1) table', () => {
  expect(buildLlTable(withStart(sketch('s: t Y; t: X'), 't')).conflicts).toBe(0);
});
