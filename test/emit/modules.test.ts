import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load, thrownBy } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { compiled, grammarWith, runInNode } from './support';

// The built library, since a live parser takes its `require` from a real CommonJS module.
const { Generator, Parser } = require('../../dist');

const DIALECTS = ['jison', 'gho', 'bison'];
const ECHO = 'start: WORD { return $1; } ;';
const es = (parts) => compiled(grammarWith(parts), { moduleType: 'es' }).code;

/** The value of `expression` in a module that has imported each of `modules` under its key. */
function evaluateInNode(modules, expression) {
  const names = Object.keys(modules);
  const imports = names.map((name) => `import * as ${name} from './${name}.mjs';\n`).join('');
  const files = {
    'main.mjs': `${imports}console.log(JSON.stringify(${expression}));`,
    ...Object.fromEntries(names.map((name) => [`${name}.mjs`, modules[name]])),
  };
  return JSON.parse(runInNode(files, ['--disallow-code-generation-from-strings']));
}

/** The parser in each module type that has no `import`, and the live one. */
const SCRIPTS = {
  commonjs: (grammar) => load(grammar).parser,
  amd(grammar) {
    let parser: unknown;
    new Function('define', compiled(grammar, { moduleType: 'amd' }).code)((factory) => {
      parser = factory(require);
    });
    return parser;
  },
  js: (grammar) => new Function(`${compiled(grammar, { moduleType: 'js' }).code}return parser;`)(),
  live: (grammar) => new Parser(grammar),
};

describe('an ES module', () => {
  test('has its exports, and runs where code cannot be made from strings', () => {
    const modules = Object.fromEntries(DIALECTS.map((dialect) => [dialect, es({ dialect, rules: ECHO })]));
    for (const code of Object.values(modules)) expect(code).not.toMatch(/\b(require|eval|Function|process|module)\b/);
    const facts =
      '[Object.keys(m), m.default === m.parser, m.parse("a"), m.parser.parse("b"), new m.Parser().parse("c")]';
    expect(evaluateInNode(modules, `[${DIALECTS}].map((m) => ${facts})`)).toEqual(
      DIALECTS.map((dialect) => {
        const guard = dialect === 'bison' ? ['isSyntaxError'] : [];
        return [['Parser', 'default', ...guard, 'parse', 'parser'], true, 'a', 'b', 'c'];
      }),
    );
  });

  test.each(['with (yy) { return $1; }', 'undeclared = $1;'])('has a diagnostic at the sloppy action %s', (action) => {
    const grammar = grammarWith({ dialect: 'jison', rules: `start: WORD | NUMBER { ${action} } ;` });
    const placesIn = (moduleType) => compile(grammar, { moduleType }).diagnostics.map(({ sourceLine }) => sourceLine);
    expect(placesIn('es')).toEqual([expect.stringContaining(action)]);
    expect(placesIn('commonjs')).toEqual([]);
  });

  test('calls a yyerror that the prologue imports', () => {
    const declarations = `%{ import { yyerror } from './util.mjs'; %}`;
    const parser = es({ declarations, rules: 'start: WORD { $$ = yyerror($1); } ;' });
    const util = 'export const yyerror = (text) => [text];';
    expect(evaluateInNode({ parser, util }, 'parser.parse("a")')).toEqual(['a']);
  });

  test("has jison-gho's default export in that dialect", () => {
    const gho = es({ dialect: 'gho', rules: 'start: WORD { $$ = yy.prefix + $1; } ;' });
    const use = `({ parser, Parser, parse }) => (parser.yy = { prefix: '>' }, [parse('a'), parser.parse('b'), typeof Parser])`;
    expect(evaluateInNode({ gho }, `(${use})(gho.default)`)).toEqual(['>a', '>b', 'function']);
  });

  test.each(DIALECTS)('imports and exports for the prologue and the lexer (%s)', (dialect) => {
    const parser = es({
      dialect,
      declarations: `%{\nimport { twice } from './util.mjs'\nexport const version = twice(1)\n%}`,
      lexerCode: `%{\nimport shout, { twice } from "./util.mjs";\n%}`,
      lexerRules: `"!" { yytext = shout(twice('a')); return 'WORD'; }`,
      rules: 'start: WORD { return twice($1); } ;',
    });
    const util = 'export const twice = (x) => x + x; export default (x) => x.toUpperCase();';
    expect(evaluateInNode({ parser, util }, '[parser.parse("!"), parser.version]')).toEqual(['AAAA', 2]);
  });

  test("lets the grammar's own parse and default take the place of the module's", () => {
    const epilogue = 'export function parse(text) { return [new Parser().parse(text)]; }\nexport default 7;';
    expect(evaluateInNode({ m: es({ rules: ECHO, epilogue }) }, '[m.parse("a"), m.default]')).toEqual([['a'], 7]);
    expect(load(grammarWith({ rules: ECHO, epilogue })).parse('a')).toEqual(['a']);
  });
});

describe('a prologue may take any name', () => {
  const globals = Object.getOwnPropertyNames(globalThis).filter((name) => /^[A-Z]\w+$/.test(name) && name !== 'NaN');
  const names = [...globals, 'Location', 'Record', 'Run', 'Value', 'parse', 'parser', 'Parser', 'lexer'];
  const rules = `start: WORD { return $1 + [${names}].length + @1.first_line; } | error ;`;
  const attempt = `(m) => { try { m.parse('\\0'); } catch (error) { return [m.parse('a'), error instanceof Error]; } }`;
  const expected = [`a${names.length}1`, true];
  const failing = rules.replace(' | error', '');

  test('in an ES module', () => {
    const declarations = `%{ import { ${names.map((name) => `none as ${name}`)} } from './util.mjs'; %}`;
    const modules = Object.fromEntries(
      DIALECTS.map((dialect) => [dialect, es({ dialect, declarations, rules: failing })]),
    );
    const results = evaluateInNode({ ...modules, util: 'export const none = null;' }, `[${DIALECTS}].map(${attempt})`);
    expect(results).toEqual(DIALECTS.map(() => expected));
  });

  test('in CommonJS', () => {
    const declarations = `%code top { const ${globals.map((name) => `${name} = null`)}; }\n%{ let ${names}; %}`;
    expect(new Function(`return ${attempt}`)()(load(grammarWith({ declarations, rules: failing })))).toEqual(expected);
  });

  test('in TypeScript', () => {
    const types = ['Required', 'Partial', 'ThisType', 'Iterable', 'Pick', 'Omit'].map(
      (name) => `export type ${name} = 0;`,
    );
    const declarations = `%{ ${names
      .filter((name) => name !== 'Object')
      .map((name) => `class ${name} {}`)
      .join('\n')} ${types.join('')} %}\n%options editor`;
    const typed = (dialect) => compiled(grammarWith({ dialect, declarations, rules }), { moduleType: 'ts' }).code;
    expect(typeErrors(Object.fromEntries(DIALECTS.map((dialect) => [`${dialect}.ts`, typed(dialect)])))).toEqual([]);
  });
});

describe('import and export in other module types', () => {
  const importing = grammarWith({
    declarations: `%{\nimport path, { basename as base } from 'node:path';\n%}`,
    lexerCode: `%{ import * as util from 'node:util'; %}`,
    lexerRules: `"!" { yytext = util.format('%s/b', 'a'); return 'WORD'; }`,
    rules: 'start: WORD { $$ = base($1) + path.posix.sep; } ;',
  });
  const exporting = grammarWith({ rules: ECHO, epilogue: 'export const answer = 42;' });

  test.each(['commonjs', 'amd', 'live'])('an import becomes a require in %s', (type) => {
    expect(SCRIPTS[type](importing).parse('!')).toBe('b/');
  });

  test('an export joins those of a CommonJS module', () => {
    const exported = load(exporting);
    expect([exported.answer, exported.parse('a'), exported.__esModule]).toEqual([42, 'a', undefined]);
  });

  test.each(['amd', 'js', 'live'])('an export is on parser.exports in %s', (type) => {
    expect(SCRIPTS[type](exporting).exports).toEqual({ answer: 42 });
  });

  test.each([
    ['import-in-script', importing, 'js', 6],
    ['misplaced-export', grammarWith({ lexerCode: '%{ export const a = 1; %}', rules: ECHO }), 'es', 4],
    ['value-namespace', `%options typescript\n%{ namespace A { export const b = 1; } %}\n%%\nstart: A ;`, 'es', 2],
    ['import-clash', importing.replace('* as util', 'util, { join as base }'), 'es', 6],
  ])('%s is a located error', (code, grammar, moduleType, line) => {
    const result = compile(grammar, { moduleType });
    expect(result.code).toBeUndefined();
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([{ code, line }]);
  });
});

describe('%options typescript', () => {
  const typedIn = (
    dialect,
    action = 'const size: Size = Size.Large; return new Box<number>($1 as number * size).value;',
  ) =>
    grammarWith({
      dialect,
      declarations: `%options typescript
%{
import type { Missing } from './missing';
enum Size { Small = 1, Large = 10 }
class Box<T> { constructor(readonly value: T, public other?: Missing) {} }
%}`,
      lexerCode: '%{ function half(text: string): number { return text.length / 2; } %}',
      lexerRules: `"!"+ { yytext = half(yytext!) satisfies number; return 'NUMBER'; }`,
      rules: `start: NUMBER { ${action} } ;`,
    });

  test.each(DIALECTS.flatMap((dialect) => Object.keys(SCRIPTS).map((type) => [type, dialect])))(
    'runs as %s (%s)',
    (type, dialect) => expect(SCRIPTS[type](typedIn(dialect)).parse('!!!')).toBe(15),
  );

  test('runs as an ES module, without the imports that only types use', () => {
    const grammar = typedIn('bison').replace('import type', 'import');
    expect(evaluateInNode({ m: compiled(grammar, { moduleType: 'es' }).code }, 'm.parse("!")')).toBe(5);
  });

  test.each(DIALECTS)("runs in a generator's own lexer (%s)", (dialect) => {
    const { lexer } = new Generator(typedIn(dialect));
    lexer.setInput('!!!!').lex();
    expect(lexer.yytext).toBe(2);
  });

  test('a syntax error is a diagnostic at its place', () => {
    const grammar = typedIn('jison', 'const size: = 1;');
    const place = { code: 'code-syntax', sourceLine: 'start: NUMBER { const size: = 1; } ;', column: 29 };
    expect(compile(grammar).diagnostics).toContainEqual(expect.objectContaining(place));
    expect(thrownBy(() => new Parser(grammar)).diagnostics).toContainEqual(expect.objectContaining(place));
  });
});
