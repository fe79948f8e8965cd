import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { describeSketch, randomSource, variedSketch } from '../lr/grammars';
import { evaluate, load, thrownBy } from '../support/parsers';
import { cases, damagedSentence, outcomeOf, prefixSketch, recogniser } from './support';

const ALPHABET = ['A', 'B', 'C', 'D'];
const LEXER = '%lex\n%%\n[A-D] return yytext;\n/lex\n';

test.each([
  { dialect: 'bison' },
  { dialect: 'bison', type: 'lalr', errorRule: true },
  { dialect: 'jison', type: 'slr' },
])(
  'an error is at the first token that cannot follow, and lists exactly those that can: %j',
  ({ errorRule, ...options }) => {
    let compared = 0;
    for (const seed of cases(120)) {
      const drawn = variedSketch(seed * 2, []);
      const rules = describeSketch(drawn).replace('%%', errorRule ? '%%\ntop: s | Z error;' : '%%');
      const { code, diagnostics } = compile(`${LEXER}%options errors=precise\n%token A B C D Z\n${rules}`, options);
      if (diagnostics.some((each) => each.code.includes('conflict'))) continue;
      const { parse } = evaluate(code);
      const [isSentence, isPrefix] = [drawn, prefixSketch(drawn)].map(recogniser);
      const random = randomSource(seed);
      for (let round = 0; round < 6; round++) {
        const tokens = damagedSentence(drawn, random, ALPHABET, 2).slice(0, 7);
        const context = `${tokens.join('')} in\n${rules}`;
        if (isSentence(tokens)) {
          expect(outcomeOf(() => parse(tokens.join(''))).error, context).toBeUndefined();
          continue;
        }
        const good = tokens.filter((_, at) => isPrefix(tokens.slice(0, at + 1)));
        const followers = ALPHABET.filter((token) => isPrefix([...good, token]));
        if (errorRule && !good.length) followers.push('Z');
        if (isSentence(good)) followers.push('end of input');
        const { column, expected } = thrownBy(() => parse(tokens.join('')));
        expect([column, expected.toSorted()], context).toEqual([good.length + 1, followers]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(50);
  },
);

test('the list is as exact after any number of tokens, at any depth', () => {
  // LALR reduces `e: B` on either closer, which would rule out the `C` that can still come.
  const rules = 's: D list A e A | D list C e D; list: | list B; e: B | B C;';
  for (const grammar of [rules, rules.replace('list B;', 'B list;')]) {
    const { parse } = load(`${LEXER}%%\n${grammar}`, { dialect: 'bison', type: 'lalr' });
    for (let length = 0; length < 450; length++) {
      const { expected } = thrownBy(() => parse(`D${'B'.repeat(length)}ABD`));
      expect(expected.toSorted(), `${length}`).toEqual(['A', 'C']);
    }
  }
});
