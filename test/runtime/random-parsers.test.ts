import { expect, test } from 'vitest';
import { randomSource, variedSketch } from '../lr/grammars';
import { load } from '../support/parsers';
import { cases, damagedSentence, loadWithJison, outcomeOf, picker, withErrorRules } from './support';

const ALPHABET = ['A', 'B', 'C', 'D', 'Z'];

/** Each grammar draws from a few kinds of action only, since what none of them reads is not kept. */
const KINDS = [
  () => '',
  (n) => `$$ = $${n};`,
  (n) => `$$ = [$${n}];`,
  (n) => `$$ = [$$, $${n}];`,
  (n) => `if (yy.log.length % 2) $$ = $${n};`,
  (n) => `$$ = 'x'; yy.log.push($$, $${n});`,
  () => 'yy.log.push(this.$, yystate);',
  (n) => `yy.log.push(@$, @${n});`,
  (n) => `@$ = @${n};`,
  () => 'yy.log.push(this._$);',
  () => 'yy.log.push(yytext, yyleng);',
  () => 'yy.log.push(yylineno, yy.lexer.yytext);',
  () => '$$ = [$0, $-1];',
  (n) => `yy.later.push(function () { return [$${n}, yytext]; });`,
  (n) => `yy.later.push(() => @${n});`,
  (n) => `var shared = $${n}; $$ = shared;`,
  () => '$$ = typeof shared;',
  (n) => `if (yy.log.push($${n}) > 6) return $$;`,
];

const HANDLERS = [
  () => {},
  (parser, log) => {
    parser.yy.parseError = (message, hash) => log.push(message, { ...hash });
  },
  (parser, log) => {
    parser.trace = (message) => log.push(message);
  },
  (parser) => {
    parser.yy.parseError = function (message, hash) {
      throw Object.assign(new Error(`${this === parser} ${message}`), { hash });
    };
  },
];

function randomGrammar(seed) {
  const random = randomSource(seed);
  const pick = picker(random);
  const plain = variedSketch(seed, ['left', 'right', 'nonassoc']);
  const drawn = random(3) ? withErrorRules(plain, random) : plain;
  const kinds = Array.from({ length: 3 }, () => pick(KINDS));
  const bnf = { top: [['s', 'yy.log.push($1);']] };
  for (const { lhs, rhs, prec } of drawn.rules) {
    bnf[lhs] = [...(bnf[lhs] ?? []), [rhs.join(' '), pick(kinds)(1 + random(rhs.length)), { prec }]];
  }
  const rules = [['\\s+', ''], ...ALPHABET.map((name) => [`${name}\\d*`, `return '${name}';`])];
  return { drawn, grammar: { lex: { rules, options: { ranges: !random(2) } }, bnf, operators: drawn.levels } };
}

function parseWith({ Parser }, input, handler, recovers) {
  const parser = Object.assign(new Parser(), { yy: { log: [], later: [] } });
  const { log, later } = parser.yy;
  handler(parser, log);
  const outcome = outcomeOf(() => parser.parse(input));
  // jison's recovery overwrites the stack that the functions of earlier actions read.
  return { ...outcome, log, later: recovers ? later.length : later.map((read) => read()) };
}

/** Stops a parser of jison's that reduces forever. */
function limited(module) {
  const { prototype } = module.Parser;
  const { performAction } = prototype;
  prototype.performAction = function (...context) {
    this.steps = (this.steps ?? 0) + 1;
    if (this.steps > 1500) throw new Error('endless');
    return performAction.apply(this, context);
  };
  return module;
}

test("values, locations, messages and recovery are jison's, and a cycle ends in an error", () => {
  const seen = { accepted: 0, recovered: 0, refused: 0, endless: 0 };
  for (const seed of cases(250)) {
    const { drawn, grammar } = randomGrammar(seed);
    // jison's generator fails on some cells that `%nonassoc` empties.
    const theirs = outcomeOf(() => limited(loadWithJison(grammar))).value;
    if (!theirs) continue;
    const ours = load(grammar);
    const recovers = drawn.rules.some(({ rhs }) => rhs.includes('error'));
    const random = randomSource(seed);
    for (let round = 0; round < 16; round++) {
      const tokens = damagedSentence(drawn, random, ALPHABET, 3);
      const input = tokens.map((name, at) => name + at + picker(random)([' ', '', '\n', '\r\n '])).join('');
      const [expected, actual] = [theirs, ours].map((module) =>
        parseWith(module, input, HANDLERS[round % 4], recovers),
      );
      const context = `seed ${seed}: ${JSON.stringify(input)} in ${JSON.stringify(grammar.bnf)}`;
      if (expected.error === 'endless') {
        expect(actual.error, context).toMatch(/the grammar has a cycle/);
        seen.endless++;
      } else if (/^Cannot read/.test(expected.error)) {
        // jison runs on into a TypeError after a handler returns with nothing to recover by.
        expect(actual.error, context).toMatch(/^Pars(e error|ing halted)/);
      } else if (!/the grammar has a cycle/.test(actual.error) || !/return/.test(JSON.stringify(grammar.bnf))) {
        // The condition leaves out cycles that an action's `return` ends after some rounds: zubr stops at the first.
        expect(actual, context).toEqual(expected);
        seen[
          actual.error
            ? 'refused'
            : /Parse error/.test(actual.log.filter((each) => each?.match))
              ? 'recovered'
              : 'accepted'
        ]++;
      }
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});
