// Ways of writing a grammar that the two tools allow without documenting them.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { expectLikeGho, grammarOf, handling, observe, tools } from './support';

function expectLikeBoth(grammar, inputs) {
  expectLikeGho(grammar, inputs);
  const outcomes = (parser) => inputs.map((input) => observe(parser, () => parser.parse(input)));
  const ours = outcomes(tools.jisonDialect(grammar));
  expect(ours).toEqual(outcomes(tools.jison(grammar)));
  return ours;
}

describe('a token whose name has an escape', () => {
  test.each([
    ['a line feed', '\\n', '\n', ''],
    ['a backslash', '\\\\', '\\', ''],
    ['a tab, after other code', '\\t', '\t', 'yy.seen = true;'],
    ['a line feed, after a function', '\\n', '\n', 'yytext = yytext.replace(/x/, function () { return 1; });'],
  ])('is returned as it is written: %s', (_, name, text, code) => {
    const grammar = grammarOf(`s: N '${name}' N { return [$1, $2, $3]; };`, {
      own: `${name} { ${code} return '${name}'; }`,
    });
    expect(expectLikeBoth(grammar, [`1${text}2`, text])[0].value).toEqual(['1', text, '2']);
    for (const dialect of ['jison', 'gho', 'bison']) expect(compile(grammar, { dialect }).diagnostics).toEqual([]);
  });

  test("is a string where an action's own function returns it", () => {
    const own = `\\n { yytext = (function () { return '\\n'; })() + '!'; return '\\n'; }`;
    expect(tools.jisonDialect(grammarOf(`s: '\\n' { return $1; };`, { own })).parse('\n')).toBe('\n!');
  });
});

test('a rule named error does not swallow syntax errors', () => {
  const grammar = grammarOf(`s: e ';' { return $1; }; e: N | error | e '+' N; error: '#' N { $$ = 'bad'; };`);
  const [valid, ...invalid] = expectLikeBoth(grammar, ['#1;', ';', '', '1 + ;', '1 1;']);
  expect(valid.value).toBe('bad');
  for (const outcome of invalid) expect(outcome).toHaveProperty('thrown');
  expectLikeGho(grammar, [handling(';')]);
});

test('yy has no cycle once a gho parse is over', () => {
  const [{ value }] = expectLikeGho(grammarOf('s: N { yy.n = $1; return yy; };'), [
    (parser) => JSON.stringify(parser.parse('1')),
  ]);
  expect(value).toBe('{"n":"1"}');
});

test('a gho lexer without rules is the one that its code defines', () => {
  const grammar = `%lex
%{
var rest;
var lexer = {
  EOF: 1, ERROR: 2, options: {},
  setInput: function (input) { rest = String(input).split(''); },
  lex: function () { return (this.yytext = rest.shift()) || this.EOF; }
};
%}
%%
/lex
%%
s: 'a' 'b' { return [$2, $1, typeof rest]; };`;
  expect(expectLikeGho(grammar, ['ab', 'aa'])[0].value).toEqual(['b', 'a', 'undefined']);
});
