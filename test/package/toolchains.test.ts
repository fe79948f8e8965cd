// The packed package under other versions of Node, other package managers, and the plugins written for jison.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { giving, SUM } from '../cli/support';
import { lastingFolder, scratchFolder } from '../support/folders';
import { toolPath } from '../support/toolchains';
import { install, NO_REGISTRY, packedCheckout, succeed } from './support';

const SOURCES = {
  'sum.jison': SUM,
  'imports.jison': `%options typescript\n${giving('basename($1)', "import { basename } from 'node:path';\nexport type Name = string;")}`,
  'input.txt': 'a/b',
};

let packed: ReturnType<typeof packedCheckout>;
let project: ReturnType<typeof lastingFolder>;
let isInstalled: boolean;

beforeAll(() => {
  packed = packedCheckout();
  project = lastingFolder({ 'package.json': '{}', ...SOURCES });
  isInstalled = install(project, packed.tarball);
});

afterAll(() => {
  packed?.checkout.remove();
  project?.remove();
});

/** Makes the command load each of its dependencies and lazy files. `zubr` and `node` run those, and give the output. */
function expectToWork(folder, zubr, node) {
  zubr('sum.jison');
  expect(node('-p', "require('./sum').parse('1+2')")).toBe('3\n');
  zubr('imports.jison', '-o', 'imports.mjs', '--dts', '--source-map', '--editor');
  expect(folder.read('imports.d.mts')).toContain('export type Name');
  expect(zubr('imports.jison', '--run', 'input.txt')).toBe('"b"\n');
  expect(folder.list().filter((name) => name.startsWith('.zubr'))).toEqual([]);
  const script =
    "[require('zubr/vite')().name, new (require('zubr').Parser)(fs.readFileSync('sum.jison', 'utf8')).parse('4')]";
  expect(node('-p', `${script}.join()`)).toBe('zubr,4\n');
}

it.for([
  ['the oldest Node', `v${manifest.engines.node.slice('>='.length)}.0.0`],
  ['Node 24', 'v24.'],
])('runs on %s', ([name, version], { skip }) => {
  const executable = toolPath(name, skip);
  skip(!isInstalled, NO_REGISTRY);
  const node = (...args) => succeed(project, executable, ...args);
  expect(node('--version')).toContain(version);
  expectToWork(project, (...args) => node('node_modules/zubr/dist/cli.js', ...args), node);
});

describe('another package manager', () => {
  function managedBy(name, skip, filesFor) {
    const script = toolPath(name, skip);
    skip(!isInstalled, NO_REGISTRY);
    const registry = succeed(project, 'npm', 'config', 'get', 'registry').trim();
    const dependencies = { zubr: `file:${packed.tarball}` };
    const folder = scratchFolder({
      'package.json': JSON.stringify({ dependencies }),
      ...SOURCES,
      ...filesFor(registry),
    });
    return { folder, run: (...args) => succeed(folder, process.execPath, script, ...args) };
  }

  it('runs it from a read-only archive: Yarn 4', ({ skip }) => {
    const { folder, run } = managedBy('Yarn 4', skip, (registry) => ({
      'yarn.lock': '',
      '.yarnrc.yml': JSON.stringify({
        npmRegistryServer: registry,
        unsafeHttpWhitelist: [new URL(registry).hostname],
        globalFolder: '.yarn/global',
        enableTelemetry: false,
        enableHardenedMode: false,
      }),
    }));
    run('install', '--no-immutable');
    expect(folder.list()).toContain('.pnp.cjs');
    expectToWork(
      folder,
      (...args) => run('zubr', ...args),
      (...args) => run('node', ...args),
    );
  });

  it('runs it with only the dependencies that it declares: pnpm', ({ skip }) => {
    const { folder, run } = managedBy('pnpm', skip, (registry) => ({
      '.npmrc': `registry=${registry}\nstore-dir=.store\ncache-dir=.cache\nhoist=false\nupdate-notifier=false\n`,
    }));
    run('install', '--no-frozen-lockfile');
    expectToWork(
      folder,
      (...args) => succeed(folder, folder.at('node_modules/.bin/zubr'), ...args),
      (...args) => succeed(folder, process.execPath, ...args),
    );
  });
});

it('with `overrides`, the plugins written for jison use zubr', ({ skip }) => {
  const devDependencies = {
    jison: `file:${packed.tarball}`,
    'jison-loader': '1.0.0',
    'rollup-plugin-jison': '0.1.0',
    'gulp-jison': '1.2.0',
    'grunt-jison': '1.3.3',
    grunt: '1.6.1',
  };
  const folder = scratchFolder({
    'package.json': JSON.stringify({ devDependencies, overrides: { jison: '$jison' } }),
    'sum.jison': SUM,
    'Gruntfile.js': `module.exports = (grunt) => {
      grunt.initConfig({ jison: { sum: { files: { 'grunt.js': 'sum.jison' } } } });
      grunt.loadNpmTasks('grunt-jison');
    };`,
    'build.js': `const fs = require('node:fs');
      const contents = fs.readFileSync('sum.jison');
      fs.writeFileSync('loader.js', require('jison-loader').call({ cacheable() {} }, String(contents)));
      fs.writeFileSync('rollup.mjs', require('rollup-plugin-jison')().transform(String(contents), 'sum.jison').code);
      require('gulp-jison')({ moduleType: 'commonjs' })
        .on('data', (file) => fs.writeFileSync('gulp.js', file.contents))
        .end(new (require('vinyl'))({ path: 'sum.jison', contents }));`,
  });
  skip(!install(folder, '--ignore-scripts'), NO_REGISTRY);
  succeed(folder, 'node', 'build.js');
  succeed(folder, folder.at('node_modules/.bin/grunt'), 'jison');
  for (const name of ['loader.js', 'rollup.mjs', 'gulp.js', 'grunt.js']) {
    expect(folder.read(name), name).toContain('Generated by zubr');
    const script = `import('./${name}').then((module) => console.log(module.default.parse('1+2')))`;
    expect(succeed(folder, 'node', '-e', script), name).toBe('3\n');
  }
});
