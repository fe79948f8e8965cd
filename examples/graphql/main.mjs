// Prints a GraphQL document, formatted.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compile } from 'zubr';
import { format } from './format.mjs';

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node main.mjs FILE');
  process.exit(2);
}

// A program of your own would generate the parser once, and import it.
const readFile = (path) => readFileSync(path, 'utf8');
const filename = fileURLToPath(new URL('graphql.jison', import.meta.url));
const { code } = compile(readFile(filename), { filename, readFile, tree: true, moduleType: 'es' });
const { parseTree } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

const tree = parseTree(readFile(file));
for (const { line, column, message } of tree.errors) console.error(`${file}:${line}:${column}: ${message}`);
if (tree.errors.length > 0) process.exitCode = 1;
else process.stdout.write(format(tree));
