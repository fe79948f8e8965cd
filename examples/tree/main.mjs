// Prints a file of the tree language in one of three forms.
import { readFileSync } from 'node:fs';
import { Parser } from 'zubr';
import { printParentheses, printTokens, printTree } from './print.mjs';

const PRINTERS = new Map([
  ['tree', printTree],
  ['parentheses', printParentheses],
  ['tokens', printTokens],
]);

const [form, file] = process.argv.slice(2);
if (!PRINTERS.has(form) || !file) {
  console.error('Usage: node main.mjs tree|parentheses|tokens FILE');
  process.exit(2);
}

const parser = new Parser(readFileSync(new URL('tree.jison', import.meta.url), 'utf8'));
try {
  process.stdout.write(PRINTERS.get(form)(parser.parse(readFileSync(file, 'utf8'))));
} catch (error) {
  console.error(`${file}:${error.message}`);
  process.exitCode = 1;
}
