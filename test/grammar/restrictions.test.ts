import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';
import { typeErrors } from '../support/typescript';

const grammar = (rules, declarations = '') =>
  `%dialect bison\n%lex\n%%\n. return yytext;\n/lex\n${declarations}\n%%\n${rules}`;
const messages = (...parts) => compile(grammar(...parts)).diagnostics.map(({ message }) => message);

function accepted(rules, alphabet, longest) {
  expect(messages(rules)).toEqual([]);
  const { parse } = load(grammar(rules));
  const texts = [''];
  for (const text of texts) if (text.length < longest) texts.push(...[...alphabet].map((letter) => text + letter));
  return texts.filter((text) => {
    try {
      parse(text);
      return true;
    } catch {
      return false;
    }
  });
}

describe('a restriction matches what copies written by hand do', () => {
  test.each([
    [
      'without reaches down to a with',
      `s: without('+', e); e: p | e '+' p; p: 'a' | '-' p | '[' e ']' | '(' with('+', e) ')';`,
      `s: q; q: 'a' | '-' q | '[' q ']' | '(' e ')'; e: p | e '+' p; p: 'a' | '-' p | '[' e ']' | '(' e ')';`,
      'a+[]()',
    ],
    [
      'a rule that is left with no alternative goes with its uses',
      `s: without('b' | c, t); t: 'a' t? | u 'a'; u: 'b' | c | u 'b'; c: 'c';`,
      `s: 'a'+;`,
      'abc',
    ],
    [
      'notStartingWith reaches the first symbol only',
      `s: '(' s* ')' | notStartingWith(pair, e) ';'; e: p | e '+' p; p: 'a' | pair; pair: '(' ')';`,
      `s: '(' s* ')' | 'a' ('+' ('a' | '(' ')'))* ';';`,
      'a+();',
    ],
    [
      'groups and templates that differ in a restriction are not shared',
      `s: two(without('b', x)) ',' without('a', x)* ',' x*; two(y): y y; x: 'a' | 'b';`,
      `s: 'a' 'a' ',' 'b'* ',' ('a' | 'b')*;`,
      'ab,',
    ],
  ])('%s', (_, restricted, byHand, alphabet) => {
    const texts = accepted(byHand, alphabet, 5);
    expect(texts.length).toBeGreaterThan(3);
    expect(accepted(restricted, alphabet, 5)).toEqual(texts);
  });
});

test('a rule that a restriction cannot affect is not copied, so it cannot conflict with itself', () => {
  expect(messages(`s: without('+', e) ';' | p '=' e; e: p | e '+' p; p: 'a' | '(' with('+', e) ')';`)).toEqual([]);
});

test('copies keep their actions, names, precedence and types', () => {
  const text = grammar(
    `s: without('!', e) { $$ = $e; };
     e: '2' { $$ = 2; } | e '+' e { $$ = $1 + $3; } | e[a] '*' e[b] { $$ = $a * $b; } | '!' { $$ = 0; } | p;
     p: '(' e <number>{ $$ = $e; }[kept] ')' { $$ = $kept; };`,
    `%options typescript\n%left '+'\n%left '*'\n%type <number> s e p`,
  );
  expect(load(text).parse('2+2*(2+2)+2')).toBe(12);
  const errorsOf = (source) => typeErrors({ 'parser.ts': compile(source, { moduleType: 'ts' }).code });
  expect(errorsOf(text)).toEqual([]);
  const [{ message }] = errorsOf(text.replace('= $e; };', '= $e.length; };'));
  expect(message).toBe("Property 'length' does not exist on type 'number'.");
});

test.each([
  [`s: without(itme, item); item: 'a';`, 'without names itme, which no rule uses'],
  [`s: without('a', t); t: 'a';`, 'restrictions leave nothing that s can match'],
  [`s: with('a');`, 'with takes 2 arguments, not 1'],
  [`s: without('a' 'b', t); t: 'a';`, 'the first argument of without must be symbols with | between them'],
  [
    `s: notStartingWith('b', t); t: 'a'? 'b';`,
    "notStartingWith cannot keep 'b' from this place, since what comes before may be empty",
  ],
])('%s is refused', (rules, message) => expect(messages(rules)).toEqual([message]));

test('a template of the grammar may have the name of a restriction', () => {
  expect(load(grammar(`s: with('a'); with(x): x x { $$ = $1 + $2; };`)).parse('aa')).toBe('aa');
});
