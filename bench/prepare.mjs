// From the descriptions of `parsers.mjs` to files that can be loaded, with their sizes and generation times.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { bestInTurns, timeOf } from './timing.mjs';

const require = createRequire(import.meta.url);
const LANGUAGES = fileURLToPath(new URL('languages', import.meta.url));

const COMMANDS = {
  zubr: require.resolve('../dist/cli.js'),
  jison: require.resolve('jison/lib/cli.js'),
  'jison-gho': require.resolve('jison-gho/dist/cli-cjs.js'),
  Peggy: require.resolve('peggy/bin/peggy.js'),
};

/** Runs a generator's command line, and returns the least time of the whole process. */
function generate({ tool, grammar, flags = [], edit }, path) {
  let source = resolve(LANGUAGES, grammar);
  if (edit) {
    const text = edit(readFileSync(source, 'utf8'));
    source = `${path}.jison`;
    writeFileSync(source, text);
  }
  const run = () => execFileSync(process.execPath, [COMMANDS[tool], source, ...flags, '-o', path], { stdio: 'pipe' });
  return bestInTurns([() => timeOf(run)], { least: 1, most: 3, milliseconds: 900 })[0];
}

/** Bytes after bundling, minifying and gzip. */
function shippedSize(entry) {
  const options = { bundle: true, minify: true, format: 'esm', external: ['fs', 'path'], logLevel: 'error' };
  return gzipSync(buildSync({ ...entry, ...options, write: false }).outputFiles[0].contents).length;
}

/** For each parser, the `path` of its module, its `size` and its `generation` time, as far as it has them. */
export function prepare(parsers, folder) {
  return parsers.map((parser, index) => {
    const { tool, file, specifier, imports } = parser;
    if (specifier) {
      const stdin = { contents: `export { ${imports} } from '${specifier}';`, resolveDir: LANGUAGES };
      return { path: require.resolve(specifier), size: shippedSize({ stdin }) };
    }
    if (!tool && !file) return {};
    const path = file ? join(LANGUAGES, file) : join(folder, `parser${index}.js`);
    const generation = tool && generate(parser, path);
    return { path, generation, size: shippedSize({ entryPoints: [path] }) };
  });
}
