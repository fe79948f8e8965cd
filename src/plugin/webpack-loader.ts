import type { LoaderContext } from 'webpack';
import type { Diagnostic } from '../diagnostics';
import { loadGrammar, withPlace } from './load-grammar';
import type { PluginOptions } from './options';

type Context = LoaderContext<PluginOptions>;

/** The loaders that did the work of asset modules before webpack 5. */
const ASSET_LOADER = /[\\/](?:raw|file|url)-loader[\\/]/;

/** Whether another rule, or the import itself, asks for the file as it is. */
function isAsset({ _module: module, loaders }: Context): boolean {
  return /^(?:asset|json)/.test(module?.type ?? '') || loaders.some(({ path }) => ASSET_LOADER.test(path));
}

/** A stack would only show the way through zubr. */
function errorOf(message: string): Error {
  return Object.assign(new Error(message), { stack: '' });
}

/** Stands in for a parser that failed: webpack goes on after an error, and may still run the bundle. */
function failedModule(errors: Diagnostic[]): string {
  // As CommonJS it may have any export, so no import of a name gets an error of its own.
  return `module.exports = (() => { throw new Error(${JSON.stringify(errors.map(withPlace).join('\n'))}); })();\n`;
}

function loader(this: Context, bytes: Buffer): void {
  if (isAsset(this)) return void this.callback(null, bytes);
  const { module, errors, warnings, omission, files } = loadGrammar(this.resourcePath, this.getOptions());
  for (const file of files) this.addDependency(file);
  for (const warning of warnings) this.emitWarning(errorOf(withPlace(warning)));
  if (omission) this.emitWarning(errorOf(omission));
  for (const error of errors) this.emitError(errorOf(withPlace(error)));
  this.callback(null, module?.code ?? failedModule(errors), module && JSON.parse(module.map));
}

// `raw` asks for bytes, so that an asset passes through unchanged.
export = Object.assign(loader, { raw: true });
