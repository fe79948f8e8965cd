import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import * as vite from 'vite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../support/folders';
import { BUNDLERS } from './bundlers';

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

const run = ({ at }, input) =>
  spawnSync(process.execPath, ['--enable-source-maps', at('out/app.cjs'), input], { encoding: 'utf8' });

describe.each(Object.entries(BUNDLERS))('%s', (_, { build, watch }) => {
  it('builds an app that runs, and whose exceptions point into the grammar', async () => {
    const folder = scratchFolder(APP);
    expect(await build(folder)).toEqual({ errors: [], warnings: [] });
    expect(run(folder, 'a b').stdout).toBe('hello-a-b\n');
    expect(run(folder, 'a a').stderr).toMatch(/Error: twice\n.*src\/query\.jison:10:\d+/);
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
  const plugins = [createRequire(__filename)('../../dist/vite.js')()];
  const server = await vite.createServer({
    root: folder.path,
    configFile: false,
    logLevel: 'silent',
    plugins,
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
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
