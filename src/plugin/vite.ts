import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { withPlace } from './load-grammar';
import type { PluginOptions } from './options';
import { rollupHooks } from './rollup-hooks';

/** Vite and Vitest often print only the text of a message, so the place is part of it. */
function hooks(options: PluginOptions): Plugin {
  return { ...(rollupHooks(options, withPlace) as Plugin), enforce: 'pre' };
}

const zubr = (options?: PluginOptions): Plugin => ({
  ...hooks(options ?? {}),
  // Workers are bundled apart, with plugins of their own. Vite 4, known by `ssrBuild`, takes no function there.
  config: (_, env) => ('ssrBuild' in env ? {} : { worker: { plugins: () => [hooks(options ?? {})] } }),
});

export = zubr;
