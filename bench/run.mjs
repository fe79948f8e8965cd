// The benchmark. docs/performance.md gives its command line and method.
//
// Each file in `languages/` is one comparison, and is run by its name. It exports:
//
//   title            the heading of its table
//   parsers          descriptions from `parsers.mjs`, with zubr's first
//   piece(random)    a part of a large input
//   join(pieces)     the large input
//   short(random)    a short input
//   summary(result)  optionally, the part of a result on which the parsers must agree
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { measureEditor } from './editor.mjs';
import { measureEdits } from './edits.mjs';
import { measureGrammar, measureLanguage } from './measure.mjs';
import { growthTable, languageTable, lossTable, markdownOf, withTable } from './tables.mjs';

const PAGE = new URL('../docs/performance.md', import.meta.url);
const CHART = new URL('../docs/images/speed.svg', import.meta.url);
const LANGUAGES = readdirSync(new URL('languages', import.meta.url))
  .flatMap((file) => /^(.*)\.mjs$/.exec(file)?.[1] ?? [])
  .sort();
const ALL = [...LANGUAGES, 'editor', 'edits'];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const text = { type: 'string' };
  const options = { write: { type: 'boolean' }, chart: text, grammar: text, lexer: text, input: text };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return refuse(error.message);
  }
}

function inScratchFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'zubr-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const print = (table) => console.log(`\n### ${table.title}\n\n${markdownOf(table).trimEnd()}`);

async function compare(names, options) {
  const tables = [];
  const report = (table) => {
    tables.push(table);
    print(table);
  };
  const results = [];
  for (const name of LANGUAGES.filter((each) => names.includes(each))) {
    const language = await import(`./languages/${name}.mjs`);
    results.push(inScratchFolder((folder) => measureLanguage(name, language, folder)));
    report(languageTable(results.at(-1)));
  }
  if (names.includes('editor')) {
    const { table, missed } = measureEditor();
    report(table);
    for (const target of missed) console.log(`Missed: ${target}`);
    if (missed.length > 0) process.exitCode = 1;
  }
  if (names.includes('edits')) report(measureEdits());
  // These two tables and the chart cover every language, so only a whole run may replace those of the manual.
  const isWhole = results.length === LANGUAGES.length;
  if (results.length > 0)
    for (const table of [growthTable(results), lossTable(results)]) (isWhole ? report : print)(table);
  if (options.chart) writeFileSync(options.chart, chart(results));
  if (options.write) writeFileSync(PAGE, tables.reduce(withTable, readFileSync(PAGE, 'utf8')));
  if (options.write && isWhole) writeFileSync(CHART, chart(results));
}

const { values: options, positionals } = readArguments();
const unknown = positionals.find((name) => !ALL.includes(name));
if (unknown) refuse(`There is no benchmark named ${unknown}. The names are: ${ALL.join(', ')}.`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}.`);
console.log("A ratio is a peer's figure divided by zubr's, so above 1 zubr is ahead.");
if (options.grammar) print(languageTable(inScratchFolder((folder) => measureGrammar(options, folder))));
else await compare(positionals.length > 0 ? positionals : ALL, options);
