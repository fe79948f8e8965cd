// `complete` and `recover` where the parser decides what the tokens are: %contextual, %insert and start conditions.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileExample, outcome } from '../support/examples';
import { evaluate, load } from '../support/parsers';
import { completeAt, fixture, repairsOf } from './support';

const examples = {};

describe.each(['slr', 'lalr', 'ielr'])('with contextual and inserted tokens in a %s parser', (type) => {
  const { parse, recover, entry, parser } = load(fixture('scripts'), { type });

  test.each([
    ['if a) /b;c/;', ['+('], 'if (a) /b;c/;'],
    ['if (a =) /c;d/;', ['-='], 'if (a) /c;d/;'],
    ['a = (b /c/ d;', ['+)'], 'a = (b / c / d);'],
    ['a = = /b)c/;', ['-='], 'a = /b)c/;'],
    ['type a b\nc = d', ['+IS'], 'type a is b; c = d;'],
    ['a = b\n) c = d', ['-)'], 'a = b; c = d;'],
    ['a = b c = d\ne = f', ['+;'], 'a = b; c = d; e = f;'],
    ['a = (b\nc = d\ne = f', ['+)'], 'a = (b); c = d; e = f;'],
  ])('repairs %j', (text, repairs, repaired) => {
    const result = recover(text);
    expect([repairsOf(result), result.value]).toEqual([repairs, parse(repaired)]);
  });

  test.each([
    ['type type |', ['IS']],
    ['type is is |', ['NAME']],
    ['a = b |', ['/', ';']],
    ['a = b\n|', ['(', '/', ';', 'IF', 'NAME', 'REGEX', 'RETURN', 'TYPE']],
    ['a = b\nty|', ['(', '/', ';', 'IF', 'NAME', 'REGEX', 'RETURN', 'TYPE']],
    ['return |', ['(', ';', 'NAME', 'REGEX']],
    ['if a) /b;c/ |', ['/', ';']],
    ['if a) /b|c/;', []],
  ])('completes %j', (marked, tokens) => {
    expect(completeAt(parser, marked).tokens).toEqual(tokens);
  });

  test('another start symbol has its own repairs and suggestions', () => {
    expect(entry('sum').recover('(a / /b/')).toMatchObject({ value: ['a', '/b/'], errors: [{ from: 8 }] });
    expect(completeAt(entry('sum'), 'a\n|').tokens).toEqual(['/']);
  });

  test('recover finds no error, and the same value, exactly where parse accepts', () => {
    const words = ['a', 'a', 'type', 'is', '/', '/', '\n', '\n', '=', ';', '(', ')', 'if (a)', 'return', 'a = a'];
    let accepted = 0;
    for (const input of fc.sample(fc.array(fc.constantFrom(...words), { maxLength: 7 }), { seed: 1, numRuns: 1500 })) {
      const text = input.join(' ');
      const { value, errors } = recover(text);
      expect(errors.length ? 'rejected' : { value }, text).toEqual(outcome(parse, text));
      expect(value, text).toBeInstanceOf(Array);
      if (!errors.length) accepted++;
    }
    expect(accepted).toBeGreaterThan(200);
  });
});

test('on valid input a lexer action runs as often as in parse', () => {
  const { parser } = load(fixture('scripts'));
  const namesSeen = (method) => {
    parser.yy.names = [];
    parser[method]('a = b\nc = d\nreturn e\ntype type is is');
    return parser.yy.names;
  };
  expect(namesSeen('recover')).toEqual(namesSeen('parse'));
});

test('a contextual line end is skipped or not as the repaired context says', () => {
  const { recover } =
    load(`%dialect bison\n%options editor\n%lex\n%%\n\\n return 'NL';\n\\s ;\n[a-z] return 'X';\n[()] return yytext;\n/lex
    %contextual NL\n%%\ns: (item NL { $$ = $1; })*;\nitem: X | '(' X X ')' { $$ = $2 + $3; };`);
  const result = recover('(a\nb\nc\nd\n');
  expect([repairsOf(result), result.value]).toEqual([['+)'], ['ab', 'c', 'd']]);
});

test('contextual keywords, inserted tokens and layout work together', () => {
  const { parser } = load(`%dialect bison\n%options editor\n%lex\n%indent IN OUT NL\n%brackets '(' ')'\n%%\n\\s+ ;
"when" return 'WHEN';\n[a-z]+ return 'NAME';\n[(),=] return yytext;\n/lex
    %contextual WHEN\n%insert ',' { return yyskipped.includes('\\n'); }\n%%\nblock: line+;
    line: NAME '=' value NL { $$ = $3; } | WHEN NAME NL IN block OUT { $$ = { [$2]: $5 }; };
    value: NAME | '(' separated1(',', NAME) ')' { $$ = $2; };`);
  const text = 'when when\n  a = (when\n    b)\nwhen c\n  d = when\n';
  expect(parser.recover(text)).toEqual({ value: parser.parse(text), errors: [] });
  const result = parser.recover('when a\n  b = when c\nwhen d\n  e = f\n');
  expect([repairsOf(result), result.value]).toEqual([['-NAME'], [{ a: ['when'] }, { d: ['f'] }]]);
  expect(completeAt(parser, 'when when\n  a = (when\n    |').tokens).toEqual([')', ',', 'NAME']);
});

describe('a lexer with start conditions', () => {
  const { parser } =
    load(`%dialect bison\n%options editor\n%lex\n%x LIST\n%%\n<*>" "+ ;\n[a-z]+ return 'KEY';\n<*>";" return ';';
<*>"[" this.pushState('LIST'); this.open = (this.open || 0) + 1; return '[';
<LIST>[0-9]+ yytext = this.open; return 'N';\n<LIST>"]" this.popState(); this.open--; return ']';\n/lex
    %%\ns: (KEY '[' N* ']' ';' { $$ = [$1, ...$3].join(''); })*;`);

  test.each([
    ['a [1 2; b [3]; c [4];', '+]'],
    ['a [1 2 b [3]; c [4];', '+] +;'],
    ['a 1 2]; b [3]; c [4];', '+['],
    ['a [1 2]; [ b [3]; c [4];', '-['],
    ['a [1 ? 2]; b [3]; c [4];', '-?'],
  ])('follows the repair of %j', (text, repair) => {
    const result = parser.recover(text);
    expect([repairsOf(result), result.value]).toEqual([[repair], ['a11', 'b1', 'c1']]);
    expect(completeAt(parser, `${text} d [|`).tokens).toEqual(['N', ']']);
  });
});

test.each([
  ['javascript', 'if (a > 1 { b = /[)]/.test(`x${y}`) }\nlet c = 1\n'],
  ['javascript', 'f(`a${b c}d`)\nlet e = 1 / 2 / 3\n'],
  ['javascript', 'for (const of of list {\n  yield = of\n}\n'],
  ['graphql', 'query type { query(on 1) { type } }\ntype query { type: on }'],
  ['toml', 'a 1.5\ntrue = true\n[[b]]\nc = [[1]]\n'],
  ['toml', 'a = [1, 2\nb = 3.5\n[c]\n3.5 = 1\n'],
])(
  'one mistake in %s is one error: %j',
  (name, text) => {
    examples[name] ??= evaluate(compileExample(name, { editor: true }).code);
    const { value, errors } = examples[name].recover(text);
    expect(errors).toHaveLength(1);
    expect(value).toBeDefined();
  },
  60_000,
);
