import { createVitePlugin } from 'unplugin';
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import type { PluginOptions } from './options';
import { definePlugin } from './plugin';

const zubr = createVitePlugin(definePlugin) as (options?: PluginOptions) => Plugin;

export = zubr;
