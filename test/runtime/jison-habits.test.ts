// What grammars and their hosts do with the insides of jison's parsers.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';
import { loadWithJison } from './support';

const grammar = (rules, lexer = '') =>
  `%lex\n%%\n\\s+ /* skip */\n${lexer}\n"a" return 'A';\n"b" return 'B';\n<<EOF>> return 'EOF';\n/lex\n%%\n${rules}\n`;

test.each([
  [
    "eval('$$')",
    grammar("s: A rest EOF { return $2; };\nrest: B { var all = eval('$$'); $$ = all[all.length - 2] + $1; };"),
    'a b',
    'ab',
  ],
  [
    'a condition that an action adds',
    grammar(
      's: C B EOF { return $2; };',
      `"c" { this.conditions.later = { rules: this._currentRules() }; this.conditionStack.push('later'); return 'C'; }`,
    ),
    'c b',
    'b',
  ],
])('%s works as in jison', (_, text, input, value) => {
  expect([load(text).parse(input), loadWithJison(text).parse(input)]).toEqual([value, value]);
});

test.each(['jison', 'gho', 'bison'])('in %s, input must be text or a Buffer', (dialect) => {
  const { parse, recover, complete } = load(grammar('s: EOF { return 0; } | A EOF { return $1; };'), {
    dialect,
    editor: true,
  });
  for (const run of [parse, recover, complete]) {
    for (const input of [undefined, null, 7, {}]) expect(() => run(input)).toThrow(TypeError);
    expect(run(Buffer.from('a'))).toEqual(run('a'));
  }
});

test('a custom lexer takes any input', () => {
  const { parser } = load('%%\ns: A { return $1; };');
  const setInput = function (input) {
    this.yytext = input;
  };
  parser.lexer = { setInput, lex: () => 'A' };
  expect(parser.parse(7)).toBe(7);
});

test('a gho parser loads and reports errors where Error.prototype is frozen', () => {
  const { code } = compile(grammar('s: A;'), { dialect: 'gho' });
  const script = `Object.freeze(Error.prototype);\n${code}\ntry { exports.parse('b'); } catch (error) { error.name; }`;
  const module = { exports: {} };
  expect(runInNewContext(script, { module, exports: module.exports, require: {} })).toBe('JisonParserError');
});
