import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { RuleSetRule, WebpackPluginInstance } from 'webpack';
import { VERSION } from '../version';
import { ASSET_QUERY, grammarFilter } from './grammar-files';
import type { PluginOptions } from './options';

/** webpack's cache knows a loader's options only by this name, so it changes with all that the parser depends on. */
function nameOfOptions({ include: _, exclude: __, lexer, ...settings }: PluginOptions, path: string): string {
  let lexerPath: unknown;
  try {
    lexerPath = lexer?.(path);
  } catch (error) {
    // The loader calls it again, and reports this.
    lexerPath = `${error}`;
  }
  const hash = createHash('sha256').update(JSON.stringify([VERSION, settings, lexerPath]));
  return `zubr-${hash.digest('hex').slice(0, 16)}`;
}

function rulesFor(options: PluginOptions): RuleSetRule[] {
  const asParser: RuleSetRule = {
    test: grammarFilter(options),
    resourceQuery: { not: [ASSET_QUERY] },
    // That is `new URL('./grammar.jison', import.meta.url)`.
    dependency: { not: ['url'] },
  };
  const loader = join(__dirname, 'webpack-loader.js');
  const use: RuleSetRule['use'] = ({ realResource = '' }) => [
    { loader, options, ident: nameOfOptions(options, realResource) },
  ];
  return [
    { ...asParser, enforce: 'pre', use },
    // A grammar in JSON is no longer JSON, unless the import says `with { type: 'json' }` or the like.
    { ...asParser, include: /\.json$/, oneOf: [{ with: { type: /./ } }, { type: 'javascript/auto' }] },
  ];
}

const zubr = (options?: PluginOptions): WebpackPluginInstance => ({
  apply(compiler) {
    // First, so that a type which the user's own rules give takes precedence.
    compiler.options.module.rules.unshift(...rulesFor(options ?? {}));
  },
});

export = zubr;
