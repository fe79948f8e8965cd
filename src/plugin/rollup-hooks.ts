// The plugin for Rollup, which Vite takes too.
import type { Plugin, RollupLog } from 'rollup';
import type { Diagnostic } from '../diagnostics';
import { ASSET_QUERY, grammarFilter } from './grammar-files';
import { loadGrammar, withPlace } from './load-grammar';
import type { PluginOptions } from './options';

/** Added to the id of a grammar in JSON. Under its own name, plugins for JSON would try to read the parser. */
const NOT_JSON = '.zubr.js';

function withoutMark(id: string): string {
  return id.endsWith(NOT_JSON) ? id.slice(0, -NOT_JSON.length) : id;
}

/** `describe` gives the text of a diagnostic. */
export function rollupHooks(options: PluginOptions, describe: (diagnostic: Diagnostic) => string): Plugin {
  const isGrammar = grammarFilter(options);
  const logOf = (diagnostic: Diagnostic, more: Diagnostic[] = []): RollupLog => {
    const { file, line, column, code } = diagnostic;
    const message = [describe(diagnostic), ...more.map(withPlace)].join('\n');
    return { message, id: file, pluginCode: code, loc: { file, line, column: column - 1 }, stack: '' };
  };
  return {
    name: 'zubr',

    resolveId: {
      order: 'pre',
      async handler(source, importer, settings) {
        const path = withoutMark(source);
        if (!path.endsWith('.json') || settings.attributes?.type) return null;
        const resolved = await this.resolve(path, importer, { ...settings, skipSelf: true });
        if (!resolved || resolved.external || !isGrammar(resolved.id)) return resolved;
        return { ...resolved, id: resolved.id + NOT_JSON };
      },
    },

    load(id, settings) {
      const path = withoutMark(id.split('?')[0]);
      if (id.startsWith('\0') || ASSET_QUERY.test(id) || settings?.attributes?.type || !isGrammar(path)) return null;
      const { module, errors, warnings, omission, files } = loadGrammar(path, options);
      for (const file of files) this.addWatchFile(file);
      for (const warning of warnings) this.warn(logOf(warning));
      if (omission) this.warn(omission);
      // The build stops at the first call, so that one has all the errors.
      if (!module) return this.error(logOf(errors[0], errors.slice(1)));
      return { code: module.code, map: JSON.parse(module.map) };
    },
  };
}
