#!/usr/bin/env node
import { join } from 'node:path';
import { preload } from './code-cache';

const isCached = !process.env.NODE_DISABLE_COMPILE_CACHE;
const savers = isCached ? ['core.js', 'command.js'].map((name) => preload(join(__dirname, name))) : [];
const { main }: typeof import('./command') = require('./command');

// Run through lib/cli.js, this is the bin `jison`.
main(process.argv.slice(2), require.main !== module).then((hasBuilt) => {
  if (hasBuilt) for (const save of savers) save();
});
