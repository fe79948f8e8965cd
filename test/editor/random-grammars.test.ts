import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../support/parsers';
import { conflictCount, DIALECTS, grammarText, productiveRules, randomRules, recognise, TOKENS } from './support';

const settings = fc.record({
  dialect: fc.constantFrom(...DIALECTS),
  type: fc.constantFrom('slr', 'lalr', 'ielr', 'lr'),
});
const inputs = fc.sample(fc.array(fc.constantFrom(...TOKENS), { maxLength: 7 }), { seed: 3, numRuns: 25 });

/** Parsers of grammars that have sentences. */
function* parsers(seed, count, { withConflicts = false, withEndlessRules = true } = {}) {
  for (const [rules, options] of fc.sample(fc.tuple(randomRules, settings), { seed, numRuns: count * 20 })) {
    if (recognise(rules, []).next.length === 0) continue;
    if (!withEndlessRules && productiveRules(rules).length < rules.length) continue;
    const text = grammarText(rules);
    const conflicts = conflictCount(text, options);
    if (conflicts === undefined || conflicts > 0 !== withConflicts) continue;
    const { parser } = load(text, options);
    parser.yy.result = {};
    yield { rules, parser, label: `${JSON.stringify(options)}\n${text}` };
    if (--count === 0) return;
  }
  throw new Error('Too few of the random grammars can be used.');
}

function recovered(parser, tokens) {
  parser.yy.result = {};
  return { errors: parser.recover(tokens.join(' ')).errors, tokens: parser.yy.result.tokens };
}

test('complete gives the tokens that an Earley recogniser accepts next', () => {
  for (const { rules, parser, label } of parsers(1, 40)) {
    const prefixes = [[]];
    for (const prefix of prefixes) {
      const { next } = recognise(rules, prefix);
      const { suggestions } = parser.complete(`${prefix.join(' ')} `);
      expect(suggestions.map(({ token }) => token).sort(), `${label}\nafter ${prefix}`).toEqual(next);
      if (prefixes.length < 40) prefixes.push(...next.map((token) => [...prefix, token]));
    }
  }
});

test('recover makes a sentence of any input, by the repairs that it reports', () => {
  for (const { rules, parser, label } of parsers(2, 25)) {
    for (const input of inputs) {
      const { errors, tokens } = recovered(parser, input);
      const context = `${label}\non ${input}`;
      expect(recognise(rules, tokens).accepted, context).toBe(true);
      expect(errors.length === 0, context).toBe(recognise(rules, input).accepted);
      const edited = (kind) =>
        errors.flatMap(({ repair }) => repair.filter((edit) => edit.kind === kind).map(({ token }) => token));
      if (errors.some(({ fallback }) => fallback) && productiveRules(rules).length < rules.length) continue;
      expect([...tokens, ...edited('delete')].sort(), context).toEqual([...input, ...edited('insert')].sort());
    }
  }
});

/** The fewest edits from the first error on after which three tokens, or the end, follow. It tries every sequence. */
function cheapestCost(rules, input, errorAt, most) {
  const viable = (tokens) => recognise(rules, tokens.slice(0, -1)).next.includes(tokens.at(-1));
  const works = (read, at, left, shifts) => {
    if (shifts === 3 || (at === input.length && recognise(rules, read).accepted)) return true;
    if (at < input.length && viable([...read, input[at]]) && works([...read, input[at]], at + 1, left, shifts + 1))
      return true;
    if (left === 0) return false;
    if (at < input.length && works(read, at + 1, left - 1, 0)) return true;
    return recognise(rules, read).next.some((token) => works([...read, token], at, left - 1, 0));
  };
  for (let cost = 1; cost <= most; cost++) if (works(input.slice(0, errorAt), errorAt, cost, 0)) return cost;
  return undefined;
}

test('recover finds a cheapest repair, or else one with a further edit after which there is no other error', () => {
  let compared = 0;
  for (const { rules, parser, label } of parsers(3, 20, { withEndlessRules: false })) {
    for (const input of inputs) {
      // A token that the grammar lacks is skipped at no cost.
      if (!input.every((token) => token in parser.symbols_)) continue;
      const [error, ...later] = recovered(parser, input).errors;
      if (!error || error.repair.length > 4 || error.fallback) continue;
      const errorAt = Math.ceil(error.from / 2);
      const surplus = error.repair.length - cheapestCost(rules, input, errorAt, 4);
      expect(later.length ? [0] : [0, 1], `${label}\non ${input}`).toContain(surplus);
      // After a cheapest repair that reaches the end of input, nothing is left to go wrong.
      if (input.length - errorAt < 3) expect(surplus, `${label}\non ${input}`).toBe(0);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(200);
});

test('with conflicts, recover gives the value of an input that parse accepts, if there is one', () => {
  let valued = 0;
  for (const { parser, label } of parsers(4, 15, { withConflicts: true })) {
    const results = inputs.slice(0, 10).map((input) => recovered(parser, input).tokens);
    if (results.every((tokens) => !tokens)) continue;
    for (const tokens of results) {
      expect(tokens, label).toBeDefined();
      parser.parse(tokens.join(' '));
      expect(parser.yy.result.tokens).toEqual(tokens);
      valued++;
    }
  }
  expect(valued).toBeGreaterThan(100);
});
