import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { VERSION } from '../../src/version';
import { ROOT } from '../support/folders';
import { evaluate, thrownBy } from '../support/parsers';
import { project, SUM } from './support';

const PEERS = {
  jison: join(ROOT, 'node_modules/jison/lib/cli.js'),
  gho: join(ROOT, 'node_modules/jison-gho/dist/cli-cjs.js'),
};
const SILENT = { status: 0, stdout: '', stderr: '' };

const jsonGrammar = (options) =>
  JSON.stringify({ options, lex: { rules: [['x', "return 'X';"]] }, bnf: { s: [['X', 'return 1;']] } });
const moduleName = (code) => /^\s*exports\.parser = (\S+);/m.exec(code)?.[1];

describe('generating', () => {
  it('writes a parser into the current folder and says nothing', () => {
    const { zubr, read } = project({ 'src/sum.jison': SUM });
    expect(zubr('src/sum.jison')).toEqual(SILENT);
    expect(evaluate(read('sum.js')).parse('1 + 2')).toBe(3);
  });

  it('goes from standard input to standard output', () => {
    const { zubr, list } = project({});
    const { stdout } = zubr('', { input: SUM });
    expect([moduleName(stdout), evaluate(stdout).parse('4+5'), list()]).toEqual(['parser', 9, []]);
  });

  it('prefers a lexer file to %lex', () => {
    const { zubr, read } = project({
      'sum.jison': SUM,
      'l.jisonlex': `%%\n[0-9] return 'NUMBER';\n"&" return '+';\n$ return 'EOF';\n`,
    });
    expect(zubr('sum.jison l.jisonlex')).toEqual(SILENT);
    expect(evaluate(read('sum.js')).parse('1&2')).toBe(3);
  });

  it.each([
    ['sum.mjs', '', /^export default/m],
    ['sum.ts', '', /^(?:export )?(?:type|interface) /m],
    ['sum.cjs', '', /^exports\.parse =/m],
    ['sum.mjs', '-m umd', /^define\(/m],
  ])('takes the module type of -o %s %s', (name, flags, pattern) => {
    const { zubr, read } = project();
    expect(zubr(`sum.jison -o ${name} ${flags}`)).toEqual(SILENT);
    expect(read(name)).toMatch(pattern);
  });

  it('names the declarations and the map after the parser, and the map leads Node to the grammar', () => {
    const { zubr, node, list, at } = project({ 'my grammars/süm #1.jison': SUM, 'out/.keep': '' });
    expect(zubr(['my grammars/süm #1.jison', '-o', 'out/a b.mjs', '--dts', '--source-map'])).toEqual(SILENT);
    expect(list('out')).toEqual(['.keep', 'a b.d.mts', 'a b.mjs', 'a b.mjs.map']);
    const { stderr } = node(['--enable-source-maps', '-e', "import('./out/a b.mjs').then((sum) => sum.parse('13'))"]);
    expect(decodeURIComponent(stderr)).toContain(`${at('my grammars/süm #1.jison')}:15:`);
  });

  it('puts the map inside a parser that goes to standard output', () => {
    const { stdout } = project().zubr('sum.jison -o - --source-map');
    expect(JSON.parse(atob(stdout.split('base64,').at(-1))).sources).toEqual(['sum.jison']);
  });

  it('traces with -t', () => {
    const { stdout, stderr } = project().zubr('sum.jison -t --run -', { input: '7' });
    expect(stdout).toBe('7\n');
    expect(stderr).toContain('reduce sum: NUMBER');
  });
});

describe('names and priorities are those of the dialect’s own tool', () => {
  const files = { 'sub/My-g.v2.jison': SUM, 'sub/2nd-try.jison': SUM, 'out/.keep': '' };
  const withOptions = {
    'g.json': jsonGrammar({ moduleName: 'inner' }),
    'amd.json': jsonGrammar({ moduleType: 'amd' }),
  };

  it.each([
    ['jison', 'sub/My-g.v2.jison'],
    ['jison', 'sub/2nd-try.jison'],
    ['jison', 'sub/My-g.v2.jison -o out/x-y.z.js'],
    ['jison', 'sub/My-g.v2.jison -o new/x.js'],
    ['jison', 'g.json'],
    ['jison', 'amd.json -m commonjs'],
    ['gho', 'sub/My-g.v2.jison'],
    ['gho', 'sub/2nd-try.jison -o new/deep/'],
    ['gho', 'sub/My-g.v2.jison -o out -n chosen'],
    ['gho', 'amd.json -m commonjs'],
    ['gho', 'sub/My-g.v2.jison --export-ast -o out/'],
    ['gho', 'sub/My-g.v2.jison -E -o out/t.js'],
  ])('%s %s', (dialect, args) => {
    const written = (command) => {
      const { node, path, read } = project({ ...files, ...withOptions });
      node([...command, ...args.split(' ')]);
      const names = readdirSync(path, { recursive: true }).sort();
      return names.map((name) => (name.endsWith('.js') ? [name, moduleName(read(name))] : name));
    };
    expect(written([join(ROOT, 'dist/cli.js'), '--dialect', dialect])).toEqual(written([PEERS[dialect]]));
  });

  it('builds a JSON grammar as LALR in the jison dialect, whatever type it names', () => {
    const { zubr } = project({ 'g.json': jsonGrammar({ type: 'slr' }) });
    expect(zubr('g.json -I').stderr).toContain('lalr states');
    expect(zubr('g.json -I --dialect gho').stderr).toContain('slr states');
  });
});

describe('the flags of jison-gho', () => {
  it('accepts those that have no effect', () => {
    const { zubr } = project();
    const flags = '-c 1 -T --no-pretty --dump-sourcecode-on-failure --no-throw-on-compile-failure';
    expect(zubr(`sum.jison --dialect gho -o - ${flags}`)).toEqual(zubr('sum.jison --dialect gho -o -'));
  });

  it('lets exceptions through with --no-try-catch', () => {
    const thrown = (flags) =>
      thrownBy(() => evaluate(project().zubr(`sum.jison --dialect gho -o - ${flags}`).stdout).parse('13'));
    expect([thrown('').name, thrown('--no-try-catch').name]).toEqual(['JisonParserError', 'RangeError']);
  });

  it('takes a default action', () => {
    const { zubr } = project({ 'g.jison': "%lex\n%%\n. return 'X';\n/lex\n%%\ns : X X ;" });
    expect(JSON.parse(zubr('g.jison --dialect gho --default-action=ast --run -', { input: 'ab' }).stdout)).toEqual([
      'a',
      'b',
    ]);
  });

  it.each(['copy.json', 'copy.json5', 'copy.jison'])(
    'exports the grammar as %s, which builds the same parser',
    (name) => {
      const { zubr } = project();
      expect(zubr(`sum.jison --dialect gho --export-ast ${name}`)).toEqual(SILENT);
      expect(zubr(`${name} --dialect gho --run -`, { input: '1+2' }).stdout).toBe('3\n');
    },
  );

  it('exports the tables with the numbers that jison-gho gives', () => {
    const { zubr, node, read } = project();
    node([PEERS.gho, 'sum.jison', '-E', '-o', 'theirs.js']);
    zubr('sum.jison --dialect gho -E -o ours.js');
    for (const table of ['symbolTable', 'terminalTable', 'parseProductions']) {
      expect(JSON.parse(read(`ours.${table}.json`))).toEqual(JSON.parse(read(`theirs.${table}.json`)));
    }
  });
});

describe('usage', () => {
  it('prints the version and the help', () => {
    const { zubr } = project({});
    expect(zubr('-V')).toEqual({ ...SILENT, stdout: `${VERSION}\n` });
    expect(zubr('--help')).toEqual({ ...SILENT, stdout: expect.stringContaining('--parser-type') });
  });

  it.each([
    ['sum.jison --chekc', 'Did you mean --check?'],
    ['sum.jison -m elf', 'commonjs, amd, js, es, ts'],
    ['sum.jison --dialect constructor', 'jison, gho, bison'],
    ['sum.jison -Q 1', 'at least 2'],
    ['sum.jison -o', 'argument missing'],
    ['sum.jison a b', 'too many arguments'],
    ['sum.jison --run x --check', '--run cannot be used with --check'],
    ['--run -', 'only one file can come from standard input'],
    ['--watch', 'name a file'],
    ['sum.jison -o - --dts', 'name a file with -o'],
  ])('exits with 2 on %s', (args, message) => {
    const { zubr, list } = project();
    expect(zubr(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(list()).toEqual(['sum.jison']);
  });

  it('under the name jison, only warns of what jison passes over', () => {
    const { node, read } = project();
    const { status, stderr } = node([
      join(ROOT, 'lib/cli.js'),
      ...'--odd 1 sum.jison -m common --moduleName=x'.split(' '),
    ]);
    expect([status, stderr.match(/warning/g).length, moduleName(read('sum.js'))]).toEqual([0, 2, 'x']);
  });
});
