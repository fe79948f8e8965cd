// Measures one parser in a process of its own: node probe.mjs first|whole INPUT [PARSER]
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const [mode, inputPath, path] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const text = readFileSync(inputPath, 'utf8');
// The first call of `require` sets up the module system, which is no parser's cost.
require('../package.json');

const started = performance.now();
const { parse } = !path ? JSON : path.endsWith('.mjs') ? await import(pathToFileURL(path)) : require(path);
const before = process.memoryUsage.rss();
const loaded = performance.now();
parse(text);
const milliseconds = performance.now() - (mode === 'first' ? started : loaded);
console.log(JSON.stringify({ milliseconds, bytes: process.resourceUsage().maxRSS * 1024 - before }));
