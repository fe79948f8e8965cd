import gho from 'jison-gho';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { GHO_STYLE, randomLexer } from './random-lexers';
import { chooser, essence, read, SEED } from './support';

beforeAll(() => {
  for (const method of ['warn', 'error', 'log']) vi.spyOn(console, method).mockImplementation(() => {});
});
afterAll(() => vi.restoreAllMocks());

function parsedByGho(text) {
  gho.lexParser.parser.yy = {};
  try {
    return gho.lexParser.parse(text);
  } catch {
    return undefined;
  }
}

function summaryOf({ rules, conditions, options, matching, actionPrelude, epilogue }) {
  const joined = (codes) => essence(codes.map(({ text }) => text).join('\n'));
  return {
    rules: rules.map(({ pattern, flags, action }) => [pattern, flags, essence(action.text)]),
    conditions: conditions.map(({ name, rules, inclusive }) => [name, rules, inclusive]),
    options,
    matching,
    prelude: joined(actionPrelude),
    epilogue: joined(epilogue),
  };
}

function readOrNothing(json) {
  try {
    return read(json, 'gho');
  } catch {
    return undefined;
  }
}

test('a random lexer means what the JSON that jison-gho makes of it means', () => {
  const random = chooser(SEED);
  let compared = 0;
  for (let round = 0; round < 500; round++) {
    const text = randomLexer(random, GHO_STYLE);
    const json = parsedByGho(text);
    // jison-gho's reader lets through patterns that are no regex.
    const expected = json && readOrNothing(json);
    if (!expected) continue;
    compared++;
    expect(summaryOf(read(text, 'gho')), text).toEqual(summaryOf(expected));
  }
  expect(compared).toBeGreaterThan(200);
});

const MACROS = String.raw`
LOWER  [a-f]
DIGIT  \d
SIGN   "+"|"-"
BREAK  \r\n|\n
OTHER  [^a-z0-9]
HEX    [{LOWER}{DIGIT}]
PAIR   ({HEX}){HEX}
UPPER  [\p{Lu}]
`;
const PATTERNS = String.raw`
[{LOWER}] [^{LOWER}_] [{HEX}{SIGN}]+ [^{BREAK}]+ [{OTHER}a] [^{OTHER}] [x{UPPER}] {PAIR} {SIGN}?{PAIR}(x?) ({LOWER})\2
"{LOWER}" [\{LOWER] [\p{Ll}\p{Nd}]+ [^\p{L}] [\p{Greek}] [\p{Alphabetic}] [\p{uppercase_letter}] [\u{e9}] \p{L}
`
  .trim()
  .split(/\s+/);

test("macros and properties match what jison-gho's do, and capture the same", () => {
  const text = `${MACROS}%%\n${PATTERNS.map((pattern) => `${pattern} return 1;\n`).join('')}`;
  const expected = new gho.Lexer(text).rules;
  const characters = [...'afgxAZ09_+-,{}\r\n éÉλΩж٣中'];
  const inputs = [
    '{LOWER}',
    'p{L}',
    '-a0x',
    ...characters.flatMap((first) => ['', ...characters].map((next) => first + next)),
  ];
  const matches = (regex) => inputs.map((input) => [input, ...(regex.exec(input) ?? [])]);
  for (const [index, { pattern }] of read(text, 'gho').rules.entries()) {
    expect(matches(new RegExp(`^(?:${pattern})`)), PATTERNS[index]).toEqual(matches(expected[index]));
  }
});

test("conditions, options and the rule that flex adds are jison-gho's", () => {
  const text = '%options flex case-insensitive Some-name=2 a-1\n%s S\n%%\n<*>a ;\n<NEW>b ;\n<*>c ;\nd ;\n';
  const expected = new gho.Lexer(text);
  const { conditions, options, rules } = read(text, 'gho');
  expect(rules.map(({ pattern, flags }) => `/^(?:${pattern})/${flags}`)).toEqual(expected.rules.map(String));
  expect({ trackPosition: true, ...options }).toEqual(expected.options);
  expect(conditions.map(({ name }) => name).sort()).toEqual(Object.keys(expected.conditions).sort());
  for (const { name, rules, inclusive } of conditions) {
    expect(expected.conditions[name]).toMatchObject({ rules: [undefined, ...rules], inclusive });
  }
});
