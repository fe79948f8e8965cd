// Writes the playground as static files that any host can serve. Its libraries are bundled, with their licences.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, fill, hashSource, policyElement, ROOT } from './bundle-page.mjs';

const FIRST_EXAMPLE = 'calculator';
const NOTICE = { js: '/*! zubr playground. LICENSES.txt has the licences of the libraries in this file. */' };

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** Each `examples/NAME/NAME.jison` that has a `sample.txt`, in the form of src/playground/work.ts. */
function examples() {
  const isWhole = (name) =>
    [`${name}.jison`, 'sample.txt'].every((file) => existsSync(join(ROOT, 'examples', name, file)));
  const names = new Set([FIRST_EXAMPLE, ...readdirSync(join(ROOT, 'examples')).sort()].filter(isWhole));
  return [...names].map((name) => {
    // The grammar comes first, and then the files that it includes.
    const grammars = readdirSync(join(ROOT, 'examples', name)).filter((file) => file.endsWith('.jison'));
    const paths = new Set([`${name}.jison`, ...grammars.sort()]);
    const files = [...paths].map((file) => ({ name: file, text: read('examples', name, file) }));
    return [name, { files, input: read('examples', name, 'sample.txt') }];
  });
}

/** zubr's licence, and that of each package with a file among `inputs`. */
export function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = ['.', ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(read(folder, 'package.json'));
    const file = readdirSync(join(ROOT, folder)).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} has no licence file to ship with the playground`);
    return `${name} ${version}\n\n${read(folder, file).trim()}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

/** It needs the generated runtime and report page. */
export function buildPlayground() {
  const folder = join(ROOT, 'dist/playground');
  const script = (name, options) => bundle(`src/playground/${name}.ts`, options);
  const page = script('main', { banner: NOTICE, define: { EXAMPLES: JSON.stringify(examples()) } });
  const compiler = script('workers/compiler', { banner: NOTICE });
  const runner = script('workers/runner');
  const sandbox = script('workers/sandbox', { define: { RUNNER_SCRIPT: JSON.stringify(runner.text) } });
  const pagePolicy = ['script', 'style', 'img', 'connect', 'frame', 'worker'].map((kind) => `${kind}-src 'self'`);
  // Browsers put style attributes on text that is typed over a coloured selection.
  pagePolicy.push("style-src-attr 'unsafe-inline'");
  // No source here names a host, so the grammar's code can make no request of any kind.
  const sandboxPolicy = `script-src ${hashSource(sandbox.text)} 'unsafe-eval'; worker-src blob:`;
  const files = {
    'index.html': fill(read('src/playground/index.html'), { policy: policyElement(pagePolicy.join('; ')) }),
    'sandbox.html': fill(read('src/playground/sandbox.html'), {
      policy: policyElement(sandboxPolicy),
      script: `<script>${sandbox.text}</script>`,
    }),
    'playground.js': page.text,
    'compiler.js': compiler.text,
    'playground.css': bundle('src/playground/playground.css').text,
    'icon.svg': read('src/playground/icon.svg'),
    'grammar.json': 'null\n',
    'LICENSES.txt': licences([...page.inputs, ...compiler.inputs, ...runner.inputs]),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}
