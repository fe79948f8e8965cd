import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { evaluate } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { compiled, grammarWith, loadTyped } from './support';

const MODULE_TYPES = ['commonjs', 'amd', 'js', 'es', 'ts'];
const TYPED_GRAMMAR = readFileSync(new URL('../../examples/css-calc/css-calc.jison', import.meta.url), 'utf8');

describe('text from a grammar stays text', () => {
  // `broken` is not defined, so code that gets out fails to run and to compile.
  const NAMES = ["'", '"', '`', '*/', '\\', '\n', '\r', '\u2028', '\u2029', '${', '</script>', '<!--', '$&', 'DATA;']
    .map((opener) => `${opener};broken();//`)
    .concat('__proto__');
  const spelt = (name) => name.replace(/[^\w]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);

  test('in the names of symbols, start conditions and options, and in patterns', () => {
    const grammar = {
      lex: {
        options: Object.fromEntries(NAMES.map((name) => [name, name])),
        startConditions: Object.fromEntries(NAMES.map((name) => [name, 0])),
        rules: NAMES.map((name) => [name.replace(/[$()*\\{]/g, '\\$&'), 'return yytext;']),
      },
      bnf: { start: [[NAMES, `return [${NAMES.map((_, index) => `$${index + 1}`)}];`]] },
    };
    const [plain, typed] = ['commonjs', 'ts'].map((moduleType) => compiled(grammar, { moduleType }).code);
    expect(evaluate(plain).parse(NAMES.join(''))).toEqual(NAMES);
    expect(loadTyped(typed).parse(NAMES.join(''))).toEqual(NAMES);
    expect(plain + typed).not.toMatch(/<\/script|<!--/);
  });

  test('in typed symbols, their aliases and the file name', () => {
    const quoted = NAMES.map((name) => `"${spelt(name)}"`).join(' ');
    const grammar = grammarWith({
      declarations: `%token <string> ${quoted}`,
      rules: `start: ${quoted} { $$ = [$1]; } ;`,
    });
    const filename = NAMES.join('');
    const files = {
      'typed.ts': compiled(grammar, { moduleType: 'ts', filename }).code,
      'plain.d.ts': compiled(grammar, { dts: true, filename }).dts,
    };
    expect(files['plain.d.ts']).toContain('broken()');
    expect(typeErrors(files)).toEqual([]);
  });

  test.each([...NAMES.slice(0, -1), 'a b', 'a.1', 'a..b', 'class', 'let', 'eval', 'Int32Array', 'exports', ''])(
    'a module named %j is named parser',
    (moduleName) => {
      const grammar = grammarWith({ rules: 'start: WORD ;' });
      const options = { moduleType: 'js', dts: true };
      expect(compiled(grammar, { ...options, moduleName })).toEqual(compiled(grammar, options));
    },
  );
});

test.each(MODULE_TYPES)('%s output does not depend on what was compiled before', (moduleType) => {
  const options = { moduleType, sourceMap: true, dts: true };
  const first = compiled(TYPED_GRAMMAR, options);
  compiled(grammarWith({ dialect: 'gho', rules: 'start: WORD { $$ = @1; } | error ;' }), options);
  expect(compiled(TYPED_GRAMMAR, options)).toEqual(first);
});

test('damaged TypeScript gives output or a diagnostic of its own', () => {
  const small = TYPED_GRAMMAR.replace(/\n\/\*\* Each unit[\s\S]*\/\*\* The tree as CSS/, '\n/** The tree as CSS');
  const pieces = ['', '{', ')', '<', 'export ', 'import ', 'class ', 'function ', 'const ', '=>', ';', '\n'];
  for (let run = 1; run <= 120; run++) {
    const at = (run * 7919) % small.length;
    const damaged = small.slice(0, at) + pieces[run % pieces.length] + small.slice(at + (run % 7));
    const { code, diagnostics } = compile(damaged, { moduleType: MODULE_TYPES[run % 5], dts: true, sourceMap: true });
    expect(diagnostics.filter((one) => one.code === 'internal-error')).toEqual([]);
    expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  }
});

test.each([
  [undefined, undefined],
  [null, null],
  [42, {}],
  ['%%\nstart: A ;', { lexer: 42, filename: {} }],
  ['%dialect bison\n%include "a"\n%%\nstart: A ;', { readFile: 'a' }],
  [Object.defineProperty({}, 'bnf', { enumerable: true, get: () => JSON.parse('') }), {}],
])('compile reports, and does not throw, over bad arguments (%#)', (grammar, options) => {
  const { code, diagnostics } = compile(grammar, options);
  expect(code).toBeUndefined();
  expect(diagnostics).toContainEqual(expect.objectContaining({ severity: 'error' }));
});
