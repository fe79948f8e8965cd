// Locations are made only when they are asked for. Whatever the grammar's code does with one must work as if every
// entry of the stack had its object from the start.
import { describe, expect, test } from 'vitest';
import { randomSource } from '../lr/grammars';
import { load } from '../support/parsers';
import { cases, likeJison, picker, withLexer } from './support';

const STRETCH = '%{ function stretch(location) { location.first_line += 10; location.last_line += 20; } %}';
const grammarOf = (rules, lexerRules = '', top = '') =>
  withLexer(`top: s { ${top} return [$1, @1]; };\n${rules}`, STRETCH, lexerRules, '%options ranges');
const lineAt = (line) => ({ first_line: line, last_line: line, first_column: 0, last_column: 1 });

describe.each(['jison', 'gho', 'bison'])('a location (%s)', (dialect) => {
  test.each([
    ['whose range is kept', 's: a N; a: W W { const range = @$.range; range[0] = 7; };'],
    ['that is assigned to in parentheses', 's: a N; a: W W { (@$.first_line) = 7; };'],
    ['that is assigned to in a nested pattern', 's: a N; a: W W { ({ x: [@$.first_line] } = { x: [7] }); };'],
    [
      'that is changed through a value',
      's: a N { $1.at.last_line = 9; $$ = @1.last_line; }; a: W W { $$ = { at: @$ }; };',
    ],
    ['that two actions change in turn', 's: a N { stretch(@1); }; a: W W { @$.first_column = 5; };'],
    [
      'that the lexer has made and an action changes',
      's: W W N { stretch(@3); };',
      "[0-9] yy.at = yylloc; return 'N';",
    ],
    ['that is changed from a later rule', 's: W later W N; later: { stretch(@0); };'],
    ['that the lexer gives a further field', 's: a N; a: W W;', `"b" yylloc.tag = 1; return 'W';`],
    ['that an action gives a further field', 's: a N; a: W b; b: W { @$.tag = 1; };'],
    ['that is changed by reading on', 's: a N; a: W W { const source = yy.lexer; source.input(); $$ = @2; };'],
  ])('%s is as if it had been made at once', (_, rules, lexerRules = '') => {
    const [lazy, eager] = ['', 'void yylstack;'].map((top) =>
      load(grammarOf(rules, lexerRules, top), { dialect }).parse('a\nb\n1'),
    );
    expect(lazy).toEqual(eager);
  });

  test('gives an offset at the start of a line that follows one without a semicolon', () => {
    const { parse } = load(grammarOf('s: W { $$ = []\n@1.range[0] > 0 && $$.push(@1.range[1]) };'), { dialect });
    expect(parse(' ab')[0]).toEqual([3]);
  });

  test('may be replaced by one without a range', () => {
    const { parse } = load(grammarOf(`s: a N; a: W { @$ = ${JSON.stringify(lineAt(7))}; };`), { dialect });
    expect(parse('a 1')[1]).toMatchObject({ first_line: 7, last_line: 1 });
  });
});

describe.each(['jison', 'bison'])("another lexer's location (%s)", (dialect) => {
  function parseWith(rules, locate) {
    const { parser } = load(`%token W N\n%%\n${rules}`, { dialect });
    parser.lexer = {
      setInput(tokens) {
        this.tokens = tokens;
        this.count = 0;
      },
      lex() {
        this.yylloc = locate(++this.count);
        return this.tokens.shift();
      },
    };
    return parser.parse(['W', 'N', 'W']);
  }

  test('keeps its range and its identity', () => {
    const made = [0, 1, 2, 3, 4].map((line) => ({ ...lineAt(line), range: [line, line + 1] }));
    const [range, offset, own] = parseWith('s: W N W { return [@1.range, @2.range[0], @3]; };', (line) => made[line]);
    expect([range, offset]).toEqual([[1, 2], 2]);
    expect(own).toBe(made[3]);
  });

  test('may be one object for all tokens', () => {
    const shared = {};
    const rules = 's: a W { return [@1.first_line, @1.last_line]; }; a: W N;';
    expect(parseWith(rules, (line) => Object.assign(shared, lineAt(line)))).toEqual([1, 2]);
  });
});

test('in gho, a rule passes on the further fields of its last part, also from the start of the rule around it', () => {
  const { parse } = load(grammarOf('s: a N; a: W b; b: W { @$.tag = 1; };'), { dialect: 'gho' });
  expect(parse('a b 1')[1].tag).toBe(1);
});

test('an action may assign to yy, and call a generator that another declares', () => {
  expect(likeJison(withLexer('s: a { return $1; }; a: W { yy = yy || {}; $$ = typeof yy; };'), 'a')).toBe('object');
  const rules = 's: b { return $1; }; b: a N { $$ = [...count()]; }; a: W { function* count() { yield 1; } };';
  expect(load(withLexer(rules)).parse('a 1')).toEqual([1]);
});

test.each(['jison', 'gho', 'bison'])('lines and columns are right in long texts with any line ends (%s)', (dialect) => {
  const { parse } = load(withLexer('top: s { return $1; }; s: { $$ = []; } | s W { $$ = [...$1, @2]; };'), { dialect });
  for (const seed of cases(30)) {
    const random = randomSource(seed);
    const gaps = [' ', '\n', '\n\n ', ' '.repeat(70), ...[[], ['\r\n'], ['\r', '\r\n']][seed % 3]];
    const text = Array.from({ length: 60 }, () => `word${picker(random)(gaps)}`).join('');
    const places = Array.from(text.matchAll(/word/g), ({ index }) => {
      const lines = text.slice(0, index).split(/\r\n?|\n/);
      return { first_line: lines.length, last_line: lines.length, first_column: lines.at(-1).length };
    });
    expect(parse(text)).toMatchObject(places);
  }
});
