// Prints a component diagram as SVG.
import { readFileSync } from 'node:fs';
import { Parser } from 'zubr';
import { render } from './svg.mjs';

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node main.mjs FILE > diagram.svg');
  process.exit(2);
}

const parser = new Parser(readFileSync(new URL('component-diagram.jison', import.meta.url), 'utf8'));
try {
  process.stdout.write(await render(parser.parse(readFileSync(file, 'utf8'))));
} catch (error) {
  console.error(`${file}:${error.message}`);
  process.exitCode = 1;
}
