import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { evaluate } from '../support/parsers';

const grammar = (located: boolean) => String.raw`
%lex
%%
[ \t\n]+             /* skip */
"#".*                /* skip */
"if"\b               return 'IF';
[a-zé]+              return 'WORD';
[0-9]+("."[0-9]+)?   return 'NUMBER';
\"[^"]*\"            return "TEXT";
"<!--"[^>]*">"       return 'TEXT';
"<"                  return 'LESS';
"."                  return 'DOT';
"!"                  return 'BANG';
"@"                  return 'AT';
"?"                  return 'STRANGER';
/lex
%%
all: items { return $1; };
items: { $$ = []; } | items item { $1.push($2); };
item: token { $$ = [$1, yy.lexer.match, yy.lexer.matches[0] ${located ? ', @1' : ''}]; }
  | BANG { $$ = yy.parser.parse('inner "parse" '.repeat(9)).length; }
  | AT { yy.lexer.unput(' put 1.'); };
token: IF | WORD | NUMBER | TEXT | LESS | DOT;
`;

const PIECES = [
  'if',
  'iffy',
  ' ',
  '\n',
  '  \t',
  'café',
  '12',
  '3.5',
  '4.',
  '"a b"',
  '"日本😀"',
  '<',
  '<!-- c >',
  '<!-',
];
const RARE_PIECES = ['# note\n', '!', '@', `"${'x'.repeat(20_000)}"`, ' '.repeat(17_000), 'word 7 '.repeat(2400)];

function outcome(parser, text) {
  try {
    return JSON.stringify(parser.parse(text));
  } catch ({ message, hash }) {
    return JSON.stringify([message, hash]);
  }
}

describe.each([
  ['jison', false],
  ['jison', true],
  ['bison', true],
])('the short cut through a lexer with no code, in %s, locations: %s', (dialect, located) => {
  // flex has no \b, and its longest match needs none.
  const { code } = compile(grammar(located).replace('\\b', dialect === 'bison' ? '' : '\\b'), { dialect });

  test('gives what the whole lexer gives', () => {
    expect(code).toContain('function skim(');
    const [quick, plain] = [evaluate(code).parser, evaluate(code).parser];
    const { next } = plain.lexer;
    plain.lexer.next = function () {
      return next.call(this);
    };
    const piece = fc.oneof(
      { weight: 200, arbitrary: fc.constantFrom(...PIECES) },
      { weight: 12, arbitrary: fc.constantFrom(...RARE_PIECES) },
      { weight: 1, arbitrary: fc.constantFrom('?', '%', '"') },
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 120, size: 'max' }), (pieces) => {
        expect(outcome(quick, pieces.join(''))).toBe(outcome(plain, pieces.join('')));
      }),
      { seed: 5, numRuns: 80 },
    );
  });
});

test('a lexer with an action goes without the short cut', () => {
  const { code } = compile(grammar(false).replace("return 'LESS'", "yytext = 0; return 'LESS'"));
  expect(code).toContain('scan(');
  expect(code).not.toContain('function skim(');
});
