// Each bundler behind one interface. `build` bundles main.js to out/app.cjs with a source map and gives the messages.
// It takes the plugin's options, and then any settings for the bundler. `watch` does so after every change, until the function that it returns is called.
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';
import * as rollup from 'rollup';
import * as vite from 'vite';
import { onTestFinished } from 'vitest';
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

/** A development server that lasts for one test, and the warnings that it prints. */
export async function viteServer({ path }, options) {
  const warnings = [];
  const customLogger = { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) };
  const settings = { root: path, configFile: false, customLogger, server: { middlewareMode: true, ws: false } };
  const server = await vite.createServer({ ...settings, plugins: [plugin('vite', options)] });
  onTestFinished(() => server.close());
  return { server, warnings };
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

function webpackCompiler({ path, at }, options, settings = {}) {
  const output = { path: at('out'), filename: 'app.cjs', devtoolModuleFilenameTemplate: '[absolute-resource-path]' };
  const plugins = [plugin('webpack', options)];
  return webpack({
    context: path,
    entry: './main.js',
    mode: 'development',
    devtool: 'source-map',
    output,
    plugins,
    ...settings,
  });
}

function esbuildOptions({ path }, options, ...more) {
  const output = { outfile: 'out/app.cjs', bundle: true, sourcemap: true, logLevel: 'silent' };
  return { absWorkingDir: path, entryPoints: ['main.js'], ...output, plugins: [plugin('esbuild', options), ...more] };
}

export const BUNDLERS = {
  rollup: {
    build: (folder, options, { plugins = [] } = {}) =>
      likeRollup(async (warnings) => {
        const settings = rollupOptions(folder, options, warnings);
        settings.plugins.push(...plugins);
        await (await rollup.rollup(settings)).write(settings.output);
      }),
    watch: async (folder, onBuild) => watchingRollup(rollup.watch(rollupOptions(folder)), onBuild),
  },

  vite: {
    build: (folder, options) => likeRollup((warnings) => vite.build(viteOptions(folder, options, warnings))),
    watch: async (folder, onBuild) => watchingRollup(await vite.build(viteOptions(folder, {}, [], {})), onBuild),
  },

  webpack: {
    async build(folder, options, settings) {
      const compiler = webpackCompiler(folder, options, settings);
      const stats = await new Promise((resolve, reject) =>
        compiler.run((error, result) => (error ? reject(error) : compiler.close(() => resolve(result)))),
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
    async build(folder, options, settings) {
      const { errors, warnings } = await esbuild
        .build({ ...esbuildOptions(folder, options), ...settings })
        .catch((failure) => failure);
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
