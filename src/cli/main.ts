#!/usr/bin/env node
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { preload } from './code-cache';

// A build is over before most of V8's optimising could pay, so only long loops get it. Later versions have a quick
// middle tier in its place, and not this flag.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=1000000');

const isCached = !process.env.NODE_DISABLE_COMPILE_CACHE;
const savers = isCached ? ['core.js', 'command.js'].map((name) => preload(join(__dirname, name))) : [];
const { main }: typeof import('./command') = require('./command');

// Run through lib/cli.js, this is the bin `jison`.
main(process.argv.slice(2), require.main !== module).then((hasBuilt) => {
  if (hasBuilt) for (const save of savers) save();
});
