import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { TYPESCRIPTS, toolPath } from '../support/toolchains';
import { project } from './support';

const grammar = (declarations, rules, options = '%options typescript') =>
  `%dialect bison\n${options}\n%lex\n%%\n[a-z]+ return 'WORD';\n/lex\n${declarations}\n%%\n${rules}\n`;

const MISTAKES = `%dialect bison
%options typescript
%include "part.ts"
%lex
%%
[0-9]+  yytext = yytext.trim(); return 'COUNT';
[a-z]+  if (yytext.lenght) return 'WORD';
"="     return '=';
/lex
%token <number> COUNT
%type <number> start size
%type <Missing[]> list
%type <string | undefined> maybe
%%
start: size list maybe { $$ = $maybe.length + @1.first_lin; };
size: WORD { $$ = $1; } | COUNT | maybe COUNT | '=' WORD -> $2.trim() ;
list: WORD { $$ = []; };
maybe: WORD { $$ = [$1].find(Boolean); $$.trim(); };
`;

function withTypeScript(typescript, files) {
  const folder = project(files);
  mkdirSync(folder.at('node_modules'), { recursive: true });
  symlinkSync(typescript, folder.at('node_modules/typescript'));
  /** Each diagnostic as its place, the text that it marks, and its message. */
  const check = (path = 'g.jison') =>
    JSON.parse(folder.zubr(`${path} --typecheck --format json`).stdout).map(
      ({ file, line, column, endColumn, sourceLine, message }) =>
        `${file}:${line} ${sourceLine.slice(column - 1, endColumn - 1)} ${message}`,
    );
  return { ...folder, check };
}

describe.each(TYPESCRIPTS)('%s', (name) => {
  it('gives each error once, at its place and in the grammar’s words, and leaves no file', ({ skip }) => {
    const files = { 'g.jison': MISTAKES, 'part.ts': "\nconst limit: number = 'none';" };
    const { check, list } = withTypeScript(toolPath(name, skip), files);
    expect(check()).toEqual([
      "g.jison:6 yytext Type 'string' is not assignable to type 'number'. (TS2322)",
      expect.stringMatching(/^g.jison:7 lenght Property 'lenght' does not exist on type 'string'/),
      "g.jison:12 Missing Cannot find name 'Missing'. (TS2304)",
      "g.jison:15 $maybe '$maybe' is possibly 'undefined'. (TS18048)",
      expect.stringMatching(/^g.jison:15 first_lin .*Did you mean 'first_line'/),
      "g.jison:16 $$ Type 'string' is not assignable to type 'number'. (TS2322)",
      expect.stringMatching(/^g.jison:16 maybe Type 'string \| undefined' is not assignable to type 'number'/),
      "g.jison:16 $2 Type 'string' is not assignable to type 'number'. (TS2322)",
      "g.jison:18 $$ '$$' is possibly 'undefined'. (TS18048)",
      "part.ts:2 limit Type 'string' is not assignable to type 'number'. (TS2322)",
    ]);
    expect(list()).toEqual(['g.jison', 'node_modules', 'part.ts']);
  });

  it('takes the settings, paths and globals of the project that holds the grammar', ({ skip }) => {
    const build = { composite: true, incremental: true, tsBuildInfoFile: 'info', outDir: 'out', rootDir: 'src' };
    const settings = { strict: true, module: 'preserve', target: 'es2022', paths: { '@/*': ['./src/*'] }, types: [] };
    const { check, list } = withTypeScript(toolPath(name, skip), {
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tools' }, { path: './app.json' }] }),
      'tools/tsconfig.json': '{}',
      'tools/a.ts': '',
      'app.json': JSON.stringify({ compilerOptions: { ...build, ...settings }, include: ['src'] }),
      'src/globals.d.ts': 'declare const LIMIT: number;',
      'src/unrelated.ts': 'export const wrong: string = 1;',
      'src/size.ts': 'export const size = (text: string): number => text.length;',
      'src/deep/g.jison': grammar(
        "%{\nimport { size } from '@/size';\n%}\n%type <number> s",
        's: WORD { $$ = size($1) + size(LIMIT); };',
      ),
    });
    expect(check('src/deep/g.jison')).toEqual([expect.stringMatching(/^src\/deep\/g.jison:12 LIMIT Argument of type/)]);
    expect([list(), list('src/deep')]).toEqual([
      ['app.json', 'node_modules', 'src', 'tools', 'tsconfig.json'],
      ['g.jison'],
    ]);
  });

  it('does not pass a grammar that it could not check', ({ skip }) => {
    const { check } = withTypeScript(toolPath(name, skip), {
      'tsconfig.json': '{ "compilerOptions": { "stirct": true } }',
      'g.jison': grammar('', 's: WORD;'),
    });
    expect(check().join()).toContain("Unknown compiler option 'stirct'");
  });
});

it('passes JavaScript that has no annotations', ({ skip }) => {
  const files = {
    'g.jison': grammar('%{\nconst twice = (x) => x + /./.exec(x)[0];\n%}', 's: WORD { $$ = twice($1); };', ''),
  };
  const { zubr } = withTypeScript(toolPath('TypeScript 5.9', skip), files);
  expect(zubr('g.jison --typecheck')).toEqual({ status: 0, stdout: '', stderr: '' });
});

it('says so if there is no TypeScript', () => {
  const { status, stderr } = project().zubr('sum.jison --typecheck', { env: { NODE_PATH: '' } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/TypeScript is not installed.*\n.*npm install/)]);
});

it('leaves no file when it is interrupted', async () => {
  const { start, list } = project({
    'g.jison': grammar('', 's: WORD;'),
    'node_modules/typescript/package.json': '{ "version": "5.9.0", "bin": { "tsc": "wait.js" } }',
    'node_modules/typescript/wait.js': "setInterval(() => process.stdout.write(' '), 50);",
  });
  const child = start('g.jison --typecheck');
  await vi.waitFor(() => expect(list()).toHaveLength(4), { timeout: 30_000 });
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[1]).toBe('SIGINT');
  expect(list()).toEqual(['g.jison', 'node_modules']);
});
