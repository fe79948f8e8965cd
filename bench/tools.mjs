import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const COMMANDS = {
  zubr: here('../dist/cli.js'),
  jison: require.resolve('jison/lib/cli.js'),
  'jison-gho': require.resolve('jison-gho/dist/cli-cjs.js'),
  Peggy: require.resolve('peggy/bin/peggy.js'),
};

/** Runs a generator's command line on `files`. Gives the parser's path, and the least time of the whole process. */
export function generate(tool, files, folder, runs) {
  const path = join(folder, `${tool.replace('-', '')}Parser.js`);
  const times = Array.from({ length: runs }, () => {
    const started = performance.now();
    execFileSync(process.execPath, [COMMANDS[tool], ...files, '-o', path], { stdio: 'ignore' });
    return performance.now() - started;
  });
  return { tool, path, generation: Math.min(...times) };
}

/** Each tool's parser for one of the benchmark's languages. */
export function parsersFor(language, folder) {
  const file = (name) => here(`languages/${language}/${name}`);
  return [
    ...['zubr', 'jison', 'jison-gho'].map((tool) => generate(tool, [file('grammar.jison')], folder, 3)),
    { tool: 'Chevrotain', path: file('chevrotain.mjs') },
    generate('Peggy', [file('grammar.peggy')], folder, 3),
    ...(language === 'json' ? [{ tool: 'JSON.parse' }] : []),
  ];
}

export async function loadParser(path) {
  if (!path) return JSON.parse;
  return (path.endsWith('.mjs') ? await import(pathToFileURL(path)) : require(path)).parse;
}

/** Bytes after bundling, minifying and gzip. */
export function shippedSize(path) {
  const options = {
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    external: ['fs', 'path'],
    logLevel: 'error',
  };
  return gzipSync(buildSync({ entryPoints: [path], ...options }).outputFiles[0].contents).length;
}
