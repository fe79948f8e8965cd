import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { describeSketch, numbered, randomSource, type Sketch, seeds, sketch, tableOf, variedSketch } from './grammars';
import { difference } from './oracles';

const ASSOCIATIVITIES = ['left', 'right', 'nonassoc', 'precedence'];
const CASES = Number(process.env.CASES ?? 500);

/**
 * A grammar in which several contexts share one LR(0) state that has many reductions and shifts. Each context gives
 * the reductions other lookaheads, so a cell often has three or more actions, which other random grammars seldom do.
 */
function crowdedSketch(seed: number): Sketch {
  const random = randomSource(seed);
  const pick = (names: string[]) => names[random(names.length)];
  const reduced = seeds(random(8) === 0 ? 9 : 2 + random(2)).map((at) => `r${at}`);
  const operators = ['<', '>'];
  const rules = [
    ...['A', 'B', 'C', 'D'].flatMap((context, index) => {
      // The longer a context's prefix, the later its lookaheads arrive at the shared states.
      const prefix = Array(1 + 2 * index).fill(context);
      return [
        ...reduced.map((name) => ({
          lhs: 's',
          rhs: [...prefix, name, pick(['<', '<', '>', context + name, name + context])],
        })),
        { lhs: 's', rhs: [...prefix, 'longer'] },
      ];
    }),
    ...reduced.map((lhs) => ({ lhs, rhs: ['M', 'N'], prec: random(4) > 0 ? pick(operators) : undefined })),
    ...operators.slice(random(2)).map((name) => ({ lhs: 'longer', rhs: ['M', 'N', name] })),
  ];
  return { rules, levels: operators.map((name) => [pick([...ASSOCIATIVITIES, 'nonassoc']), name]) };
}

describe.each(['jison', 'bison'])('with conflicts resolved as in %s', (name) => {
  test.each([
    ['varied', (seed) => variedSketch(seed, ASSOCIATIVITIES), CASES],
    ['crowded', crowdedSketch, CASES / 2],
  ])('IELR parses %s grammars exactly as canonical LR(1) does', (_, draw, cases) => {
    let lalrDiffers = 0;
    for (const seed of seeds(cases)) {
      const drawn = draw(seed);
      const grammar = numbered(drawn);
      const [lalr, ielr, canonical] = ['lalr', 'ielr', 'lr'].map((type) => tableOf(grammar, type, DIALECTS[name]));
      expect(difference(grammar, ielr, canonical), describeSketch(drawn)).toBeUndefined();
      if (difference(grammar, lalr, canonical)) lalrDiffers++;
    }
    expect(lalrDiffers).toBeGreaterThan(cases / 20);
  });
});

const addedStates = (drawn: Sketch, dialect = 'jison') => {
  const [lalr, ielr] = ['lalr', 'ielr'].map((type) => tableOf(numbered(drawn), type, DIALECTS[dialect]).rows.length);
  return ielr - lalr;
};

test('states that forbid a token by different reductions are split only where the second would refill the cell', () => {
  const drawn = sketch(
    's: A p < | A q Y | A r | B p Z | B q < | B r; p: N %prec <; q: N %prec <; r: N < N',
    'nonassoc <',
  );
  expect(addedStates(drawn, 'jison')).toBe(1);
  expect(addedStates(drawn, 'bison')).toBe(0);
});

test.each([
  ['the contexts choose different reductions', 1, 's: A p X | A q Y | B p Y | B q X; p: N; q: N'],
  ['a third context agrees with one of them', 1, 's: A p X | A q Y | B p Y | B q X | C p X | C q Y; p: N; q: N'],
  ['a third context has no action there', 1, 's: C p U | C q V | A p X | A q Y | B p Y | B q X; p: N; q: N'],
  ['they share two states before choosing', 2, 's: A p X | A q Y | B p Y | B q X; p: M N; q: M N'],
  ['both choose the same reduction', 0, 's: A p X | A q X | B p X | B q Y; p: N; q: N'],
  ['the shift wins in both', 0, 's: A p X | B p Y; p: N | N X'],
])('where %s, IELR adds %i states', (_, added, rules) => {
  expect(addedStates(sketch(rules))).toBe(added);
});
