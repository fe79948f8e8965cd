#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { main } from './command';

// A build is over before most of V8's optimising could pay, so only long loops get it. Later versions have a quick
// middle tier in its place, and not this flag.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=1000000');

// Run through lib/cli.js, this is the bin `jison`.
main(process.argv.slice(2), require.main !== module);
