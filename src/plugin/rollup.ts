import type { Plugin } from 'rollup';
import { withoutPlace } from './load-grammar';
import type { PluginOptions } from './options';
import { rollupHooks } from './rollup-hooks';

const zubr = (options?: PluginOptions): Plugin => rollupHooks(options ?? {}, withoutPlace);

export = zubr;
