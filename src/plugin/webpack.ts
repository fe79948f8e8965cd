import { createWebpackPlugin } from 'unplugin';
import type { WebpackPluginInstance } from 'webpack';
import type { PluginOptions } from './options';
import { definePlugin } from './plugin';

const zubr: (options?: PluginOptions) => WebpackPluginInstance = createWebpackPlugin(definePlugin);

export = zubr;
