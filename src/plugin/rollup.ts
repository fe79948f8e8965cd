import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import type { PluginOptions } from './options';
import { definePlugin } from './plugin';

const zubr = createRollupPlugin(definePlugin) as (options?: PluginOptions) => Plugin;

export = zubr;
