import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEAD_STATE, END_CLASS } from '../../src/lexer/scanner';
import { allTexts, classAt, dfaMatch, regexLength, regexMatch, scannerOf, specOf } from './support';

// For a longer search: RUNS=20000 SEED=7 npx vitest run test/lexer/random-rules
const settings = { numRuns: Number(process.env.RUNS ?? 60), seed: Number(process.env.SEED ?? 1) };
const NO_TIMEOUT = 0;

const ASSERTIONS = ['\\b', '\\B', '^', '$', ''];
const QUANTIFIERS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}', '{0}'].flatMap((each) => [each, `${each}?`]);

function patterns(atoms, unicode) {
  const quantifier = fc.constantFrom(...QUANTIFIERS);
  const pick = (depth) => {
    const atom = fc.constantFrom(...atoms);
    const leaf = fc.oneof({ arbitrary: atom, weight: 5 }, fc.constantFrom(...ASSERTIONS));
    if (depth === 0) return leaf;
    const inner = pick(depth - 1);
    const lookahead = fc.tuple(fc.constantFrom('=', '!'), inner).map(([sign, body]) => `(?${sign}${body})`);
    const repeatable = fc.oneof(
      { arbitrary: atom, weight: 2 },
      { arbitrary: inner.map((body) => `(${body})`), weight: 4 },
      unicode ? atom : lookahead,
    );
    return fc.oneof(
      leaf,
      lookahead,
      { arbitrary: fc.tuple(repeatable, quantifier).map((parts) => parts.join('')), weight: 3 },
      { arbitrary: fc.array(inner, { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')), weight: 3 },
      fc.tuple(inner, inner).map(([a, b]) => `(?:${a}|${b})`),
    );
  };
  return pick(4);
}

const WORLDS = [
  {
    name: 'few letters',
    atoms: ['a', 'b', ' ', '[ab]', '[^a]', '.'],
    chars: ['a', 'b', ' '],
    flags: [''],
    exhaustiveLength: 4,
  },
  {
    name: 'case and line ends',
    atoms: ['k', 'S', '\\u212a', '\\u017f', 'é', '[^k]', '[j-t]', '[^À-Þ]', '\\w', '\\W', '[^\\W]', '\\s', '\\D', '.'],
    chars: ['k', 'K', 's', '\u212a', '\u017f', 'é', 'É', '\n', '1'],
    flags: ['', 'i', 'iu', 's', 'isu'],
    exhaustiveLength: 2,
  },
  {
    name: 'code points',
    atoms: [
      'a',
      '😀',
      '𐐀',
      '[^a]',
      '[^😀]',
      '[😀-😎]',
      '.',
      '\\p{Script=Deseret}',
      '\\P{Emoji_Presentation}',
      '[^\\p{AHex}]',
      '[\\ud83d]',
      '[\\ude00]',
    ],
    chars: ['a', '😀', '😁', '𐐀', '𐐨', '\ud83d', '\ude00'],
    flags: ['u', 'iu'],
    exhaustiveLength: 2,
  },
];

function ruleSets({ atoms, flags }) {
  const rule = fc.oneof(
    ...flags.map((each) => patterns(atoms, each.includes('u')).map((pattern) => ({ pattern, flags: each }))),
  );
  return fc.array(rule, { minLength: 1, maxLength: 4 });
}

describe.each(['first', 'longest-rule', 'longest'])('%s matching', (matching) => {
  test.each(WORLDS)(
    'agrees with RegExp on $name',
    (world) => {
      const shortTexts = allTexts(world.chars, world.exhaustiveLength);
      const text = fc.string({ unit: fc.constantFrom(...world.chars), minLength: 3, maxLength: 7 });
      const property = fc.property(ruleSets(world), fc.array(text, { minLength: 10 }), (rules, longTexts) => {
        const spec = specOf(rules, matching);
        const scanner = scannerOf(spec);
        for (const input of [...shortTexts, ...longTexts]) {
          const [actual, expected] = [dfaMatch(spec, scanner, input), regexMatch(spec, scanner, input)];
          if (String(actual) !== String(expected)) expect(actual, JSON.stringify(input)).toEqual(expected);
          for (const { rule, firstClasses } of scanner.fallbacks) {
            if (regexLength(rules[rule], input) >= 0) expect(firstClasses).toContain(classAt(scanner, input, 0));
          }
        }
      });
      fc.assert(property, settings);
    },
    NO_TIMEOUT,
  );
});

test(
  'a rule with trailing context matches the longest whole, and keeps a part that the context completes',
  () => {
    const plain = patterns(WORLDS[0].atoms).filter((pattern) => !/\(\?[=!]|\\[bB]|\$|(?<!\[)\^/.test(pattern));
    const texts = allTexts(WORLDS[0].chars, 4);
    const fits = (pattern, text) => new RegExp(`^(?:${pattern})$`).test(text);
    const property = fc.property(plain, plain, (pattern, trailingContext) => {
      const spec = specOf([{ pattern, trailingContext }], 'longest');
      const scanner = scannerOf(spec);
      for (const input of texts) {
        const whole = regexLength({ pattern: `(?:${pattern})(?:${trailingContext})`, flags: '' }, input, 'longest');
        const kept = dfaMatch(spec, scanner, input)?.[1];
        const right =
          kept === undefined
            ? whole < 0
            : whole > 0 && fits(pattern, input.slice(0, kept)) && fits(trailingContext, input.slice(kept, whole));
        if (!right) expect.fail(`${kept} of ${JSON.stringify(input)} kept`);
      }
    });
    fc.assert(property, settings);
  },
  NO_TIMEOUT,
);

/** Moore's algorithm in its plainest form. */
function distinctStateCount({ stateCount, classCount, transitions, acceptedRule, lookahead }) {
  let names = Array.from({ length: stateCount }, (_, state) => `${acceptedRule[state]}/${lookahead[state]}`);
  for (let count = 0; count !== new Set(names).size; ) {
    count = new Set(names).size;
    const rowOf = (state) => [...transitions.subarray(state * classCount, (state + 1) * classCount)];
    const rows = names.map((name, state) => [name, ...rowOf(state).map((target) => names[target])].join());
    names = rows.map((row) => String(rows.indexOf(row)));
  }
  return new Set(names).size;
}

test(
  'no two states or classes are alike, and nothing leaves the dead state',
  () => {
    const property = fc.property(ruleSets(WORLDS[0]), (rules) => {
      const scanner = scannerOf(specOf(rules, 'longest-rule'));
      const { classCount, transitions } = scanner;
      fc.pre(scanner.fallbacks.length === 0);
      expect(distinctStateCount(scanner)).toBe(scanner.stateCount);
      const columns = Array.from({ length: classCount - 1 }, (_, index) =>
        transitions.filter((_, cell) => cell % classCount === index + 1).join(),
      );
      expect(new Set(columns).size).toBe(columns.length);
      expect(scanner.rangeClasses).not.toContain(END_CLASS);
      expect(new Set(transitions.subarray(0, classCount))).toEqual(new Set([DEAD_STATE]));
    });
    fc.assert(property, settings);
  },
  NO_TIMEOUT,
);
