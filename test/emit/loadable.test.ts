import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { compile } from '../../src/compile';
import { toolPath } from '../support/toolchains';
import { compiled, grammarWith } from './support';

const grammarOf = ({ prologue = '', action = '', ...rest }) =>
  grammarWith({ declarations: `%{\n${prologue}\n%}`, rules: `start: WORD NUMBER { ${action} };`, ...rest });

/** Each finding as its severity and the line that it points into, from there on. */
const findings = (parts, options) =>
  compile(grammarOf(parts), options)
    .diagnostics.filter(({ code }) => code === 'code-syntax')
    .map(({ severity, sourceLine, column }) => `${severity}: ${sourceLine.slice(column - 1)}`);

test.each([
  ['commonjs', { action: '$$ = $1 || YYABORT;' }, 'YYABORT; };'],
  ['es', { action: '$$ = $1 ? 1 : YYERROR;' }, 'YYERROR; };'],
  ['commonjs', { action: '$$ = $1@1;' }, '@1; };'],
  ['commonjs', { prologue: 'const here = import.meta.url;' }, 'import.meta.url;'],
  ['amd', { prologue: 'let twice;', epilogue: 'let twice = 2;' }, 'twice = 2;'],
  ['es', { prologue: "import twice from 'a';", epilogue: "import twice from 'b';" }, "twice from 'b';"],
  ['es', { prologue: 'export const a = 1;', epilogue: 'const b = 2;\nexport { b as a };' }, 'a };'],
  ['es', { epilogue: 'export { nowhere };' }, 'nowhere };'],
])('a %s module with %j is refused at its place', (moduleType, parts, place) => {
  expect(findings(parts, { moduleType })).toEqual([`error: ${place}`]);
});

test('the place is found in code whose types were removed', () => {
  const parts = { prologue: 'const one: number = 1, here = import.meta.url;\n%}\n%options typescript\n%{' };
  expect(findings(parts)).toEqual(['error: import.meta.url;']);
});

test('the jison dialect warns, once, since its output may be meant for another compiler', () => {
  expect(findings({ dialect: 'jison', action: '$$ = $1 || YYABORT;' })).toEqual(['warning: YYABORT; };']);
  expect(findings({ dialect: 'jison', action: '$$ = <a/>;' })).toHaveLength(1);
});

test('a sound module costs no second parse', () => {
  const parse = vi.spyOn(require('acorn'), 'parse');
  const prologue = "import a, {\n b } from 'c';\nexport const d = import.meta.url;\nexport * from 'e';";
  const { code } = compiled(grammarOf({ prologue, epilogue: 'export { a };\nexport default b;' }), {
    moduleType: 'es',
  });
  expect(parse.mock.calls.map(([text]) => text)).not.toContain(code);
  parse.mockRestore();
});

test.for(['jison', 'gho', 'bison'])('`using` disposes at the end of its action (%s)', (dialect, { skip }) => {
  const grammar = grammarOf({
    dialect,
    prologue: 'var log = [], held = (name) => ({ [Symbol.dispose]: () => log.push(name) });',
    lexerRules: `[a-z]+  %{ using inLexer = held('lexer'); return 'WORD'; %}`,
    rules: "start: first NUMBER { return log; };\nfirst: WORD { using one = held('parser'); log.push('body'); };",
  });
  const input = `${compiled(grammar, { moduleType: 'js' }).code}\nconsole.log(parser.parse('a 1').join());`;
  const { stdout, stderr } = spawnSync(toolPath('Node 24', skip), { input, encoding: 'utf8' });
  expect(stdout + stderr).toBe('lexer,body,parser\n');
});
