// Prints what can be typed at the | in a query.
import { readFileSync } from 'node:fs';
import { Parser } from 'zubr';
import { suggest } from './suggest.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const [marked] = process.argv.slice(2);

if (marked?.includes('|')) {
  const parser = new Parser(read('sql-completion.jison'));
  const { options } = suggest(parser, JSON.parse(read('schema.json')), marked.replace('|', ''), marked.indexOf('|'));
  for (const { kind, label } of options) console.log(`${kind.padEnd(9)}  ${label}`);
} else {
  console.error("Usage: node main.mjs 'SELECT o.| FROM orders o'");
  process.exitCode = 2;
}
