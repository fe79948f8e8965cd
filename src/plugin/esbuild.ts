import { dirname } from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin } from 'esbuild';
import type { Diagnostic } from '../diagnostics';
import { ASSET_QUERY, GRAMMAR_FILE, grammarFilter } from './grammar-files';
import { loadGrammar, withoutPlace } from './load-grammar';
import type { PluginOptions } from './options';

function messageOf(diagnostic: Diagnostic): PartialMessage {
  const { file, line, column, code } = diagnostic;
  return { id: code, text: withoutPlace(diagnostic), location: { file, line, column: column - 1 } };
}

function load(path: string, options: PluginOptions): OnLoadResult {
  const { module, errors, warnings, omission, files } = loadGrammar(path, options);
  const map = module && `data:application/json;base64,${Buffer.from(module.map).toString('base64')}`;
  return {
    // In pieces, so that no tool takes the comment for this file's own.
    contents: module && [module.code, '//# source', `MappingURL=${map}\n`].join(''),
    loader: 'js',
    resolveDir: dirname(path),
    errors: errors.map(messageOf),
    warnings: [...warnings.map(messageOf), ...(omission ? [{ text: omission }] : [])],
    watchFiles: files,
  };
}

const zubr = (given?: PluginOptions): Plugin => ({
  name: 'zubr',
  setup({ onLoad }) {
    const options = given ?? {};
    const isGrammar = grammarFilter(options);
    // esbuild calls into JavaScript only for the files that pass this.
    const filter = options.include ? /./ : GRAMMAR_FILE;
    onLoad({ filter, namespace: 'file' }, ({ path, suffix, with: attributes }) =>
      isGrammar(path) && !ASSET_QUERY.test(suffix) && !attributes?.type ? load(path, options) : undefined,
    );
  },
});

export = zubr;
