// Runs each page of the manual from top to bottom, in a folder of its own. A fenced block is, by its first line:
//
//   ```any file=NAME   written to that file
//   ```yacc            compiled; any diagnostic must be one that a console block of the page shows
//   ```sh              commands that must succeed
//   ```console         commands after "$ ", each followed by what it prints
//   ```js              run; a comment right after an expression statement is its value, as Node prints it
//   ```text            left alone, as is any block marked "unchecked"
//
// In output and values, "…" stands for any text.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { ROOT, scratchFolder } from '../support/folders';
import { blocksOf, MANUAL, read } from './pages';

/** Commands that install, that never end, or that run the project's own tests and benchmarks. */
const NOT_RUN = /^(?:npm|git) |--playground|--watch|vitest|\b(?:bench|scripts)\//;

/** What a page takes for granted. */
const GIVEN = {
  'docs/playground.md': { files: { 'grammar.jison': read('examples/json/json.jison') } },
  'docs/editors.md': {
    files: { 'sql.cjs': compile(read('examples/sql-completion/sql-completion.jison')).code },
    script: "const { complete, recover } = require('./sql.cjs');",
  },
};

const SHELL_FUNCTIONS = `exec 2>&1
zubr() { node node_modules/zubr/dist/cli.js "$@"; }
npx() { "$@"; }
`;

/** A project that has zubr and the tools installed, and the checkout's `dist` and `examples`. */
function projectWith(files) {
  const folder = scratchFolder({ 'package.json': '{}', ...files });
  mkdirSync(folder.at('node_modules'));
  const link = (target, name) => symlinkSync(join(ROOT, target), folder.at(name));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) link(`node_modules/${name}`, `node_modules/${name}`);
  link('.', 'node_modules/zubr');
  for (const name of ['dist', 'examples']) link(name, name);
  return folder;
}

function shell({ path, at }, command) {
  const env = { PATH: `${at('node_modules/.bin')}:${process.env.PATH}`, NO_COLOR: '1' };
  return spawnSync('sh', ['-c', SHELL_FUNCTIONS + command], { cwd: path, env, encoding: 'utf8' });
}

function expectShown(actual, shown, place) {
  const pieces = shown.split('…').map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  const fits = new RegExp(`^${pieces.join('.*')}$`, 's').test(actual);
  expect.soft(fits ? shown : actual, place).toBe(shown);
}

function runCommands(folder, { body, place }) {
  const commands = body.split('\n').map((line) => line.replace(/^npm ci && /, ''));
  for (const command of commands.filter((line) => line && !NOT_RUN.test(line))) {
    const { status, stdout } = shell(folder, command);
    expect.soft(status, `${place}: ${command}\n${stdout}`).toBe(0);
  }
}

function runSession(folder, { body, place }) {
  for (const exchange of body.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = exchange.split('\n');
    const shown = lines.join('\n').trimEnd();
    const { status, stdout } = shell(folder, command);
    expectShown(stdout.trimEnd(), shown, `${place}: ${command}`);
    expect.soft(status !== 0, `${place}: whether ${command} fails`).toBe(/\berror(?::| TS)/.test(shown));
  }
}

function runScript(folder, { body, place }, setup = '') {
  const statements = parse(body, { ecmaVersion: 'latest', sourceType: 'module' }).body;
  const shown = [];
  let script = body;
  for (const { expression, end } of statements.reverse()) {
    const comment = expression && /^(?:\n? *\/\/.*)+/.exec(body.slice(end))?.[0];
    if (!comment) continue;
    shown.unshift(comment.replace(/^ *\/\//gm, ''));
    script = `${script.slice(0, expression.start)}show(${script.slice(expression.start, expression.end)})${script.slice(expression.end)}`;
  }
  const preamble = `const require = (await import('node:module')).createRequire(import.meta.url);
    const show = (value) => console.log('\\0' + require('util').inspect(value, { depth: null }));`;
  folder.write({ 'sample.mjs': `${preamble}${setup}\n${script}` });
  const { status, stdout } = shell(folder, 'node sample.mjs');
  expect(status, `${place}\n${stdout}`).toBe(0);
  const squeezed = (text) => text.replace(/\s+/g, ' ').replace(/^ | $|(?<=\[) | (?=])/g, '');
  const values = stdout.split('\0').slice(1);
  for (const [index, value] of shown.entries()) expectShown(squeezed(values[index]), squeezed(value), place);
}

test.each(MANUAL)('the samples of %s', (page) => {
  const { files, script } = GIVEN[page] ?? {};
  const folder = projectWith(files);
  const blocks = blocksOf(page).filter(({ unchecked }) => !unchecked);
  const isShown = ({ code }) => blocks.some(({ language, body }) => language === 'console' && body.includes(code));
  for (const block of blocks) {
    const { language, body, file, place } = block;
    if (file) folder.write({ [file]: body });
    if (language === 'yacc') {
      const { diagnostics } = compile(body, { filename: file, readFile: folder.read });
      expect
        .soft(
          diagnostics.filter((each) => !isShown(each)).map(({ message }) => message),
          place,
        )
        .toEqual([]);
    } else if (language === 'sh') runCommands(folder, block);
    else if (language === 'console') runSession(folder, block);
    else if (language === 'js' && !file) runScript(folder, block, script);
    else expect.soft(file ?? language === 'text', `${place} is not run: mark it file=NAME or unchecked`).toBeTruthy();
  }
});
