// A longer search: RUNS=300 SEED=7 npx vitest run test/gho/recovery
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectLikeGho, grammarOf, handling, observe, tools } from './support';

const TOKENS = ['a', 'b', 'c', 'd'];
const RULES = ['s', 't', 'u'];
const STATEMENTS = grammarOf(`
  s: l EOF { $$ = $1; };
  l: { $$ = []; } | l st { $$.push($2); };
  st: N ';' { $$ = [$1, YYRECOVERING()]; }
    | '(' error ')' { $$ = [$2, @2, @$, yytext]; yyerrok; }
    | '[' error { $$ = [YYRECOVERING, yytext]; yyclearin; }
    | '{' l '}' { $$ = $2; }
    | error ';' { $$ = [$1, @1, @$, yyparser.yyGetErrorInfoTrack() === $1]; };`);
const DAMAGED = [
  '1; x y; 2; 3; x;',
  '(x y) x;',
  '( 1;',
  '[x 1; 2;',
  '[; 1;',
  '{ 1 }',
  '{ { x',
  'x',
  '1; x\n\ny z; 2 3; 4;',
  '(?) ?;',
];

test.each([3, 1, 5])('the macros, with a discard count of %i', (errorRecoveryTokenDiscardCount) => {
  expectLikeGho(STATEMENTS, [...DAMAGED, ...DAMAGED.map((input) => handling(input))], {
    errorRecoveryTokenDiscardCount,
  });
});

test('a handler may call an error unrecoverable', () => {
  const use = (parser) => {
    parser.yy.parseError = (_, hash) => {
      hash.recoverable = false;
    };
    return parser.parse('x; 1;');
  };
  expect(expectLikeGho(STATEMENTS, [use])[0].value).toBe(false);
});

const alternative = fc.record({
  rhs: fc.array(fc.constantFrom(...TOKENS, ...TOKENS, ...RULES, ...RULES, 'error', 'error'), { maxLength: 3 }),
  macro: fc.constantFrom('', '', '', '', '', '', 'yyerrok;', 'yyclearin;', `yyerror('raised');`),
});
const rules = fc.tuple(...RULES.map(() => fc.array(alternative, { minLength: 2, maxLength: 4 })));

function textOf(alternatives) {
  const written = ({ rhs, macro }) => {
    const values = rhs.flatMap((_, index) => [`$${index + 1}`, `@${index + 1}`]);
    return `${rhs.join(' ')} { yy.log(yystate, @$, yytext, YYRECOVERING(), ${[...values, 0]}); $$ = yystate; yy.step(); ${macro} }`;
  };
  const all = RULES.map((name, index) => `${name}: ${alternatives[index].map(written).join('\n | ')};`);
  return grammarOf(`top: s | 'z' t u { $$ = @$; } | 'y' error { $$ = 0; };\n${all.join('\n')}`);
}

/** Sentences of the grammar, as far as a few steps derive them, in which `error` is junk. */
function inputsOf(alternatives, choices) {
  let at = 0;
  const pick = (list) => list[choices[at++ % choices.length] % list.length];
  const derive = (symbol, depth) => {
    const index = RULES.indexOf(symbol);
    if (index >= 0) return depth > 3 ? [] : pick(alternatives[index]).rhs.flatMap((each) => derive(each, depth + 1));
    return symbol === 'error' ? pick([[], ['x'], ['x', 'a'], ['?'], ['d', '\n', 'd']]) : [symbol];
  };
  return Array.from({ length: 40 }, () => {
    const tokens = derive('s', 0).flatMap((token) => pick([[], [token, pick(TOKENS)], ...Array(8).fill([token])]));
    return tokens.slice(0, 20).join(' ');
  });
}

/** A grammar with a cycle, or with `yyerrok` in the wrong place, can go round for ever in either parser. */
const limited = (use) => (parser, log) => {
  let steps = 0;
  parser.yy.step = () => {
    if (++steps > 100) throw new parser.JisonParserError('endless');
  };
  parser.yy.pre_lex = parser.yy.step;
  return use(parser, (...values) => {
    parser.yy.step();
    log(...values);
  });
};

test('random grammars recover alike from damaged inputs', () => {
  const cases = fc.sample(fc.tuple(rules, fc.array(fc.nat(1000), { minLength: 499, maxLength: 499 })), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 14),
    unbiased: true,
  });
  let compared = 0;
  let recoveries = 0;
  for (const [alternatives, choices] of cases) {
    const grammar = textOf(alternatives);
    const [theirs, ours] = [tools.jisonGho(grammar), tools.ghoDialect(grammar)];
    // jison-gho pools the lookaheads of reductions with equal right sides, as long as that makes no conflict.
    if (JSON.stringify(theirs.table) !== JSON.stringify(ours.table)) continue;
    // At each recovery it runs the action whose number is that of the states, if there is one.
    if (theirs.table.length <= theirs.productions_.length) continue;
    compared++;
    for (const input of inputsOf(alternatives, choices)) {
      const use = limited(handling(input));
      const expected = observe(theirs, use);
      // jison-gho's own assertions fail where `yyerrok` runs before `error` is shifted.
      if (expected.logged.some(([, hash]) => /^assertion failed/.test(hash?.exception?.message))) continue;
      expect(observe(ours, use), `${grammar}\n${JSON.stringify(input)}`).toEqual(expected);
      if (expected.value && expected.logged.some(([, hash]) => hash?.recoverable)) recoveries++;
    }
  }
  expect(compared).toBeGreaterThan(cases.length / 2);
  expect(recoveries).toBeGreaterThan(cases.length);
}, 600_000);
