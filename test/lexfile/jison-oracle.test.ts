import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { JISON_STYLE, randomLexer } from './random-lexers';
import { chooser, essence, read, SEED } from './support';

const fromJison = createRequire(createRequire(import.meta.url).resolve('jison'));
const JisonLexer = fromJison('jison-lex');
const lexParser = fromJison('lex-parser');

function byJison(text) {
  // A failed parse leaves its options behind.
  lexParser.parser.yy = {};
  try {
    const json = lexParser.parse(text);
    const copy = structuredClone(json);
    const { rules, conditions, options } = new JisonLexer(copy);
    const summary = {
      rules: rules.map((regex, index) => [String(regex), essence(copy.rules[index][1])]),
      conditions,
      options,
      prelude: essence(json.actionInclude ?? ''),
      epilogue: essence(json.moduleInclude ?? ''),
    };
    return { json, summary };
  } catch {
    return undefined;
  }
}

function summaryOf({ rules, conditions, options, actionPrelude, epilogue }) {
  const joined = (codes) => essence(codes.map(({ text }) => text).join('\n'));
  return {
    rules: rules.map(({ pattern, flags, action }) => [
      String(new RegExp(`^(?:${pattern})`, flags)),
      essence(action.text),
    ]),
    conditions: Object.fromEntries(conditions.map(({ name, rules, inclusive }) => [name, { rules, inclusive }])),
    options,
    prelude: joined(actionPrelude),
    epilogue: joined(epilogue),
  };
}

test('a random lexer that jison takes means the same, as text and as JSON', () => {
  const random = chooser(SEED);
  let compared = 0;
  for (let round = 0; round < 1500; round++) {
    const text = randomLexer(random, JISON_STYLE);
    const expected = byJison(text);
    if (!expected) continue;
    compared++;
    expect(summaryOf(read(text)), text).toEqual(expected.summary);
    expect(summaryOf(read(expected.json)), text).toEqual(expected.summary);
  }
  expect(compared).toBeGreaterThan(700);
});
