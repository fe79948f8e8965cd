import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { describeSketch, randomSource, variedSketch } from '../lr/grammars';
import { evaluate, load, thrownBy } from '../support/parsers';
import { cases, damagedSentence, outcomeOf, picker, prefixSketch, recogniser } from './support';

const TOKENS = ['A', 'B', 'C', 'D'];
/** Each pattern with some of its texts. They overlap in every way: equal, prefix and longer. */
const PATTERNS = {
  x: ['x'],
  xy: ['xy'],
  'x+': ['x', 'xx'],
  '[xy]+': ['y', 'xyx'],
  y: ['y'],
  'y[^z]*z': ['yz', 'y xz'],
  z: ['z'],
};

/** Asks an Earley recogniser about every rule at every token. Gives the tokens of a sentence, or undefined. */
function lexNaively(text, rules, isLongest, isPrefix, isSentence) {
  const tokens = [];
  for (let rest = text.trimStart(); rest; ) {
    const matches = rules
      .filter(({ token, isContextual }) => !isContextual || isPrefix([...tokens, token]))
      .map(({ token, pattern }) => ({ token, length: rest.match(`^(?:${pattern})`)?.[0].length }))
      .filter(({ length }) => length);
    const [best] = isLongest ? matches.sort((a, b) => b.length - a.length) : matches;
    if (!best) return undefined;
    tokens.push(best.token);
    rest = rest.slice(best.length).trimStart();
  }
  return isSentence(tokens) ? tokens.join('') : undefined;
}

test.each([
  ...['lr0', 'slr', 'lalr', 'ielr', 'lr'].map((type) => ({ dialect: 'bison', type })),
  { dialect: 'jison', type: 'lalr' },
  { dialect: 'gho', type: 'lalr' },
])('a contextual rule matches exactly where its token can come: %j', (options) => {
  const seen = { accepted: 0, refused: 0, decisive: 0 };
  for (const seed of cases(options.type === 'lr0' ? 250 : 110)) {
    const random = randomSource(seed);
    const pick = picker(random);
    const drawn = variedSketch(seed * 2, []);
    const used = TOKENS.filter((token) => drawn.rules.some(({ rhs }) => rhs.includes(token)));
    const rules = used.map((token, at) => ({
      token,
      pattern: pick(Object.keys(PATTERNS)),
      isContextual: !at || !!random(3),
    }));
    if (!rules.length) continue;
    const lexer = rules.map(
      ({ token, pattern }) => `(${pattern}) ${random(3) ? '' : 'yytext += "";'} return '${token}';`,
    );
    const contextual = rules.filter(({ isContextual }) => isContextual).map(({ token }) => token);
    const alternatives = drawn.rules.map(({ lhs, rhs }) => {
      const parts = rhs.map((name, at) => (TOKENS.includes(name) ? `'${name}'` : `$${at + 1}`));
      return `${lhs}: ${rhs.join(' ')} { $$ = [${parts}].join(''); };`;
    });
    const grammar = `%lex\n%%\n" " /* skip */\n${lexer.join('\n')}\n<<EOF>> return 'END';\n/lex\n%contextual ${contextual.join(' ')}
%%\ntop: s END { return [$1]; };\n${alternatives.join('\n')}`;
    const { code, diagnostics } = compile(grammar, options);
    if (!code || diagnostics.some((each) => each.code.includes('conflict'))) continue;
    const { parse } = evaluate(code);
    const [isSentence, isPrefix] = [drawn, prefixSketch(drawn)].map(recogniser);
    const textOf = (token) => pick(PATTERNS[rules.find((rule) => rule.token === token).pattern]);
    for (let round = 0; round < 6; round++) {
      const text = damagedSentence(drawn, random, used, round % 2)
        .slice(0, 6)
        .map(textOf)
        .join(pick(['', ' ', ' ']));
      const lex = (some) => lexNaively(text, some, options.dialect === 'bison', isPrefix, isSentence);
      const expected = lex(rules);
      expect(outcomeOf(() => parse(text)[0]).value, `"${text}" in\n${grammar}\n${describeSketch(drawn)}`).toBe(
        expected,
      );
      seen[expected === undefined ? 'refused' : 'accepted']++;
      if (expected !== lex(rules.map((rule) => ({ ...rule, isContextual: false })))) seen.decisive++;
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});

const bison = (lexer, declarations, rules) =>
  load(
    `%lex\n${lexer.includes('%%') ? '' : '%%\n'}${lexer}\n\\s+ ;\n[a-z]+ return 'NAME';\n/lex\n${declarations}\n%%\n${rules}`,
    { dialect: 'bison' },
  );

describe('%contextual', () => {
  test('shortens the match of a rule that returns its text', () => {
    const { parse } = bison(
      '">>"|[<>=] return yytext;',
      "%contextual '>>'",
      `s: t '=' NAME '>>' NAME; t: NAME | NAME '<' t '>' { $$ = [$1, $3]; };`,
    );
    expect(parse('a<b<c>> = d >> e')).toEqual(['a', ['b', 'c']]);
  });

  test('gives up a match whose action chooses a token that does not fit, with the start condition that it entered', () => {
    const lexer = `%s AFTER\n%%\n"on"|"off" this.pushState('AFTER'); return yytext === 'on' ? 'ON' : 'OFF';`;
    const { parse } = bison(
      lexer,
      '%contextual ON OFF',
      's: ON NAME { $$ = [$2, yy.lexer.stateStackSize()]; } | NAME OFF { $$ = $1; };',
    );
    expect([parse('on off'), parse('off off')]).toEqual([['off', 2], 'off']);
  });

  test('names the token where only a rule out of context matches', () => {
    const { parse } = bison("[0-9]+ return 'N';", '%contextual N', 's: NAME N;');
    expect(thrownBy(() => parse('12'))).toMatchObject({ token: 'N', expected: ['NAME'] });
  });

  test("reads a line's first token after the layout tokens in front of it", () => {
    const lexer = `%indent INDENT DEDENT NEWLINE\n%%\n"match" return 'MATCH';`;
    const { parse } = bison(
      lexer,
      '%contextual MATCH',
      's: (NAME+ NEWLINE { $$ = $1; } | MATCH NAME NEWLINE INDENT s DEDENT { $$ = { [$2]: $5 }; })+;',
    );
    expect(parse('a match\nmatch match\n  match b\n    c\nd\n')).toEqual([
      ['a', 'match'],
      { match: [{ b: [['c']] }] },
      ['d'],
    ]);
  });

  // Reading each `}` up to the next backquote would take 10^10 steps.
  test('does not read a long token that cannot come', () => {
    const { parse } = bison(
      '"}"[^`]*"`" return \'TAIL\';\n[{}$] return yytext;',
      '%contextual TAIL',
      "s: e* '$' e TAIL { $$ = $1.length; }; e: NAME | '{' e '}';",
    );
    expect(parse(`${'{a}'.repeat(80_000)}$a}\``)).toBe(80_000);
  });
});

describe('%insert', () => {
  const ON_NEW_LINE = `%insert ';' { return yytext === '' || yyskipped.includes('\\n'); }`;

  test('puts an empty token at the end of the one before', () => {
    const { parse } = bison(
      '[;=] return yytext;',
      ON_NEW_LINE,
      "s: (NAME '=' NAME ';' { $$ = [$4, ...@4.range, ...@$.range]; })*;",
    );
    expect(parse('a = b \n c = d; ')).toEqual([
      ['', 5, 5, 0, 5],
      [';', 13, 14, 8, 14],
    ]);
  });

  test('comes before the reductions that the wrong token would cause', () => {
    // LALR has one state after NAME, which reduces to `callee` on "(". That fits only after "!".
    const rules = `s: (statement ';' { $$ = $1; })*;
statement: value | callee '=' | '!' callee '(' | '!' value '.' | '(';
value: NAME { $$ = 'value'; };
callee: NAME { throw new Error('reduced in vain'); };`;
    const { parse } = bison('[;=(!.] return yytext;', `%define lr.type lalr\n${ON_NEW_LINE}`, rules);
    expect(parse('a\n(')).toEqual(['value', '(']);
  });

  test('reads the next token again in the new context', () => {
    const { parse } = bison(
      `"let" return 'LET';\n[;.] return yytext;`,
      `%contextual LET\n${ON_NEW_LINE}`,
      "s: (LET NAME ';' { $$ = [$2]; } | NAME ';' { $$ = $1; })*;",
    );
    expect(parse('a\nlet let\nlet b')).toEqual(['a', ['let'], ['b']]);
  });

  test('may close several blocks at one place, but never goes on for ever', () => {
    const closing = bison(
      '[{}] return yytext;',
      "%insert '}' { return yytext === ''; }",
      "s: NAME | '{' s '}' { $$ = [$2]; };",
    );
    expect(closing.parse('{{{a')).toEqual([[['a']]]);
    const endless = bison('[;)] return yytext;', "%insert ';' { return yytext !== 'x'; }", "s: (NAME? ';')* | ')';");
    expect(thrownBy(() => endless.parse('a )'))).toMatchObject({ column: 3, token: '")"' });
  });

  test('tries its tokens in the order of their declarations, and shares yy', () => {
    const declarations = "%insert A { yy.asked = true; return yyskipped === ' '; }\n%insert B { return yy.asked; }";
    const { parse } = bison('', declarations, "s: NAME A NAME { $$ = 'a'; } | NAME B NAME { $$ = 'b'; };");
    expect([parse('x y'), parse('x  y')]).toEqual(['a', 'b']);
  });
});
