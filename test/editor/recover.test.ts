import { describe, expect, test } from 'vitest';
import { load } from '../support/parsers';
import { completeAt, DIALECTS, fixture, repairsOf } from './support';

const LETTERS = '%options editor\n%lex\n%%\n" "  ;\n.  return yytext;\n/lex\n';

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  const { recover, parse, Parser } = load(fixture('statements'), { dialect });

  function logged(method, text) {
    const parser = new Parser();
    parser.yy.log = [];
    parser[method](text);
    return parser.yy.log;
  }

  test('on valid input it equals parse', () => {
    const text = 'let a = 1 + 2 * (b - `c`); /* d */\r\nprint "e" (* f *)\n + 1; go to g;';
    expect(recover(text)).toEqual({ value: parse(text), errors: [] });
    expect(logged('recover', text)).toEqual(logged('parse', text));
  });

  test.each([
    ['print 1 print 2;', ['+;'], 'print 1; print 2;'],
    ['print (1 + 2;', ['+)'], 'print (1 + 2);'],
    ['print 1 + + 2;', ['-+'], 'print 1 + 2;'],
    ['print 1);', ['-)'], 'print 1;'],
    ['let a 1; print 1 print 2 + 3', ['+=', '+;', '+;'], 'let a = 1; print 1; print 2 + 3;'],
    ['let a ) 1;', ['+= -)'], 'let a = 1;'],
    ['print ((((((((1', ['+) +) +) +) +) +) +) +) +;'], 'print 1;'],
    ['print 1 ?%?;', ['-?%?'], 'print 1;'],
    ['print 1 🦬 print 2;', ['-🦬 +;'], 'print 1; print 2;'],
    ['print 1; (* a', dialect === 'jison' ? ['+EOF'] : [], 'print 1;'],
  ])('repairs %j', (text, repairs, repaired) => {
    const result = recover(text);
    expect(repairsOf(result)).toEqual(repairs);
    expect(result.value).toEqual(parse(repaired));
  });

  test('says where each error is and what could have come', () => {
    expect(recover('let a = 1;\r\nlet 22 b = 2;\n print é1;').errors).toEqual([
      {
        message: 'unexpected NUMBER "22", expected NAME',
        from: 16,
        to: 18,
        line: 2,
        column: 5,
        expected: ['NAME'],
        repair: [{ kind: 'delete', token: 'NUMBER' }],
      },
      {
        message: 'unexpected character "é"',
        from: 33,
        to: 34,
        line: 3,
        column: 8,
        expected: [],
        repair: [{ kind: 'delete', token: 'é' }],
      },
    ]);
    expect(recover('let a').errors).toMatchObject([
      { message: 'unexpected end of input, expected "="', from: 5, to: 5 },
    ]);
  });

  test('an inserted token has its spelling or no text, and lies at the end of the token before', () => {
    expect(recover('let = 1;').value).toEqual([['let', '', '1']]);
    expect(recover('print 1 2;').value[0][1]).toEqual([expect.stringMatching(/^[-+*/]$/), '1', '2']);
    expect(logged('recover', 'print (1\n  ;')).toMatchObject([{ first_column: 6, last_line: 1, last_column: 8 }]);
  });

  test('runs each action once', () => {
    expect(logged('recover', 'print 1 print (2; print 3 3;')).toHaveLength(3);
  });

  test('an action that throws over an inserted token does not end the parse', () => {
    const { value, errors } = recover('print 1; @import');
    expect(repairsOf({ errors })).toEqual(['+STRING +;']);
    expect(value).toHaveLength(2);
  });

  test('an action that throws on valid input throws', () => {
    expect(() => recover('@import "\\";')).toThrow(/JSON/);
  });

  test("leaves the host's handler alone", () => {
    const parser = new Parser();
    const messages = [];
    parser.yy.parseError = (message) => messages.push(message);
    expect(parser.recover('print ? 1 2').errors).not.toEqual([]);
    expect(messages).toEqual([]);
  });

  test('falls back to skipping where the search gives up', () => {
    const { value, errors } = recover(`print ((1 ${'= '.repeat(400)} print 2; print 3;`);
    expect(errors).toMatchObject([{ fallback: true, from: 10 }]);
    expect(value).toEqual(parse('print 1; print 2; print 3;'));
  });

  test('takes much garbage and deep nesting', () => {
    expect(recover(`print 1;${'?'.repeat(100_000)}`).errors).toHaveLength(1);
    expect(recover(`print ${'('.repeat(12_000)}1`).value).toEqual([['print', '1']]);
    expect(recover(') let ( ; = 1 ? '.repeat(500)).value).toBeInstanceOf(Array);
  });

  describe('with a right-recursive list', () => {
    const rules =
      "s: l { return $1; }; l: { $$ = 0; } | i l { $$ = $1 + $2; }; i: 'a' 'b' '.' { $$ = 1; } | '(' l ')' { $$ = $2; };";
    const list = load(`${LETTERS}%%\n${rules}`, { dialect });

    test('expects and inserts what ends a long one', () => {
      const { value, errors } = list.recover(`(${'ab.'.repeat(5000)}.`);
      expect([value, errors[0].expected.sort(), repairsOf({ errors })]).toEqual([5000, ['(', ')', 'a'], ['+) -.']]);
    });

    test('closes deep nesting with the fewest tokens', () => {
      const { value, errors } = list.recover(`${'(ab.'.repeat(1500)}${'ab.'.repeat(3000)}a`);
      expect([value, repairsOf({ errors })]).toEqual([4501, [`+b +.${' +)'.repeat(1500)}`]]);
    });

    test('takes many errors, each of which would reduce the whole list', () => {
      const { value, errors } = list.recover('ab.ab.)'.repeat(10_000));
      expect([value, errors.length]).toEqual([20_000, 10_000]);
    });
  });

  test('does not expect the end of input where it is unexpected', () => {
    const { errors } = recover('print 1; (* open');
    expect(errors.map(({ message }) => message)).toEqual(dialect === 'jison' ? ['unexpected end of input'] : []);
  });

  test('passes parameters on', () => {
    const scale = dialect === 'gho' ? 'yy.scale' : 'scale';
    const parser = load(`${LETTERS}%parse-param scale\n%%\ns: '(' '2' ')' { return $2 * ${scale}; };`, { dialect });
    expect(parser.recover('(2', 21).value).toBe(42);
  });

  test('does not use error rules', () => {
    const parser = load(`${LETTERS}%%\ns: l '.' { return $1; }; l: 'a' 'b' { $$ = 'ab'; } | error { $$ = 'error'; };`, {
      dialect,
    });
    expect(parser.recover('a.').value).toBe('ab');
  });

  test('backs out of a rule that no input can finish', () => {
    const parser = load(`${LETTERS}%%\ns: 'x' l '.' { return $2; }; l: 'a' | '(' '(' error ')';`, { dialect });
    expect(parser.recover('x((a.')).toMatchObject({ value: 'a', errors: [{ fallback: true }] });
  });

  test('finishes a stack where conflicts bar the shortest way', () => {
    const grammar = `${LETTERS}%nonassoc '<'\n%%\ns: t '.' { return $1; };
      t: e '<' 'x' { $$ = 'short'; } | e '=' 'x' 'x' 'x' { $$ = 'long'; }; e: 'n' | e '<' e;`;
    expect(load(grammar, { dialect }).recover('n<n').value).toBe('long');
  });

  test('lets parser actions steer the lexer as they do in parse', () => {
    const grammar = `%options editor\n%lex\n%x RAW\n%%\n[a-z!.]  return yytext;\n<RAW>[^.]+  { this.popState(); return 'RAW'; }\n/lex
      %%\ns: 'a' 'b' raw RAW '.' { return $4; }; raw: '!' { yy.lexer.begin('RAW'); };`;
    expect(load(grammar, { dialect }).recover('ab!x y.')).toEqual({ value: 'x y', errors: [] });
    expect(load(grammar, { dialect }).recover('ab!x y').value).toBe('x y');
  });

  test('reports what a lexer action throws, and goes on', () => {
    const grammar = `%options editor\n%lex\n%%\n[ab]  return yytext;\n.  throw new Error('stray ' + yytext);\n/lex
      %%\ns: 'a' 'b' { return 1; };`;
    const { value, errors } = load(grammar, { dialect }).recover('a?b');
    expect(errors).toMatchObject([{ message: 'stray ?', from: 1, to: 2 }]);
    expect(value).toBe(1);
  });

  test('works with a lexer of the host', () => {
    const { parser } = load("%token WORD\n%%\ns: '[' WORD ',' WORD ']' { return [$2, $3, $4]; };", {
      dialect,
      editor: true,
    });
    parser.lexer = {
      setInput(text) {
        this.rest = text.match(/\w+|\S/g) ?? [];
      },
      lex() {
        this.yytext = this.rest.shift();
        return this.yytext && (/\w/.test(this.yytext) ? 'WORD' : this.yytext);
      },
    };
    expect(parser.recover('[one two]')).toMatchObject({ value: ['one', ',', 'two'], errors: [{ from: 5, to: 8 }] });
    expect(completeAt(parser, '[one |').tokens).toEqual([',']);
    expect(completeAt(parser, '[one, tw|o]')).toMatchObject({ word: 'two', tokens: ['WORD'] });
  });
});

test('an error that an action raises is reported, and goes to the error rules', () => {
  const parser = load(`%dialect bison\n${LETTERS}%%
    s: item* ;
    item: 'a' ';' | bad 'a' ';' | error ';' { $$ = 'skipped'; };
    bad: 'b' { yyerror('no b'); YYERROR; };`);
  expect(parser.recover('a; b a a; a')).toMatchObject({
    value: ['a', 'skipped', 'a'],
    errors: [{ message: 'no b', from: 3, to: 4, repair: [] }, { repair: [{ kind: 'insert', token: ';' }] }],
  });
});

test("jison-gho's hooks run", () => {
  const { parser } = load(`${LETTERS}%%\ns: 'a' 'b' { $$ = yy.mark + $2; };`, { dialect: 'gho' });
  parser.pre_parse = (yy) => Object.assign(yy, { mark: '!' });
  parser.post_parse = (_, result) => [result];
  expect(parser.recover('a').value).toEqual(['!b']);
  expect(parser.parse('ab')).toEqual(['!b']);
});
