import { spawnSync } from 'node:child_process';
import { realpathSync, symlinkSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../support/folders';
import { BUNDLERS, viteServer } from './bundlers';

const GRAMMAR = `%dialect bison
%include "join.js"
%{
import { greeting } from './greeting.js';
%}
%%
query
  : WORD WORD
    {
      if ($1 === $2) throw new Error('twice');
      $$ = join(greeting, $1, $2);
    }
  ;
`;

const APP = {
  'main.js': "import { parse } from './src/query.jison';\nconsole.log(parse(process.argv[2]));\n",
  'src/query.jison': GRAMMAR,
  'src/query.jisonlex': `%%\n" "  /* skip */\n[a-z]+  return 'WORD';\n`,
  'src/join.js': "const join = (...words) => words.join('-');\n",
  'src/greeting.js': "export const greeting = 'hello';\n",
};

const JSON_APP = {
  'main.js': "import { parse } from './words.grammar.json';\nconsole.log(parse('a'));",
  'words.grammar.json': JSON.stringify({
    lex: { rules: [['a', "return 'A'"]] },
    bnf: { s: [['A', "return $1 + '!'"]] },
  }),
};
const JSON_OPTIONS = { include: /\.grammar\.json$/ };

const run = ({ at }, input) =>
  spawnSync(process.execPath, ['--enable-source-maps', at('out/app.cjs'), input], { encoding: 'utf8' });

describe.each(Object.entries(BUNDLERS))('%s', (_, { build, watch }) => {
  it('builds an app that runs, and whose exceptions point into the grammar', async () => {
    const folder = scratchFolder(APP);
    expect(await build(folder)).toEqual({ errors: [], warnings: [] });
    expect(run(folder, 'a b').stdout).toBe('hello-a-b\n');
    expect(run(folder, 'a a').stderr).toMatch(/Error: twice\n.*src\/query\.jison:10:\d+/);
  });

  it('keeps the source map of a grammar that is reached by a symbolic link', async () => {
    const folder = scratchFolder({ ...APP, 'main.js': APP['main.js'].replace('./src/', './deep/link/'), 'deep/x': '' });
    symlinkSync('../src', folder.at('deep/link'));
    await build(folder);
    const [, path] = /\((.*):10:\d+\)/.exec(run(folder, 'a a').stderr);
    expect(realpathSync(path)).toBe(folder.at('src/query.jison'));
  });

  it('builds a grammar in JSON', async () => {
    const folder = scratchFolder(JSON_APP);
    expect(await build(folder, JSON_OPTIONS)).toEqual({ errors: [], warnings: [] });
    expect(run(folder, '').stdout).toBe('a!\n');
  });

  it('reports an error as its own, at its place', async () => {
    const folder = scratchFolder({ ...APP, 'src/query.jisonlex': "%%\n\n<NOWHERE>a  return 'WORD';\n" });
    const { errors } = await build(folder);
    expect(errors).toEqual([
      { text: expect.stringContaining('NOWHERE'), place: `${folder.at('src/query.jisonlex')}:3:2` },
    ]);
  });

  it('reports a warning as its own, or with `strict` as an error', async () => {
    const folder = scratchFolder({ ...APP, 'src/query.jison': Buffer.from(`${GRAMMAR}// é\n`, 'latin1') });
    const messages = [{ text: expect.stringContaining('[not-utf8]'), place: `${folder.at('src/query.jison')}:14:4` }];
    expect(await build(folder)).toEqual({ errors: [], warnings: messages });
    expect(await build(folder, { strict: true })).toEqual({ errors: messages, warnings: [] });
  });

  it('fails, and does not hang, when an option throws', async () => {
    const { errors } = await build(scratchFolder(APP), { lexer: () => JSON.parse('oops') });
    expect(errors).toMatchObject([{ text: expect.stringContaining('oops') }]);
  });

  it('builds again when the grammar, the lexer or an included file changes, also after an error', async () => {
    const folder = scratchFolder(APP);
    let outcome = 'none';
    const close = await watch(folder, (failed) => {
      outcome = failed ? 'failed' : run(folder, 'a b').stdout.trim();
    });
    // The files are written again while waiting, since a watcher starts some time after the build that it follows.
    const gives = (expected, files) =>
      vi.waitFor(
        () => {
          if (outcome !== expected) folder.write(files);
          expect(outcome).toBe(expected);
        },
        { timeout: 30_000, interval: 1000 },
      );
    try {
      await gives('hello-a-b', {});
      await gives('failed', { 'src/join.js': 'const = ;' });
      await gives('hello+a+b', { 'src/join.js': APP['src/join.js'].replace('-', '+') });
      await gives('hello+b+a', { 'src/query.jison': GRAMMAR.replace('$1, $2', '$2, $1') });
      await gives('hello+B+A', {
        'src/query.jisonlex': APP['src/query.jisonlex'].replace('return', 'yytext = yytext.toUpperCase(); return'),
      });
    } finally {
      await close();
    }
  });
});

it('takes other names for grammars and lexers', async () => {
  const { 'src/query.jison': grammar, 'src/query.jisonlex': lexer, ...rest } = APP;
  const main = APP['main.js'].replace('.jison', '.y');
  const folder = scratchFolder({ ...rest, 'main.js': main, 'src/query.y': grammar, 'src/words.l': lexer });
  await BUNDLERS.esbuild.build(folder, { include: '**/*.y', lexer: () => 'words.l' });
  expect(run(folder, 'a b').stdout).toBe('hello-a-b\n');
});

it('serves a grammar in Vite’s development server, and leaves ?raw to Vite', async () => {
  const folder = scratchFolder(APP);
  const { server } = await viteServer(folder);
  const parsed = async () => (await server.ssrLoadModule('/src/query.jison')).parse('a b');
  expect(await parsed()).toBe('hello-a-b');
  expect((await server.ssrLoadModule('/src/query.jison?raw')).default).toBe(GRAMMAR);

  await vi.waitFor(
    async () => {
      folder.write({ 'src/join.js': APP['src/join.js'].replace('-', '+') });
      expect(await parsed()).toBe('hello+a+b');
    },
    { timeout: 30_000, interval: 500 },
  );
});

it('names the place in the messages of Vite’s development server, which Vitest prints', async () => {
  const folder = scratchFolder({ ...APP, 'bad.jison': '%%\ns: A { $$ = ; };', 'odd.jison': '%%\ns: A;\nlost: B;' });
  const { server, warnings } = await viteServer(folder);
  await expect(server.ssrLoadModule('/bad.jison')).rejects.toThrow(`${folder.at('bad.jison')}:2:13: error:`);
  await server.ssrLoadModule('/odd.jison');
  expect(warnings.join()).toContain(`${folder.at('odd.jison')}:3:1: warning:`);
});

it('serves a grammar in JSON in Vite’s development server, also by the address that a browser asks for', async () => {
  const folder = scratchFolder(JSON_APP);
  const { server } = await viteServer(folder, JSON_OPTIONS);
  expect((await server.ssrLoadModule('/words.grammar.json')).parse('a')).toBe('a!');
  const [, url] = /from "([^"]*words[^"]*)"/.exec((await server.transformRequest('/main.js')).code);
  expect((await server.transformRequest(url)).code).toContain('Generated by zubr');
});

it('builds a grammar that a Vite worker imports', async () => {
  const folder = scratchFolder({
    ...APP,
    'worker.js': "import { parse } from './src/query.jison';\npostMessage(parse('a b'));",
    'main.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
  });
  expect((await BUNDLERS.vite.build(folder)).errors).toEqual([]);
  const posted = [];
  runInNewContext(folder.read(`out/assets/${folder.list('out/assets')[0]}`), {
    postMessage: (value) => posted.push(value),
  });
  expect(posted).toEqual(['hello-a-b']);
});

describe('a grammar that is imported as text or as an asset is left alone', () => {
  const prints = (source) => `import text from ${source};\nconsole.log(text);`;
  const readsAsset = (url) => `console.log(__non_webpack_require__('fs').readFileSync(${url}, 'utf8'));`;
  const textPlugin = {
    name: 'text',
    transform: (code, id) => (id.endsWith('.jison') ? `export default ${JSON.stringify(code)}` : null),
  };
  const asSource = (rule) => ({ module: { rules: [{ ...rule, type: 'asset/source' }] } });

  it.each([
    ['webpack', prints("'./src/query.jison?raw'"), asSource({ resourceQuery: /raw/ })],
    ['webpack', prints("'./src/query.jison?source'"), asSource({ resourceQuery: /source/ })],
    ['webpack', prints("'./src/query.jison' with { type: 'text' }"), {}],
    ['webpack', prints("'raw-loader!./src/query.jison'"), {}],
    ['webpack', readsAsset("new URL('./src/query.jison', import.meta.url)"), { target: 'node' }],
    ['esbuild', prints("'./src/query.jison' with { type: 'text' }"), {}],
    ['esbuild', prints("'./src/query.jison?raw'"), { loader: { '.jison': 'text' } }],
    ['rollup', prints("'./src/query.jison' with { type: 'text' }"), { plugins: [textPlugin] }],
    ['vite', prints("'./src/query.jison?raw'"), {}],
  ])('by %s: %s', async (bundler, main, settings) => {
    const rawLoader = "module.exports = (text) => 'export default ' + JSON.stringify(text);";
    const folder = scratchFolder({ ...APP, 'main.js': main, 'node_modules/raw-loader/index.js': rawLoader });
    // This pattern would also match a name with a query.
    expect((await BUNDLERS[bundler].build(folder, { include: /\.jison\b/ }, settings)).errors).toEqual([]);
    expect(run(folder, '').stdout).toBe(`${GRAMMAR}\n`);
  });
});

it('does not get a parser with other options from webpack’s cache', async () => {
  const folder = scratchFolder({
    ...APP,
    'src/capitals.l': '%%\n" " /* skip */\n[a-z]+ yytext = yytext.toUpperCase(); return \'WORD\';',
    'main.js': "import * as all from './src/query.jison';\nconsole.log(all.parse('a b'), 'recover' in all);",
  });
  const printed = async (editor, lexer) => {
    const cache = { type: 'filesystem', cacheDirectory: folder.at('cache') };
    await BUNDLERS.webpack.build(folder, { editor, lexer: () => lexer }, { cache });
    return run(folder, '').stdout;
  };
  expect(await printed(false)).toBe('hello-a-b false\n');
  expect(folder.list('cache')).not.toEqual([]);
  expect(await printed(true)).toBe('hello-a-b true\n');
  expect(await printed(true, 'capitals.l')).toBe('hello-A-B true\n');
});
