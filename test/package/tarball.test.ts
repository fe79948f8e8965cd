import { statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { VERSION } from '../../src/version';
import { SUM } from '../cli/support';
import { lastingFolder, ROOT } from '../support/folders';
import { attempt, install, NO_REGISTRY, packedCheckout, succeed } from './support';

const BUNDLERS = ['vite', 'rollup', 'webpack', 'esbuild'];
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

let checkout: ReturnType<typeof lastingFolder>;
let project: typeof checkout;
let tarball: string;
let isInstalled: boolean;

/** Runs a script in the project, and gives the value that it passes to `give`. */
function given(name, script, folder = project) {
  const prelude = `const give = (value) => console.log(JSON.stringify(value)), SUM = ${JSON.stringify(SUM)};\n`;
  return JSON.parse(succeed(folder.write({ [name]: prelude + script }), 'node', name));
}

beforeAll(() => {
  ({ checkout, tarball } = packedCheckout());
  project = lastingFolder({ 'package.json': '{}', 'sum.jison': SUM });
  isInstalled = install(project, tarball);
});

afterAll(() => {
  checkout?.remove();
  project?.remove();
});

describe('the tarball', () => {
  it('has the version that the code reports', () => {
    expect(VERSION).toBe(manifest.version);
  });

  it('passes publint', () => {
    expect(succeed(checkout, tool('publint'), 'run', tarball, '--strict', '--level', 'warning')).toContain('All good');
  });

  it('passes @arethetypeswrong/cli', () => {
    expect(succeed(checkout, tool('attw'), tarball, '--no-definitely-typed')).toContain('No problems found');
  });
});

describe('the checkout', () => {
  it('runs `npx zubr` without building again', () => {
    const builtAt = () => statSync(checkout.at('dist/cli.js')).mtimeMs;
    const before = builtAt();
    expect(succeed(checkout, 'npx', '--cache', checkout.at('.npm'), 'zubr', '--version')).toContain(VERSION);
    expect(builtAt()).toBe(before);
  });

  it('passes npm audit for what it ships with', ({ skip }) => {
    const { vulnerabilities } = JSON.parse(attempt(checkout, 'npm', 'audit', '--omit=dev', '--json').stdout);
    skip(!vulnerabilities, 'the package registry cannot be reached, or does no audits');
    expect(vulnerabilities).toEqual({});
  });
});

describe('installed', () => {
  beforeEach(({ skip }) => skip(!isInstalled, NO_REGISTRY));

  it('generates a parser, and has the playground', () => {
    succeed(project, project.at('node_modules/.bin/zubr'), 'sum.jison', '--source-map', '--dts');
    expect(given('a.cjs', "give(require('./sum').parse('1+2'))")).toBe(3);
    expect(project.list('node_modules/zubr/dist/playground')).toContain('index.html');
  });

  it('gives import and require the same objects', () => {
    const script = `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const differences = [];
      for (const entry of ${JSON.stringify(['', '/lex', '/gho', ...BUNDLERS.map((name) => `/${name}`)])}) {
        const [imported, required] = [await import('zubr' + entry), require('zubr' + entry)];
        if (imported.default !== required) differences.push(entry);
        differences.push(...Object.keys(required).filter((name) => imported[name] !== required[name]));
      }
      give([differences, Object.keys(require('zubr')).sort()]);`;
    const names = [...Object.keys(require('jison')), 'compile'].sort();
    expect(given('b.mjs', script)).toEqual([[], names]);
  });

  it('has a lexer constructor and a jison-gho preset', () => {
    const script = `const Lexer = require('zubr/lex');
      const lexer = new Lexer({ rules: [['a', 'return "A"']] }, 'a');
      give([lexer.lex(), typeof new (require('zubr/gho').Parser)(SUM).describeSymbol]);`;
    expect(given('c.cjs', script)).toEqual(['A', 'function']);
  });

  it('lets a host replace print, on the module or on Jison', () => {
    const script = `const zubr = require('zubr');
      const printers = new Set();
      for (const [name, holder] of [['module', zubr], ['Jison', zubr.Jison]]) {
        holder.print = () => printers.add(name);
        new zubr.Parser(SUM, { debug: true }).parse('1');
      }
      give([...printers]);`;
    expect(given('d.cjs', script)).toEqual(['module', 'Jison']);
  });

  it('loads no bundler, and no other package, with the library', () => {
    const script = "require('zubr'); give(Object.keys(require.cache).map((path) => path.split('node_modules/')[1]));";
    const packages = given('e.cjs', script).filter((path) => path && !path.startsWith('zubr/'));
    expect(packages).toEqual([]);
  });
});

describe('types', () => {
  beforeEach(({ skip }) => skip(!isInstalled, NO_REGISTRY));

  const typeCheck = (options, ...files) => {
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', types: [], ...options };
    project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files }) });
    return succeed(project, tool('tsc'));
  };

  it('describe the library for import and require, with no other package', () => {
    const use = `import zubr, { compile, type CompileOptions, type Diagnostic, Jison, Parser } from 'zubr';
      import { Generator } from 'zubr/gho';
      import Lexer from 'zubr/lex';
      const options: CompileOptions = { dialect: 'bison', moduleType: 'es' };
      const [first]: Diagnostic[] = compile('', options).diagnostics;
      const parser: Parser = new Parser('');
      const lexer: Lexer = new Lexer({ rules: [] });
      zubr.print = Jison.print = () => [first.line, parser.parse(''), lexer.lex(), new Generator('').conflicts];
      // @ts-expect-error
      compile('', { dialect: 'yacc' });`;
    project.write({ 'use.mts': use, 'use.cts': use });
    expect(typeCheck({ module: 'node16' }, 'use.mts', 'use.cts')).toBe('');
  });

  it('of an imported grammar come from the plugin’s option dts, or else from zubr/client', () => {
    symlinkSync(join(ROOT, 'node_modules/esbuild'), project.at('node_modules/esbuild'));
    project.write({
      'typed.jison': `%dialect bison\n%type <number> input sum\n${SUM.replace('return $1', '$$$$ = $$1')}`,
      'app.ts': `import { parse } from './typed.jison';
        export const value: number = parse('1');
        // @ts-expect-error
        export const text: string = parse('1');`,
      'loose.ts': "import parser, { parse } from './sum.jison';\nexport const both = [parse('1'), parser.yy];",
      'bundle.ts': `import { build } from 'esbuild';
        import zubr from 'zubr/esbuild';
        build({ entryPoints: ['app.ts'], bundle: true, write: false, plugins: [zubr({ dts: true })] });`,
    });
    succeed(project, 'node', '--input-type=module', '-e', project.read('bundle.ts'));
    const options = { module: 'esnext', moduleResolution: 'bundler', types: ['zubr/client'] };
    expect(typeCheck(options, 'app.ts', 'loose.ts', 'bundle.ts')).toBe('');
  });
});

it('installed under the name jison, runs a project’s scripts unchanged', ({ onTestFinished, skip }) => {
  const scripts = { build: 'jison sum.jison -o a.js', path: 'node node_modules/jison/lib/cli.js sum.jison -o b.js' };
  const old = lastingFolder({ 'package.json': JSON.stringify({ scripts }), 'sum.jison': SUM });
  onTestFinished(old.remove);
  skip(!install(old, `jison@file:${tarball}`), NO_REGISTRY);
  for (const name of Object.keys(scripts)) succeed(old, 'npm', 'run', name);
  const script = `const jison = require('jison'), cli = require('jison/lib/cli.js');
    cli.main({ file: 'sum.jison', outfile: 'c.js', 'module-type': 'commonjs' });
    require('fs').writeFileSync('d.js', cli.generateParserString({}, cli.processGrammars(SUM)));
    const parsers = [new jison.Parser(SUM), ...['./a', './b', './c', './d'].map((path) => require(path))];
    give([parsers.map((parser) => parser.parse('1+2')), require('jison/lib/jison') === jison, require('jison/package.json').name]);`;
  expect(given('use.js', script, old)).toEqual([[3, 3, 3, 3, 3], true, 'zubr']);
});
