import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import webpack from 'webpack';
import { compile } from '../../src/compile';
import { SUM } from '../cli/support';
import { ROOT, scratchFolder } from '../support/folders';

/** Each bundles main.js for a browser, where neither bundler can find a module of Node's, and gives its complaints. */
const BUNDLERS = {
  async esbuild({ path }) {
    const options = { absWorkingDir: path, entryPoints: ['main.js'], outfile: 'out/main.js', logLevel: 'silent' };
    const { warnings } = await build({ ...options, bundle: true, platform: 'browser' });
    return warnings;
  },
  webpack: ({ path, at }) =>
    new Promise((resolve, reject) => {
      const options = { context: path, entry: './main.js', mode: 'none', target: 'web', output: { path: at('out') } };
      webpack(options, (error, stats) => {
        if (error) reject(error);
        else resolve([...stats.compilation.errors, ...stats.compilation.warnings].map(({ message }) => message));
      });
    }),
};

function runWithoutNode(code) {
  const page = {};
  runInNewContext(code, page);
  return page.result;
}

describe.each(Object.entries(BUNDLERS))('bundled for a browser by %s', (_, bundle) => {
  it('a CommonJS parser needs nothing of Node', async () => {
    const folder = scratchFolder({
      'sum.js': compile(SUM).code,
      'main.js': "globalThis.result = require('./sum.js').parse('1+2');",
    });
    expect(await bundle(folder)).toEqual([]);
    expect(runWithoutNode(folder.read('out/main.js'))).toBe(3);
  });

  it('compile needs nothing of Node', async () => {
    const call = `compile(${JSON.stringify(SUM)}, { moduleType: 'es', sourceMap: true }).code`;
    const folder = scratchFolder({ 'main.js': `import { compile } from 'zubr';\nglobalThis.result = ${call};` });
    mkdirSync(folder.at('node_modules'));
    symlinkSync(ROOT, folder.at('node_modules/zubr'));
    expect(await bundle(folder)).toEqual([]);
    expect(runWithoutNode(folder.read('out/main.js'))).toBe(compile(SUM, { moduleType: 'es' }).code);
  });
});

it.each([
  ['import', "export { language } from 'zubr/codemirror';", 'codemirror.mjs', 'index.js'],
  ['require', "exports.language = require('zubr/codemirror').language;", 'codemirror.js', 'index.cjs'],
])('zubr/codemirror by %s brings no generator, and no second CodeMirror', async (_, main, own, peer) => {
  const folder = scratchFolder({ 'main.js': main });
  mkdirSync(folder.at('node_modules'));
  symlinkSync(ROOT, folder.at('node_modules/zubr'));
  const options = { absWorkingDir: ROOT, entryPoints: [folder.at('main.js')], metafile: true, write: false };
  const { inputs } = (await build({ ...options, bundle: true, platform: 'browser' })).metafile;
  const paths = Object.keys(inputs);
  expect(paths.filter((path) => path.startsWith('dist/'))).toEqual([`dist/${own}`]);
  expect(inputs[`dist/${own}`].bytes).toBeLessThan(25_000);
  expect(paths.flatMap((path) => /@codemirror\/state\/dist\/(.*)/.exec(path)?.[1] ?? [])).toEqual([peer]);
});

it('the same CommonJS parser runs as a script in Node', () => {
  const { at } = scratchFolder({ 'sum.js': compile(SUM).code, 'good.txt': '1+2', 'bad.txt': '1++' });
  const exitCode = (name) => spawnSync(process.execPath, [at('sum.js'), at(name)]).status;
  expect([exitCode('good.txt'), exitCode('bad.txt')]).toEqual([0, 1]);
});
