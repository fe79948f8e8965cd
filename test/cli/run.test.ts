import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonPieces } from '../../src/cli/json';
import { Parser } from '../../src/index';
import { giving, project, SUM } from './support';

const run = (grammar, input, flags = '') => project({ 'g.jison': grammar }).zubr(`g.jison --run - ${flags}`, { input });
const json = (value) => [...jsonPieces(value)].join('');

describe('the value', () => {
  it('is printed, and no file is written', () => {
    const { zubr, list } = project({ 'sum.jison': SUM, 'in.txt': '1 + 2\n' });
    expect(zubr('sum.jison --run in.txt')).toEqual({ status: 0, stdout: '3\n', stderr: '' });
    expect(list()).toEqual(['in.txt', 'sum.jison']);
  });

  it('is what JSON.stringify gives wherever that can', () => {
    const values = fc.array(
      fc.anything({ withDate: true, withBoxedValues: true, withSparseArray: true, withNullPrototype: true }),
    );
    fc.assert(
      fc.property(values, (value) => json(value) === JSON.stringify(value, null, 2)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('is JSON also where JSON.stringify gives up', () => {
    const shared = {};
    const value = { big: 2n ** 70n, map: new Map([['a', new Set([1])]]), twice: [shared, shared] };
    value.self = value;
    expect(json(value).replace(/\s/g, '')).toBe(
      '{"big":1180591620717411303424,"map":[["a",[1]]],"twice":[{},{}],"self":"[Circular]"}',
    );
    expect(json(undefined)).toBe('null');
  });

  it('may nest a million levels deep', () => {
    const grammar =
      "%lex\n%%\n. return yytext;\n/lex\n%%\ns : e { return $1; } ;\ne : '[' e ']' { $$ = [$2]; } | '0' { $$ = 0; } ;";
    const input = `${'['.repeat(1e6)}0${']'.repeat(1e6)}`;
    const { stdout, stderr } = run(grammar, input);
    expect([stderr, stdout.replace(/\s/g, '') === input]).toEqual(['', true]);
  });

  it('keeps carriage returns on request', () => {
    const grammar = "%lex\n%%\n[\\s\\S]+ return 'ALL';\n/lex\n%%\ns : ALL { return $1; } ;";
    expect(['', '--keep-cr'].map((flag) => JSON.parse(run(grammar, 'a\r\n', flag).stdout))).toEqual(['a\n', 'a\r\n']);
  });
});

describe('the grammar’s modules', () => {
  it.each([
    ['require', "const { value } = require('./near.js');", 'near'],
    ['import', "import { value } from 'only-es';", 'awaited'],
    ['both', "import { sep } from 'node:path';\nconst value = require('./near.js').value + sep.length;", 'near1'],
  ])('are found from its folder by %s', (_, prologue, value) => {
    const { zubr } = project({
      'sub/g.jison': giving('value', prologue),
      'sub/near.js': "exports.value = 'near';",
      'sub/node_modules/only-es/package.json': '{ "exports": { "import": "./index.mjs" } }',
      'sub/node_modules/only-es/index.mjs': "export const value = await 'awaited';",
    });
    expect(zubr('sub/g.jison --run -', { input: 'x' })).toEqual({ status: 0, stdout: `"${value}"\n`, stderr: '' });
  });

  it('are named when they are missing', () => {
    const { status, stderr } = run(giving('1', "require('./gone');"), 'x');
    expect([status, stderr.split('\n')[0]]).toEqual([
      1,
      "g.jison:7:9: error: Error: Cannot find module './gone' [exception]",
    ]);
  });
});

it.each([
  ["import './gone.js';", '7:8', 'gone.js'],
  ["import { sep } from 'node:path';\nimport gone from 'gone/deep';", '8:18', "package 'gone'"],
  ["import { gone } from 'node:path';", '7:22', "export named 'gone'"],
  ["throw new SyntaxError('early');", '7:7', 'early'],
])('blames the grammar, and not the input, for %j', (prologue, place, message) => {
  const [{ file, line, column, ...rest }] = JSON.parse(run(giving('1', prologue), 'x', '--format json').stderr);
  expect([`${file}:${line}:${column}`, rest.message]).toEqual([`g.jison:${place}`, expect.stringContaining(message)]);
  expect(rest.message).not.toContain('generated');
});

it('gives a long line once in JSON, however many errors it has', () => {
  const input = '1 + + 2 + 3 + 4 + 5 + '.repeat(200);
  const lines = JSON.parse(run(SUM, `${input}1`, '--editor --format json').stderr).map(({ sourceLine }) => sourceLine);
  expect(lines).toEqual([`${input}1`, ...Array(199).fill('')]);
});

describe.each(['jison', 'gho', 'bison'])('errors in the %s dialect', (dialect) => {
  it.each([
    ['a token', '1 +\n2 + + 3', /^in\.txt:2:5: error: .*\[syntax-error\]\n +2 \| 2 \+ \+ 3\n +\| {5}\^\n\n$/],
    ['a character', '1 +\n \x1b 3', /^in\.txt:2:2: error: .*\[syntax-error\]\n +2 \| {2}\ufffd 3\n +\| {2}\^\n\n$/],
    ['the end', '1 + ', /^in\.txt:1:5: error: .*\[syntax-error\]\n.*\n.*\n\n$/],
    [
      'an action',
      '13',
      /^sum\.jison:15:\d+: error: RangeError: unlucky \[exception\]\n.*\n.*\n.*reading in\.txt\.\n\n$/,
    ],
  ])('points at %s', (_, input, pattern) => {
    const { zubr } = project({ 'sum.jison': SUM, 'in.txt': input });
    expect(zubr(`sum.jison --dialect ${dialect} --run in.txt`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(pattern),
    });
  });
});

it('prints every error, and the value of the repaired input, with --editor', () => {
  const { status, stdout, stderr } = run(SUM, '1 + + 2 + 3 + 4\n+ 5 $', '--editor');
  expect([status, stdout, stderr.match(/^<stdin>:\d+:\d+/gm)]).toEqual([1, '15\n', ['<stdin>:1:5', '<stdin>:2:5']]);
});

describe('other failures', () => {
  const LINES = "%lex\n%%\n\\n return 'NEWLINE';\n[a-z]+ return 'WORD';\n/lex\n%%\ns : WORD NEWLINE ;";

  it.each([
    ['a', 'does not end with a line break'],
    ['a \n', 'white space at the end of a line'],
    ['a\xa0b\n', 'the space U+00A0'],
    ['a\r\n\r\n', '--keep-cr'],
  ])('names what is in the way in %j', (input, cause) => {
    expect(run(LINES, input).stderr).toContain(cause);
  });

  it.each([
    [giving('(() => { throw null; })()'), 'not an error'],
    [giving('(function again() { again(); })()'), 'Maximum call stack size'],
    [giving("Promise.reject(new Error('later'))"), 'later'],
    [giving("setTimeout(() => { throw new Error('last'); }) && 1"), 'last'],
    [giving('new Promise(() => {})'), 'never settles'],
    [giving('1', "import 'node:path';\nawait new Promise(() => {});"), 'never settles'],
    ['%%\ns : A ;', '--run needs a lexer'],
  ])('gives a message and no stack trace (%#)', (grammar, message) => {
    const { status, stderr } = run(grammar, 'x');
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it('runs a grammar that asks for a lean module, as does a live parser', () => {
  const grammar = `%dialect bison\n%options lean\n${giving('$1')}`;
  expect(run(grammar, 'a')).toEqual({ status: 0, stdout: '"a"\n', stderr: '' });
  const parser = new Parser(grammar);
  expect([parser.parse('a'), parser.yy, parser.generate().includes('exports.parser')]).toEqual(['a', {}, false]);
});
