import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { load } from '../support/parsers';
import { filesOf } from './loading';

const require = createRequire(import.meta.url);
const LEXER = '%lex\n%%\n[ ]+ /* skip */\n[a-z0-9,;+] return yytext;\n/lex\n';
const parse = (text, input, options) => load(LEXER + text, options).parse(input);

describe('actions give what they give in jison', () => {
  test.each([
    ['%%\ns: e e e { return [$e, $e1, $e2, $e3]; }; e: a | b | c;', 'a b c'],
    ['%%\ns: e[x] e { return [$x, $e, $x1, @x.first_column]; }; e: a | b;', 'a b'],
    ['%%\ns: a b e { return $3; }; e: c { $$ = [$0, $-1, @0.first_column]; };', 'a b c'],
    ['%%\ns: a b e { return $3; }; e: { $$ = [$1, $0, @1.first_column]; };', 'a b'],
    ['%%\ns: e { return $1; }; e: a b -> $2, $1\n;', 'a b'],
    ['%%\ns: e { return $1; }; e: a b -> $2 + $1; // both\n;', 'a b'],
    ['%%\ns: e {{ return [$1]; }}; e: a %{ $$ = { a: $1 }; %};', 'a'],
    ["%token a junk ' {\n%type <x> s | ,\n%%\ns: 'a b' <tag> _c { return $3; };", 'a b c'],
    [
      "%ebnf\n%%\ns: (a b) (',' c)* (a b | c)? d+[ds] { return [$2, $3, $4, $ds, $s_option0]; };",
      'a b , c , c a b d d',
    ],
  ])('%s', (text, input) => {
    expect(parse(text, input)).toEqual(new (require('jison').Parser)(LEXER + text).parse(input));
  });
});

describe('actions give what they give in jison-gho', () => {
  test.each([
    ['%%\ns: a b $end { $$ = 7; };', 'a b'],
    ['%%\ns "all": _e EOF => [$_e, #1 , #_e , #s# , ##2 ]\n; _e: ε | a;', 'a'],
    ['%%\ns: a[x] b[y] b { $$ = [$a, $x1, $b1, $b2, $y]; };', 'a b b'],
    ['%%\n%{ var id = #b#; %}\ns: a b → id\n;', 'a b'],
    ["%ebnf\n%%\ns: (a b)[x] (',' c)*[y] (d | e f)? { $$ = [$x, $y, $3]; };", 'a b , c e f'],
    ['%options default-action-mode=ast\n%%\ns: a e f; e: %epsilon; f: b c { $$.push(1); };', 'a b c'],
    ['%options default-action-mode=none\n%%\ns: a f { $$ = [$2]; }; f: b;', 'a b'],
    [
      '%code required %{ log.push(2); %}\n%code init { var log = [1]; }\n%{ log.push("%\\}"); %}\n%%\ns: a {{ $$ = log; }};',
      'a',
    ],
  ])('%s', (text, input) => {
    expect(parse(text, input, { dialect: 'gho' })).toEqual(
      new (require('jison-gho').Parser)(LEXER + text).parse(input),
    );
  });
});

describe.each(['jison', 'gho', 'bison'])('in the %s dialect', (dialect) => {
  test.each([
    ['s: a { return [\'$1\', "@1 $$", `$1 ${$1}`, /$1/.source]; /* $9 */ };', 'a', ['$1', '@1 $$', '$1 a', '$1']],
    ['s: a { var a$1 = { $1: $1, $a: 2 }; return [a$1.$1, a$1?.$a]; };', 'a', ['a', 2]],
    ['s: a { $$ = $1 + "!"; } b { $$ = $2 + $3; }[both] c { return [$2, $both, $5]; };', 'a b c', ['a!', 'a!b', 'c']],
    ['s: e a { return $1; }; e: %empty { $$ = 0; } | b;', 'a', 0],
    ["s: e a { return $1; }; e: '' { $$ = 0; } | ';';", 'a', 0],
    ['s: a[x] { return $x; };', 'a', 'a'],
    ['s: constructor toString { return $constructor + $toString; }; constructor: a; toString: b;', 'a b', 'ab'],
    ['s: a %{ return "%}" + $1; // end %};', 'a', '%}a'],
    ['s: a {{ return {a: {b: $1}}}};', 'a', { a: { b: 'a' } }],
    ['s: a %include "parts/action.js"\n;', 'a', 'a, included'],
  ])('%s', (rules, input, value) => {
    const readFile = filesOf({ 'parts/action.js': 'return $1 + ", included";' });
    expect(parse(`%%\n${rules}`, input, { dialect, readFile })).toEqual(value);
  });
});

describe('in the bison dialect', () => {
  test.each([
    [
      "s: (a b) (',' c)* (d | e f)? g+ { $$ = [$1, $2, $3, $g]; }",
      'a b , c e f g',
      [['a', 'b'], [[',', 'c']], ['e', 'f'], ['g']],
    ],
    ['s: (a b { $$ = $b; } | c)*', 'a b c', ['b', 'c']],
    ['s: a* b { $$ = $1.length; } | a* c { $$ = -$1.length; }', 'a a c', -2],
    [
      "s: list(a) optional(b) separated(',', c) ';' separated1('+', d | e) -> [$list, $2, $3, $5]",
      'a c , c ; d + e',
      [['a'], undefined, ['c', 'c'], ['d', 'e']],
    ],
    ["s: separated(',', c)", '', []],
    [
      "s: pair(a, pair(b, c d))\npair(x, y): x ',' y { $$ = { x: $x, y: $y }; }",
      'a , b , c d',
      { x: 'a', y: { x: 'b', y: ['c', 'd'] } },
    ],
    ['s: many(a)\nmany(x): x -> 1\n | many(x) x -> $1 + 1', 'a a a', 3],
    ['s[all]: x.y[p-q] <string>{ $<string>$ = $[p-q]; } x.y { $all = $<string>2 + $[x.y]; }\nx.y: a | b', 'a b', 'ab'],
    ["s: a EOF { $$ = $1; }\na: 'a' '\\x2b' '\\073'", 'a + ;', 'a'],
  ])('%s', (rules, input, value) => {
    expect(parse(`%%\n${rules}`, input, { dialect: 'bison' })).toEqual(value);
  });
});
