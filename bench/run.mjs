// npm run bench -- [json] [expression] [sql] [editor] [--chart FILE]
// npm run bench -- --grammar FILE [--lexer FILE] --input TEXT
import assert from 'node:assert';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { printEditorFigures } from './editor.mjs';
import { largeInput, shortInputs } from './inputs.mjs';
import { coldRuns, warmTimes } from './measure.mjs';
import { generate, loadParser, parsersFor, shippedSize } from './tools.mjs';

const LANGUAGES = { json: 'JSON', expression: 'Expressions with locations', sql: 'SQL' };
const MEGABYTE = 1_000_000;

const figure = (value, unit) =>
  value === undefined ? '' : `${value >= 100 ? Math.round(value) : value.toPrecision(3)} ${unit}`;

/** Prints a Markdown table with a row for each parser. A column is its heading, its unit and its values. */
function printTable(title, parsers, columns) {
  const jison = parsers.findIndex(({ tool }) => tool === 'jison');
  const cell = ([, unit, values], row) =>
    figure(values[row], unit) +
    (/s$/.test(unit) && values[row] && row !== jison ? ` (${(values[jison] / values[row]).toFixed(1)}×)` : '');
  const rows = [
    ['', ...columns.map(([heading]) => heading)],
    ['---', ...columns.map(() => '---:')],
    ...parsers.map(({ tool }, row) => [tool, ...columns.map((column) => cell(column, row))]),
  ];
  console.log(`\n### ${title}\n\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}

function shippingColumns(parsers, shortInput, folder) {
  const first = coldRuns('first', shortInput, parsers, folder, 15);
  return [
    ['Load and first parse', 'ms', first.map(({ milliseconds }) => milliseconds)],
    ['Size', 'kB', parsers.map(({ path }) => path && shippedSize(path) / 1000)],
    ['Generation', 'ms', parsers.map(({ generation }) => generation)],
  ];
}

async function compare(language, folder) {
  mkdirSync(folder);
  const parsers = parsersFor(language, folder);
  const functions = await Promise.all(parsers.map(({ path }) => loadParser(path)));
  const [large, short] = [await largeInput(language, MEGABYTE), await shortInputs(language)];
  for (const text of [large, ...short]) {
    const expected = JSON.stringify(functions[0](text));
    for (const [row, parse] of functions.entries())
      assert(JSON.stringify(parse(text)) === expected, `${parsers[row].tool} differs from zubr`);
  }
  const largeTimes = warmTimes(functions.map((parse) => () => parse(large)));
  const shortTimes = warmTimes(functions.map((parse) => () => short.map((text) => parse(text))));
  const whole = coldRuns('whole', large, parsers, folder, 3);
  printTable(LANGUAGES[language], parsers, [
    ['1 MB', 'ms', largeTimes],
    ['Short input', 'µs', shortTimes.map((time) => (time * 1000) / short.length)],
    ['Peak memory', 'MB', whole.map(({ bytes }) => bytes / MEGABYTE)],
    ...shippingColumns(parsers, short[0], folder),
  ]);

  const scaled = async (length) => coldRuns('whole', await largeInput(language, length), [parsers[0]], folder, 3)[0];
  const [once, tenfold] = [await scaled(2 * MEGABYTE), await scaled(20 * MEGABYTE)];
  const growth = (key) => (tenfold[key] / once[key]).toFixed(1);
  console.log(
    `\nFrom 2 MB to 20 MB, zubr takes ${growth('milliseconds')} times the time and ${growth('bytes')} times the memory.`,
  );
  return { title: LANGUAGES[language], bars: parsers.map(({ tool }, row) => [tool, largeTimes[1] / largeTimes[row]]) };
}

function compareOwnGrammar({ grammar, lexer, input = '' }, folder) {
  const parsers = ['zubr', 'jison'].map((tool) => generate(tool, [grammar, ...(lexer ? [lexer] : [])], folder, 1));
  printTable(grammar, parsers, shippingColumns(parsers, input, folder));
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(['chart', 'grammar', 'lexer', 'input'].map((name) => [name, { type: 'string' }])),
});
const isWanted = (name) => !options.grammar && (!positionals.length || positionals.includes(name));
const folder = mkdtempSync(join(tmpdir(), 'zubr-bench-'));
try {
  console.log(
    `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}. In brackets: speed over jison's.`,
  );
  if (options.grammar) compareOwnGrammar(options, folder);
  const groups = [];
  for (const language of Object.keys(LANGUAGES).filter(isWanted))
    groups.push(await compare(language, join(folder, language)));
  if (isWanted('editor')) printEditorFigures();
  if (options.chart) writeFileSync(options.chart, chart('Parsing 1 MB: speed over jison', groups));
} finally {
  rmSync(folder, { recursive: true });
}
