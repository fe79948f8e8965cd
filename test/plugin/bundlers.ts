// Each bundler behind one interface. `build` bundles main.js to out/app.cjs with a source map and gives the messages;
// `watch` does so after every change, until the function that it returns is called.
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';
import * as rollup from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';

const plugin = (name, options) => createRequire(__filename)(`../../dist/${name}.js`)(options);

const fromRollup = ({ message, loc }) => ({ text: message, place: loc && `${loc.file}:${loc.line}:${loc.column + 1}` });

function rollupOptions({ at }, options, warnings = []) {
  const output = { file: at('out/app.cjs'), format: 'cjs', sourcemap: true };
  return {
    input: at('main.js'),
    plugins: [plugin('rollup', options)],
    output,
    onwarn: (each) => warnings.push(fromRollup(each)),
  };
}

function viteOptions({ path }, options, warnings = [], watch = null) {
  const lib = { entry: 'main.js', formats: ['cjs'], fileName: () => 'app.cjs' };
  const rollupOptions = { onwarn: (each) => warnings.push(fromRollup(each)) };
  const build = { lib, outDir: 'out', sourcemap: true, watch, rollupOptions };
  return { root: path, configFile: false, logLevel: 'silent', plugins: [plugin('vite', options)], build };
}

async function likeRollup(run) {
  const warnings = [];
  const errors = await run(warnings).then(
    () => [],
    (error) => [fromRollup(error)],
  );
  return { errors, warnings };
}

function watchingRollup(watcher, onBuild) {
  watcher.on('event', ({ code }) => (code === 'BUNDLE_END' || code === 'ERROR') && onBuild(code === 'ERROR'));
  return () => watcher.close();
}

function webpackCompiler({ path, at }, options) {
  const output = { path: at('out'), filename: 'app.cjs', devtoolModuleFilenameTemplate: '[absolute-resource-path]' };
  const plugins = [plugin('webpack', options)];
  return webpack({ context: path, entry: './main.js', mode: 'development', devtool: 'source-map', output, plugins });
}

function esbuildOptions({ path }, options, ...more) {
  const output = { outfile: 'out/app.cjs', bundle: true, sourcemap: true, logLevel: 'silent' };
  return { absWorkingDir: path, entryPoints: ['main.js'], ...output, plugins: [plugin('esbuild', options), ...more] };
}

export const BUNDLERS = {
  rollup: {
    build: (folder, options) =>
      likeRollup(async (warnings) => {
        const settings = rollupOptions(folder, options, warnings);
        await (await rollup.rollup(settings)).write(settings.output);
      }),
    watch: async (folder, onBuild) => watchingRollup(rollup.watch(rollupOptions(folder)), onBuild),
  },

  vite: {
    build: (folder, options) => likeRollup((warnings) => vite.build(viteOptions(folder, options, warnings))),
    watch: async (folder, onBuild) => watchingRollup(await vite.build(viteOptions(folder, {}, [], {})), onBuild),
  },

  webpack: {
    async build(folder, options) {
      const stats = await new Promise((resolve, reject) =>
        webpackCompiler(folder, options).run((error, result) => (error ? reject(error) : resolve(result))),
      );
      const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
      const described = ({ message }) => ({ text: message, place: /^\S+:\d+:\d+(?=: )/m.exec(message)?.[0] });
      return { errors: errors.map(described), warnings: warnings.map(described) };
    },
    async watch(folder, onBuild) {
      const watching = webpackCompiler(folder).watch({}, (error, stats) => onBuild(!!error || stats.hasErrors()));
      return () => new Promise((closed) => watching.close(closed));
    },
  },

  esbuild: {
    async build(folder, options) {
      const { errors, warnings } = await esbuild.build(esbuildOptions(folder, options)).catch((failure) => failure);
      const described = ({ text, location: at }) => ({
        text,
        place: at && `${folder.at(at.file)}:${at.line}:${at.column + 1}`,
      });
      return { errors: errors.map(described), warnings: warnings.map(described) };
    },
    async watch(folder, onBuild) {
      const observer = {
        name: 'observer',
        setup: ({ onEnd }) => onEnd(({ errors }) => void onBuild(errors.length > 0)),
      };
      const context = await esbuild.context(esbuildOptions(folder, {}, observer));
      await context.watch();
      return () => context.dispose();
    },
  },
};
