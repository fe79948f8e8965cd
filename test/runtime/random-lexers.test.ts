// zubr works a lexer's fields out when they are read, so these read them at random moments and compare with jison.
import { expect, test, vi } from 'vitest';
import Lexer from '../../src/lex';
import { randomSource } from '../lr/grammars';
import { load } from '../support/parsers';
import { cases, JisonLexer, loadWithJison, picker } from './support';

// Under `flex`, text that every rule rejects is printed.
vi.spyOn(console, 'log').mockImplementation(() => {});

const PATTERNS = [
  ...['a', 'b+', 'ab', '[ab]+', 'a\\b', '(a)(b)?', 'c[^c]*c', 'a(?=b)', 'b(?!a)', '[^a]{2}', ' +', '\\s+', 'a\\s*b'],
  ...['\\n', '\\r', '\\r\\n', '\\r?\\n', 'c.*', 'b\\r', '\\na', '$', '([ab])\\1', '(\\s)\\1'],
];
const PIECES = ['a', 'a', 'b', 'b', 'ab', 'c', ' ', '\n', '\r\n', '\r', 'aab bba abab'];
const READERS = [
  (lexer) => structuredClone(lexer.yylloc),
  (lexer) => lexer.yylineno,
  (lexer) => lexer.yytext,
  (lexer) => lexer.yyleng,
  (lexer) => lexer.match,
  (lexer) => lexer.matched,
  (lexer) => lexer.matches && [...lexer.matches],
  (lexer) => lexer._input,
  (lexer) => lexer.showPosition(),
  (lexer) => [lexer.topState(), lexer.topState(1), lexer.stateStackSize(), lexer.done],
  (lexer) => lexer.options.ranges && lexer.offset,
];
const STEPS = [
  ...Array(4).fill('yy.look(this);'),
  'if (yy.dice(2)) yy.unput(this, yy.text());',
  'if (yy.dice(2)) yy.unput(this, yytext.slice(-1 - yy.dice(2)));',
  'if (yy.dice(2)) this.less(yy.dice(3));',
  'if (yy.dice(2)) this.more();',
  'yy.input(this);',
  "this.begin('other');",
  'this.popState();',
  "yytext = '<' + yytext;",
  'yytext = yytext.slice(1);',
  'if (!yy.dice(4)) { yylineno += 2; yylloc.last_line += 2; }',
  'if (!yy.dice(4)) yylloc.last_column += 5;',
  "if (!yy.dice(4)) this._input = this._input.replace('a', 'b');",
];

function randomLexer(random) {
  const pick = picker(random);
  const options = { ranges: !random(2), flex: !random(4), backtrack_lexer: !random(4) };
  const action = () => {
    const steps = Array.from({ length: random(2) && random(4) }, () => pick(STEPS));
    if (options.backtrack_lexer && !random(3)) steps.push('if (yy.dice(2)) { this.reject(); return; }');
    return [...steps, pick(['', "return 'A';", "return 'B';"])].join(' ');
  };
  const rules = Array.from({ length: 2 + random(6) }, () => [
    pick([['INITIAL'], ['*'], ['*'], ['other']]),
    pick(PATTERNS),
    action(),
  ]);
  if (options.flex || random(3)) rules.push([['*'], '[^]', action()]);
  return { options, startConditions: { other: 1 }, rules };
}

/** The host's side. Its dice fall alike for both lexers as long as they behave alike. */
function createHost(seed) {
  const dice = randomSource(seed);
  const log = [];
  let rolls = 0;
  return {
    log,
    // After a while every roll is 0, which ends the edits that could go on forever.
    dice: (bound) => (rolls++ < 60 ? dice(bound) : 0),
    text: () => picker(dice)(['a', 'b', 'ab', '\n', 'c ']),
    look(lexer) {
      for (let left = dice(3); left > 0; left--) log.push(picker(dice)(READERS)(lexer));
    },
    unput: (lexer, text) => lexer.unput(text),
    input(lexer) {
      // jison fails at the end of input, and counts a CRLF that `input` reads as two lines.
      if (lexer._input && !lexer._input.startsWith('\r\n')) log.push(lexer.input());
    },
  };
}

/** `reject()` in jison loses the line that the next match starts on. */
function repaired(lexer) {
  const { test_match } = lexer;
  lexer.test_match = function (...match) {
    this.last_line = this.yylloc.last_line;
    return test_match.apply(this, match);
  };
  return lexer;
}

function tokenize(prototype, input, yy) {
  const lexer = Object.create(prototype).setInput(input, yy);
  for (let token = 0; token !== 1; ) {
    yy.look(lexer);
    if (yy.dice(12) === 1) yy.input(lexer);
    if (yy.dice(12) === 1) yy.unput(lexer, yy.text());
    token = yy.dice(3) === 1 ? lexer.next() : lexer.lex();
    yy.log.push(token);
  }
  yy.look(lexer);
}

function compare(seed, spec, theirs, ours, use) {
  const random = randomSource(seed);
  let compared = 0;
  for (let round = 0; round < 20; round++) {
    const input = Array.from({ length: random(10) }, () => picker(random)(PIECES)).join('');
    const [expected, actual] = [theirs, ours].map((subject) => {
      const yy = createHost(seed * 100 + round);
      try {
        use(subject, input, yy);
      } catch (error) {
        yy.log.push(error instanceof TypeError ? TypeError : error.message, error.hash?.loc);
      }
      return yy.log;
    });
    // jison fails when more lines go back than its match has.
    if (expected.includes(TypeError)) continue;
    expect(actual, `seed ${seed}: ${JSON.stringify(input)} in ${JSON.stringify(spec)}`).toEqual(expected);
    compared++;
  }
  return compared;
}

test("a lexer's tokens and fields are jison's", () => {
  let compared = 0;
  for (const seed of cases(150)) {
    const spec = randomLexer(randomSource(seed));
    compared += compare(seed, spec, repaired(new JisonLexer(structuredClone(spec))), new Lexer(spec), tokenize);
  }
  expect(compared).toBeGreaterThan(2000);
});

test('so are they inside a parser, with the locations and errors that come of them', () => {
  let compared = 0;
  for (const seed of cases(100)) {
    const random = randomSource(seed + 1e6);
    const actions = ['', 'yy.look(yy.lexer);', 'yy.log.push($2);', 'yy.log.push(yytext, yyleng, yylineno);'];
    if (random(2)) actions.push('yy.log.push(structuredClone([@$, @2]));');
    const rule = (rhs) => [rhs, picker(random)(actions)];
    const grammar = { lex: randomLexer(random), bnf: { s: ['', rule('s A'), rule('s B A'), rule('s B B B')] } };
    const [theirs, ours] = [loadWithJison(grammar).parser, load(grammar).parser];
    repaired(theirs.lexer);
    compared += compare(seed, grammar, theirs, ours, (parser, input, yy) => Object.assign(parser, { yy }).parse(input));
  }
  expect(compared).toBeGreaterThan(1400);
});
