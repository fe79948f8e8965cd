// Bundles src into a few CommonJS files. Node compiles all of a file that it loads, so code that an ordinary build does
// not need is kept out of the two that it does: cli.js, and core.js, which holds what `compile` reaches.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { build, transformSync } from 'esbuild';
import { ROOT } from './bundle-page.mjs';

const SOURCE = join(ROOT, 'src');

/** The sources of the package's `exports`. */
export const ENTRIES = [
  'index',
  'lex',
  'gho',
  'lsp',
  'codemirror',
  'plugin/vite',
  'plugin/rollup',
  'plugin/webpack',
  'plugin/esbuild',
];

/**
 * The entries that are also bundled as ES modules. A wrapper would `require` their peers, and a page that imports
 * CodeMirror would then have two copies of it, which do not work together.
 */
export const ES_ENTRIES = ['codemirror'];

/** The name of each file in dist, by its source. An import of one of them stays a `require`. */
const BUNDLES = new Map([
  ...ENTRIES.map((entry) => [entry, basename(entry)]),
  ['plugin/load-grammar', 'plugin'],
  ['plugin/webpack-loader', 'webpack-loader'],
  ['cli/main', 'cli'],
  ['cli/jison-cli', 'jison-cli'],
  ['report', 'report'],
  ['server', 'server'],
  ['server/worker', 'server-worker'],
]);

/** Every run needs these, and finding and compiling them in node_modules would take longer than most builds. */
const INLINED = ['commander', '@eslint-community/regexpp'];

/** Packages that are much smaller as a minified file of their own than installed. Each is loaded on first use. */
const VENDORED = new Map([
  ['@babel/parser', 'babel-parser'],
  ['vscode-languageserver/node', 'languageserver'],
  ['vscode-languageserver-textdocument', 'textdocument'],
]);
/** What the vendored packages bring with them. */
const VENDORED_INDIRECTLY = ['vscode-jsonrpc', 'vscode-languageserver-protocol', 'vscode-languageserver-types'];

const SETTINGS = { absWorkingDir: ROOT, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

/** A module's path in src, as an import writes it. */
const nameOf = (path) =>
  relative(SOURCE, path)
    .replaceAll('\\', '/')
    .replace(/(?:\/index)?\.ts$/, '');

const packages = {
  name: 'packages',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      // commander loads this at once, though only for subcommands.
      if (path === 'node:child_process' && /\bcommander\b/.test(importer)) return { path, namespace: 'unused' };
      if (kind === 'entry-point' || INLINED.includes(path)) return undefined;
      return { path: VENDORED.has(path) ? `./${VENDORED.get(path)}.js` : path, external: true };
    });
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** A file of modules that all the bundles share one copy of. `exported` are those that the others turn out to import. */
function sharedFile(name, holds) {
  return { file: `${name}.js`, holds, exported: new Set() };
}

/** Sends imports to the other bundles and to the shared files. Any other module is bundled with its importer. */
function linking(sharedFiles) {
  return {
    name: 'linking',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, resolveDir, kind, namespace }) => {
        if (namespace === 'shared') return { path, external: true };
        if (kind === 'entry-point') return undefined;
        const name = nameOf(resolve(resolveDir, path));
        if (BUNDLES.has(name)) return { path: `./${BUNDLES.get(name)}.js`, external: true };
        const shared = sharedFiles.find(({ holds }) => holds(name));
        shared?.exported.add(name);
        return shared && { path: name, namespace: 'shared', pluginData: shared.file };
      });
      onLoad({ filter: /./, namespace: 'shared' }, ({ path, pluginData: file }) => ({
        contents: `module.exports = require('./${file}')['${path}'];`,
      }));
    },
  };
}

/**
 * Moves each constant of a generated module to a JSON file that is loaded on first use. They are large, and a build
 * needs few of them: one for JavaScript never reads the typed runtime.
 */
function lazyData(outdir) {
  return {
    name: 'lazy data',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\.\/data\/.*\.json$/ }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /\.generated\.ts$/ }, ({ path }) => {
        const loaded = { exports: {} };
        new Function('module', transformSync(readFileSync(path), { loader: 'ts', format: 'cjs' }).code)(loaded);
        mkdirSync(join(outdir, 'data'), { recursive: true });
        const getters = Object.entries(loaded.exports).map(([name, value]) => {
          const file = `./data/${name.toLowerCase().replaceAll('_', '-')}.json`;
          writeFileSync(join(outdir, file), JSON.stringify(value));
          return `get ${name}() { return require('${file}'); }`;
        });
        return { contents: `module.exports = { ${getters.join(', ')} };`, loader: 'js' };
      });
    },
  };
}

function licenceOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/** V8 reads ASCII fastest. esbuild escapes strings and names, but not regular expressions. */
function inAscii(text) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/\\[ -~]|\\?([\x80-\uffff])/g, (whole, unit) => (unit ? escaped(unit) : whole));
}

async function bundle(options) {
  // Less text is quicker to load. Names stay, so that stack traces can be read.
  const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };
  const { outputFiles } = await build({ ...SETTINGS, ...compact, ...options, write: false });
  for (const { path, text } of outputFiles) {
    writeFileSync(path, inAscii(text), { mode: text.startsWith('#!') ? 0o777 : 0o666 });
  }
}

async function modulesReachedFrom(source) {
  const options = { entryPoints: [`./src/${source}`], packages: 'external', metafile: true, write: false };
  const { metafile } = await build({ ...SETTINGS, ...options });
  return new Set(Object.keys(metafile.inputs).map((path) => nameOf(resolve(ROOT, path))));
}

export async function bundlePackage(outdir) {
  mkdirSync(outdir, { recursive: true });
  const bundleShared = ({ file, exported }, ...plugins) => {
    const contents = [...exported].sort().map((name) => `export * as '${name}' from './${name}';\n`);
    const stdin = { contents: contents.join(''), resolveDir: SOURCE };
    return bundle({ stdin, outfile: join(outdir, file), plugins: [packages, ...plugins] });
  };
  const compiler = await modulesReachedFrom('compile');
  const core = sharedFile('core', (name) => compiler.has(name));
  const compat = sharedFile('compat', (name) => name.startsWith('compat/'));

  const linked = [...BUNDLES].filter(([source]) => !ES_ENTRIES.includes(source));
  const entryPoints = linked.map(([source, out]) => ({ in: `./src/${source}`, out }));
  await bundle({ entryPoints, outdir, plugins: [packages, linking([core, compat])] });
  const esEntries = ES_ENTRIES.map((entry) => `./src/${entry}`);
  // These go into pages, so they share no file with the generator.
  await bundle({ entryPoints: esEntries, outdir, plugins: [packages] });
  await bundle({ entryPoints: esEntries, outdir, format: 'esm', outExtension: { '.js': '.mjs' }, plugins: [packages] });
  await bundleShared(compat, linking([core]));
  await bundleShared(core, lazyData(outdir));
  await bundle({ entryPoints: [...VENDORED].map(([name, out]) => ({ in: name, out })), outdir, minify: true });

  const vendored = [...VENDORED.keys()].map((path) => path.replace(/\/node$/, ''));
  const licences = [...INLINED, ...vendored, ...VENDORED_INDIRECTLY].map(licenceOf).join('\n');
  writeFileSync(join(outdir, 'LICENSES.txt'), `The bundles include the packages below.\n\n${licences}`);
}
