import { describe, expect, test } from 'vitest';
import { examine, filesOf, grammarOf, rulesOf, symbolOf } from './loading';

const texts = (codes) => codes.map(({ text }) => text.trim());

describe.each(['jison', 'gho', 'bison'])('in the %s dialect', (dialect) => {
  test('the grammar names its dialect, and the caller beats it', () => {
    const text = `// %dialect none\n%{ "%dialect none" %}\n%dialect ${dialect}\n%%\ns: 'a';`;
    expect(examine(text).dialect.name).toBe(dialect);
    expect(examine(text, { dialect: 'gho' }).dialect.name).toBe('gho');
    expect(examine({ options: { dialect }, bnf: { s: ['a'] } }).dialect.name).toBe(dialect);
  });

  test('options have values and camel-case names, and overrides beat them', () => {
    const text = `%options token-stack errors=precise n=2 off=false name="a b"\n%expect 3\n%expect-rr 1\n%%\ns: 'a';`;
    const { options, expectedConflicts } = grammarOf(text, { dialect, overrides: { n: 5, errors: undefined } });
    expect(options).toEqual({ tokenStack: true, errors: 'precise', n: 5, off: false, name: 'a b' });
    expect(expectedConflicts).toMatchObject({ shiftReduce: 3, reduceReduce: 1 });
  });

  test('types are any TypeScript, and helpers derive theirs', () => {
    const type = "Map<'>', (a: { b: 1 }) => Array<2>>";
    const grammar = grammarOf(
      `%ebnf\n%token <number> N\n%type <${type}> s <A | B> e\n%type <Shared> yy\n%parse-param {a: { x: 1 }} <T[]> b c\n%%\ns: N* e+ u? (N | '+'); e: N; u: N;`,
      { dialect },
    );
    expect(symbolOf(grammar, 's').type.text).toBe(type);
    expect(
      texts(grammar.productions.find(({ lhs }) => lhs === grammar.start).rhs.map((id) => grammar.symbols[id].type)),
    ).toEqual(['number[]', '(A | B)[]', 'any | undefined', 'number | string']);
    expect(grammar.sharedStateType.text).toBe('Shared');
    expect(grammar.parameters.map(({ name, type }) => [name, type?.text])).toEqual([
      ['a', '{ x: 1 }'],
      ['b', 'T[]'],
      ['c', undefined],
    ]);
  });

  test('code and grammars are included relative to the including file', () => {
    const readFile = filesOf({
      'g/a.js': '\ufeffone();\r\n',
      'g/sub/tokens.y': "%left '+'\n%include b.js\n%%\nu: 'u';",
      'g/sub/b.js': 'two();',
      'g/rules.jison': "t: u '+';",
    });
    const text =
      '%include "a.js"\n%include ./sub/tokens.y\n%%\ns: t;\n%include "rules.jison"\n%%\nx();\n%include a.js\n`\n%include no`';
    const grammar = grammarOf(text, { dialect, readFile, filename: 'g/main.y' });
    expect(rulesOf(grammar).map((rule) => rule[0].replace('<', 'u'))).toEqual(['s', 't', 'u']);
    expect(texts(grammar.prologue)).toEqual(['one();', 'two();']);
    expect(texts(grammar.epilogue)).toEqual(['x();', 'one();', '`\n%include no`']);
    expect([...grammar.precedences.keys()]).toEqual(['+']);
  });
});

describe('in the bison dialect', () => {
  const bison = (text, filename) => grammarOf(text, { dialect: 'bison', filename });

  test('strings stand for their tokens, and number 0 is the end of input', () => {
    const grammar = bison(
      '%token END 0 "end of file" PLUS "+" NUM _("number")\n%precedence "+"\n%%\ns: NUM "+" "number" END',
    );
    expect(rulesOf(grammar)).toEqual(['s: NUM PLUS NUM $end']);
    expect(symbolOf(grammar, 'PLUS')).toMatchObject({ description: '+', precedence: { associativity: 'precedence' } });
    expect(grammar.symbols[1].description).toBe('end of file');
  });

  test('a string is a token even where a rule has its name', () => {
    expect(rulesOf(bison('%%\nif: "if" if | %empty'))).toEqual(['<if>: if <if>', '<if>:']);
  });

  test("a template's type may mention its parameters", () => {
    const grammar = bison("%token <number> N\n%type <{ x: x[] }> many\n%%\ns: many((N ','))\nmany(x): x");
    expect(symbolOf(grammar, "many((N ','))").type.text).toBe('{ x: ([number, string])[] }');
  });

  test('%code and %define go where they belong', () => {
    const grammar = bison(
      "%code top { a }\n%code { b }\n%define lr.type canonical-lr\n%define parse.error verbose\n%%\ns: 'a'",
    );
    expect([texts(grammar.imports), texts(grammar.prologue), grammar.options]).toEqual([['a'], ['b'], { type: 'lr' }]);
  });

  test.each([
    ["%union { int n; }\n%%\ns: 'a'", true],
    ["%parse-param {struct tree *out}\n%%\ns: 'a'", true],
    ["%{\n#include <stdio.h>\n%}\n%%\ns: 'a'", true],
    ["%%\ns: 'a' { $$ = $1->next; }", true],
    ["%%\ns: 'a'\n%%\nint main(void) {}", true],
    ["%%\ns: 'a' { for (const char of $1) $$ = char --> 0; }", undefined],
  ])('%j has foreign code: %s', (text, foreignCode) => {
    expect(bison(text, 'g.y').options.foreignCode).toBe(foreignCode);
  });
});

describe('JSON grammars', () => {
  function freeze(value) {
    if (typeof value === 'object') Object.values(value).forEach(freeze);
    return Object.freeze(value);
  }

  test('have every form of alternative, and stay as they are', () => {
    const grammar = grammarOf(
      freeze({
        lex: { rules: [[['A'], /a/, () => 'a']], startConditions: { A: 1 } },
        operators: [
          ['left', '+'],
          ['right', 'UP'],
        ],
        startSymbol: 'e',
        actionInclude: () => {
          before();
        },
        bnf: {
          s: 'a b | c |',
          e: ['s', [['e', '+', 'e[r]'], '$$ = $r;'], ['- e', { prec: 'UP' }], ['! e', '', { prec: 'UP' }]],
        },
      }),
    );
    expect(rulesOf(grammar)).toEqual(['s: a b', 's: c', 's:', 'e: s', 'e: e + e', 'e: - e', 'e: ! e']);
    expect(grammar.productions.map(({ precedence }) => precedence)).toEqual([0, 0, 0, 0, 0, 1, 2, 2]);
    expect(grammar.productions[5].action.references[1]).toMatchObject({ kind: 'value', depth: 0 });
    expect(grammar.symbols[grammar.start].name).toBe('e');
    expect(texts(grammar.actionPrelude)).toEqual(['before();']);
  });

  test('have EBNF', () => {
    expect(rulesOf(grammarOf({ ebnf: { s: ["(a ',')* ."] } }))).toEqual([
      's: s_repetition0 .',
      's_repetition0:',
      's_repetition0: s_repetition0 a ,',
    ]);
  });

  test('place symbols and actions in their text', () => {
    const text = '// note\n{ bnf: { "s": [["left  right", "$$ = $2;"]], t: "u | v w" } }';
    const { productions } = grammarOf(text);
    const textOf = ({ start, end }) => text.slice(start, end);
    expect(
      [...productions[1].rhsSpans, productions[1].action.code.span, ...productions[3].rhsSpans].map(textOf),
    ).toEqual(['left', 'right', '$$ = $2;', 'v', 'w']);
  });
});
