import type { Plugin } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import type { PluginOptions } from './options';
import { definePlugin } from './plugin';

const zubr: (options?: PluginOptions) => Plugin = createEsbuildPlugin(definePlugin);

export = zubr;
