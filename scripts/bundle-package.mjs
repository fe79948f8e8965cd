// Bundles src into a few CommonJS files. All that `compile` needs goes into core.js, of which every entry shares one
// copy; the entries, the command line and the plugin go into small files around it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './bundle-page.mjs';

const SOURCE = join(ROOT, 'src');

/** The sources of the package's `exports`. */
export const ENTRIES = ['index', 'lex', 'gho', 'plugin/vite', 'plugin/rollup', 'plugin/webpack', 'plugin/esbuild'];

/** The name of each file in dist, by its source. An import of one of them stays a `require`. */
const BUNDLES = new Map([
  ...ENTRIES.map((entry) => [entry, basename(entry)]),
  ['plugin/plugin', 'plugin'],
  ['cli/main', 'cli'],
  ['cli/command', 'command'],
  ['cli/jison-cli', 'jison-cli'],
  // It calls `import()`, which code from the cache cannot.
  ['cli/load-parser', 'load-parser'],
  ['report', 'report'],
]);
const AROUND_CORE = /^(?:cli|plugin|report)\//;

/** Every run needs these, and finding and compiling them in node_modules would take longer than most builds. */
const INLINED = ['commander', '@eslint-community/regexpp'];

const nameOf = (path) => relative(SOURCE, path).replaceAll('\\', '/');

const packages = {
  name: 'packages',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      // commander loads this at once, though only for subcommands.
      if (path === 'node:child_process' && /\bcommander\b/.test(importer)) return { path, namespace: 'unused' };
      return kind === 'entry-point' || INLINED.includes(path) ? undefined : { path, external: true };
    });
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Sends imports to the other bundles and to core.js, and adds to `shared` the modules that core.js must export. */
function linking(shared) {
  return {
    name: 'linking',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, resolveDir, kind, namespace }) => {
        if (namespace === 'core') return { path, external: true };
        const name = nameOf(resolve(resolveDir, path));
        if (kind === 'entry-point' || name.startsWith('..')) return undefined;
        if (BUNDLES.has(name)) return { path: `./${BUNDLES.get(name)}.js`, external: true };
        if (AROUND_CORE.test(name)) return undefined;
        shared.add(name);
        return { path: name, namespace: 'core' };
      });
      onLoad({ filter: /./, namespace: 'core' }, ({ path }) => ({
        contents: `module.exports = require('./core.js')['${path}'];`,
      }));
    },
  };
}

function licenceOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/** esbuild escapes strings and names, but not regular expressions or comments. */
function inAscii(text) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/\\[ -~]|\\?([\x80-\uffff])/g, (whole, unit) => (unit ? escaped(unit) : whole));
}

async function bundle(options) {
  const common = { absWorkingDir: ROOT, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
  const { outputFiles } = await build({ ...common, ...options, write: false });
  for (const { path, text } of outputFiles) {
    writeFileSync(path, inAscii(text), { mode: text.startsWith('#!') ? 0o777 : 0o666 });
  }
}

export async function bundlePackage(outdir) {
  mkdirSync(outdir, { recursive: true });
  const shared = new Set();
  const entryPoints = [...BUNDLES].map(([source, out]) => ({ in: `./src/${source}`, out }));
  await bundle({ entryPoints, outdir, plugins: [packages, linking(shared)] });

  const exported = [...shared].sort().map((name) => `export * as '${name}' from './${name}';\n`);
  const stdin = { contents: exported.join(''), resolveDir: SOURCE };
  await bundle({ stdin, outfile: join(outdir, 'core.js'), plugins: [packages] });

  const licences = INLINED.map(licenceOf).join('\n');
  writeFileSync(join(outdir, 'LICENSES.txt'), `The bundles include the packages below.\n\n${licences}`);
}
